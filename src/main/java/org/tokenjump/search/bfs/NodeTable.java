package org.tokenjump.search.bfs;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;

/**
 * Numbers 64-bit values, for many threads at once. Finding a known one takes no lock. A number is
 * never negative.
 */
final class NodeTable {
  private static final int NUMBER_BITS = Integer.SIZE - 1;

  private static final int STRIPE_BITS = 4;
  private static final int STRIPES = 1 << STRIPE_BITS;
  private static final int MOST_IN_STRIPE = 1 << (NUMBER_BITS - STRIPE_BITS);

  private static final VarHandle INDEX = MethodHandles.arrayElementVarHandle(int[].class);

  private final Budget budget;
  private final Stripe[] stripes = new Stripe[STRIPES];

  /**
   * The index holds positions in the values, plus one. Both are replaced together when they are
   * full.
   */
  private record Content(long[] values, int[] index) {
    Content(int capacity) {
      this(new long[capacity], new int[capacity + capacity / 2 + 1]);
    }

    static long bytesOf(int capacity) {
      return 14L * capacity;
    }

    /** Returns the position of the value, or else the complement of its slot in the index. */
    int find(long value, long hash) {
      int slot = (int) (((hash >>> 32) * index.length) >>> 32);
      for (int entry;
          (entry = (int) INDEX.getAcquire(index, slot)) != 0;
          slot = slot + 1 == index.length ? 0 : slot + 1) {
        if (values[entry - 1] == value) {
          return entry - 1;
        }
      }
      return ~slot;
    }

    void put(int position, long value, long hash) {
      values[position] = value;
      INDEX.setRelease(index, ~find(value, hash), position + 1);
    }
  }

  private final class Stripe {
    volatile Content content = new Content(0);
    private int size;

    synchronized int add(long value, long hash) {
      int known = content.find(value, hash);
      if (known >= 0) {
        return known;
      }
      if (size == content.values.length) {
        grow();
      }
      content.put(size, value, hash);
      return size++;
    }

    private void grow() {
      if (size == MOST_IN_STRIPE) {
        throw new LimitReached(
            "memory limit reached: a search holds at most 2^" + NUMBER_BITS + " parts of states");
      }
      budget.checkBeforeCopying(size);
      int capacity = Math.min(MOST_IN_STRIPE, size + size / 4 + 8);
      budget.reserve(Content.bytesOf(capacity));
      Content larger = new Content(capacity);
      for (int position = 0; position < size; position++) {
        long value = content.values[position];
        larger.put(position, value, HashCommon.mix(value));
      }
      content = larger;
      budget.release(Content.bytesOf(size));
    }
  }

  NodeTable(Budget budget) {
    this.budget = budget;
    Arrays.setAll(stripes, unused -> new Stripe());
  }

  int numberOf(long value) {
    long hash = HashCommon.mix(value);
    int stripe = (int) hash & (STRIPES - 1);
    int position = stripes[stripe].content.find(value, hash);
    return (position >= 0 ? position : stripes[stripe].add(value, hash)) << STRIPE_BITS | stripe;
  }

  long valueOf(int number) {
    return stripes[number & (STRIPES - 1)].content.values[number >>> STRIPE_BITS];
  }
}
