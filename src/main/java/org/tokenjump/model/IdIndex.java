package org.tokenjump.model;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Numbers ids from 0, in order of arrival. It looks many up at once, in passes that have no
 * branches, so that their cache misses overlap. That is several times as quick as a map for a join.
 */
public final class IdIndex {
  private static final float LOAD = 0.5f;
  private static final int SLOTS_PER_FILTER_WORD = 16;

  /** Each holds a number plus one, by linear probing. */
  private int[] slots;

  /** The ids are at their numbers plus one, so that an empty slot names an element too. */
  private long[] ids;

  /**
   * A bit for each hash that an id has. It is small enough to stay in the cache, and turns most
   * others away.
   */
  private long[] filter;

  private int size;

  public IdIndex(int expected) {
    ids = new long[expected + 2];
    slots = new int[HashCommon.arraySize(expected + 1, LOAD)];
    filter = new long[wordsOfFilter(slots)];
  }

  public int size() {
    return size;
  }

  public long idAt(int number) {
    return ids[number + 1];
  }

  /** Returns the number of an id, which it gets now if it has none. */
  public int add(long id) {
    int slot = slotOf(id);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    slots[slot] = ++size;
    ids[size] = id;
    mark(id);
    if (size + 1 == ids.length) {
      ids = Arrays.copyOf(ids, 2 * ids.length);
      slots = new int[HashCommon.arraySize(ids.length, LOAD)];
      filter = new long[wordsOfFilter(slots)];
      for (int entry = 1; entry <= size; entry++) {
        slots[slotOf(ids[entry])] = entry;
        mark(ids[entry]);
      }
    }
    return size - 1;
  }

  /** Returns -1 for an id that has no number. */
  public int numberOf(long id) {
    return slots[slotOf(id)] - 1;
  }

  /**
   * Does the same for the first value of each row. The rows stand end to end, and have this width.
   */
  public int[] numbersOf(long[] rows, int width) {
    int[] numbers = new int[rows.length / width];
    Arrays.fill(numbers, -1);
    int[] open = new int[numbers.length];
    int count = 0;
    for (int row = 0; row < numbers.length; row++) {
      int bit = bitOf(rows[row * width]);
      open[count] = row;
      count += (int) (filter[bit >>> 6] >>> bit) & 1;
    }
    for (int i = 0; i < count; i++) {
      numbers[open[i]] = slots[homeOf(rows[open[i] * width])] - 1;
    }
    int doubts = 0;
    for (int i = 0; i < count; i++) {
      int row = open[i];
      open[doubts] = row;
      doubts += differ(ids[numbers[row] + 1], rows[row * width]) & (~numbers[row] >>> 31);
    }
    for (int i = 0; i < doubts; i++) {
      numbers[open[i]] = numberOf(rows[open[i] * width]);
    }
    return numbers;
  }

  /**
   * Returns the rows of a vertex and a neighbour in which the vertex has one of these numbers,
   * without self-loops.
   */
  public static IntList edgesOfNumbered(long[] edges, int[] numbers) {
    int[] rows = new int[numbers.length];
    int count = 0;
    for (int row = 0; row < numbers.length; row++) {
      rows[count] = row;
      count += differ(edges[2 * row], edges[2 * row + 1]) & (~numbers[row] >>> 31);
    }
    return IntArrayList.wrap(rows, count);
  }

  /** Returns 1 or 0, without a branch. */
  private static int differ(long first, long second) {
    long difference = first ^ second;
    return (int) ((difference | -difference) >>> 63);
  }

  private static int wordsOfFilter(int[] slots) {
    return Math.max(1, Math.min(1 << 24, slots.length / SLOTS_PER_FILTER_WORD));
  }

  private void mark(long id) {
    filter[bitOf(id) >>> 6] |= 1L << bitOf(id);
  }

  private int bitOf(long id) {
    return (int) (HashCommon.mix(id) >>> Integer.SIZE) & (Long.SIZE * filter.length - 1);
  }

  private int homeOf(long id) {
    return (int) HashCommon.mix(id) & (slots.length - 1);
  }

  private int slotOf(long id) {
    int slot = homeOf(id);
    while (slots[slot] != 0 && ids[slots[slot]] != id) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
