package org.tokenjump.search.bfs;

import java.util.Arrays;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;

/** The states that some moves lead to, each with the rank of the token that has moved. */
final class Successors {
  private static final int MOST = 1 << 30;

  private final Budget budget;
  long[] keys = {};

  /** No note has a bit for the highest rank that is kept, so that stands for all above it. */
  byte[] ranks = {};

  int size;

  Successors(Budget budget) {
    this.budget = budget;
  }

  void add(long key, int rank) {
    if (size == keys.length) {
      grow();
    }
    keys[size] = key;
    ranks[size++] = (byte) Math.min(rank, Long.SIZE - 1);
  }

  private void grow() {
    budget.checkBeforeCopying(size);
    int capacity = Math.max(32, size + size / 2);
    if (size >= MOST) {
      throw new LimitReached("memory limit reached: a state has too many moves");
    }
    budget.reserve(9L * (capacity - size));
    keys = Arrays.copyOf(keys, capacity);
    ranks = Arrays.copyOf(ranks, capacity);
  }
}
