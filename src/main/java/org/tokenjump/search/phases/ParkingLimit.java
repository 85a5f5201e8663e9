package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import org.tokenjump.model.Moves;

/**
 * Keeps the tokens that are off the graph within their limit. Taking one off uses up a parking
 * place, which the next token to come on sets free for the phases after its own.
 */
final class ParkingLimit implements Constraint {
  private final IntHeapPriorityQueue freedIn = new IntHeapPriorityQueue();
  private long unused;

  ParkingLimit(long places) {
    this.unused = places;
  }

  @Override
  public int earliest(int from, int to, int notBefore) {
    return to != Moves.NOWHERE || unused > 0
        ? notBefore
        : Math.max(notBefore, freedIn.firstInt() + 1);
  }

  @Override
  public void book(int from, int to, int phase) {
    if (from == Moves.NOWHERE) {
      freedIn.enqueue(phase);
    } else if (to == Moves.NOWHERE && unused-- <= 0) {
      freedIn.dequeueInt();
    }
  }
}
