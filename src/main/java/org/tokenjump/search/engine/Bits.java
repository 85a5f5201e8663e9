package org.tokenjump.search.engine;

import java.util.BitSet;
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

  public static int[] members(long[] bits) {
    return BitSet.valueOf(bits).stream().toArray();
  }

  public static int count(long[] bits) {
    int count = 0;
    for (long word : bits) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /** Whether each member of {@code bits} is in one of the other two. */
  public static boolean covered(long[] bits, long[] first, long[] second) {
    for (int w = 0; w < bits.length; w++) {
      if ((bits[w] & ~first[w] & ~second[w]) != 0) {
        return false;
      }
    }
    return true;
  }

  public static long[] union(long[] first, long[] second) {
    long[] union = first.clone();
    for (int w = 0; w < union.length; w++) {
      union[w] |= second[w];
    }
    return union;
  }

  /** Visits, in ascending order, the members of {@code bits} that {@code others} lacks. */
  public static void forEachMissing(long[] bits, long[] others, IntConsumer action) {
    for (int w = 0; w < bits.length; w++) {
      for (long word = bits[w] & ~others[w]; word != 0; word &= word - 1) {
        action.accept((w << 6) + Long.numberOfTrailingZeros(word));
      }
    }
  }

  public static boolean within(long[] bits, long[] others) {
    return covered(bits, others, others);
  }

  public static boolean meet(long[] first, long[] second) {
    for (int w = 0; w < first.length; w++) {
      if ((first[w] & second[w]) != 0) {
        return true;
      }
    }
    return false;
  }

  public static void forEach(long[] bits, IntConsumer action) {
    for (int w = 0; w < bits.length; w++) {
      for (long word = bits[w]; word != 0; word &= word - 1) {
        action.accept((w << 6) + Long.numberOfTrailingZeros(word));
      }
    }
  }

  /** Returns the first member of {@code bits} that {@code others} lacks. There must be one. */
  public static int firstMissing(long[] bits, long[] others) {
    int w = 0;
    while ((bits[w] & ~others[w]) == 0) {
      w++;
    }
    return (w << 6) + Long.numberOfTrailingZeros(bits[w] & ~others[w]);
  }
}
