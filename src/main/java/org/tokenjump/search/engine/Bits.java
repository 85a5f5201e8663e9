package org.tokenjump.search.engine;

import java.util.function.IntConsumer;

/** Sets of small integers as bare arrays of words. */
public final class Bits {
  private Bits() {}

  public static int words(int size) {
    return Math.max(1, (size + 63) >>> 6);
  }

  public static long[] of(int size, int[] members) {
    long[] bits = new long[words(size)];
    for (int member : members) {
      set(bits, member);
    }
    return bits;
  }

  public static boolean get(long[] bits, int index) {
    return (bits[index >>> 6] & (1L << index)) != 0;
  }

  public static void set(long[] bits, int index) {
    bits[index >>> 6] |= 1L << index;
  }

  public static void flip(long[] bits, int index) {
    bits[index >>> 6] ^= 1L << index;
  }

  /** Visits, in ascending order, the members of {@code bits} that {@code others} lacks. */
  public static void forEachMissing(long[] bits, long[] others, IntConsumer action) {
    for (int w = 0; w < bits.length; w++) {
      for (long word = bits[w] & ~others[w]; word != 0; word &= word - 1) {
        action.accept((w << 6) + Long.numberOfTrailingZeros(word));
      }
    }
  }
}
