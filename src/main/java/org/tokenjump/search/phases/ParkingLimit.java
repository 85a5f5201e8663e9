package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;

/**
 * Keeps the tokens that are off the graph within their limit, as moves get their phases. Taking one
 * off uses up a parking place, which the next token to come on sets free for the phases after its
 * own.
 */
final class ParkingLimit {
  private final IntHeapPriorityQueue freedIn = new IntHeapPriorityQueue();
  private long unused;

  ParkingLimit(long places) {
    this.unused = places;
  }

  /** Takes a place, and returns the last phase in which it was still in use. */
  int take() {
    return unused-- > 0 ? 0 : freedIn.dequeueInt();
  }

  void free(int phase) {
    freedIn.enqueue(phase);
  }
}
