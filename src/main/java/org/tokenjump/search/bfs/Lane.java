package org.tokenjump.search.bfs;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.tokenjump.model.Budget;

/**
 * One thread's part in expanding a layer. It takes the layer shard by shard, and can stop after any
 * state.
 */
final class Lane {
  private static final int LOOKUP_WORK = 20;
  private static final int SUCCESSORS_AT_ONCE = 256;

  private static final int WORK_AT_ONCE = 20_000;

  final Batches batches;
  private final Visited visited;
  private final Expander expander;
  private final boolean slides;

  /**
   * The note of a state whose cliques are all done. Where there is much room, most states have it.
   */
  private final long allRanks;

  private final int workPerMove;
  private final Budget budget;
  private final Successors successors;

  /**
   * The scrambled keys and the notes of the states that it has taken, and how far it is through
   * them.
   */
  private final LongArrayList taken = new LongArrayList();

  private int position;
  private int mostTaken;
  private long work;

  Lane(
      Visited visited,
      Expander expander,
      int tokens,
      boolean slides,
      StateCode code,
      Budget budget) {
    this.batches = new Batches(visited, budget);
    this.visited = visited;
    this.expander = expander;
    this.slides = slides;
    this.allRanks = tokens < Long.SIZE ? (1L << tokens) - 1 : -1;
    this.workPerMove = LOOKUP_WORK + code.workPerKey();
    this.budget = budget;
    this.successors = new Successors(budget);
  }

  long work() {
    return work;
  }

  /** Whether it holds a part of the layer that no other lane can see. */
  boolean isBusy() {
    return position < taken.size() || !batches.isEmpty();
  }

  /** Adds a state that no move leads to. */
  void plant(long key, Layer first) {
    batches.aimAt(first, 1);
    successors.add(key, Long.SIZE);
    batches.addAll(successors);
    batches.deliverAll();
  }

  /**
   * Expands states until the frontier has none left for it. If it stops for another reason, it
   * tells the other lanes to do so too.
   */
  void expand(Frontier frontier, long mostWork, AtomicBoolean stop) {
    long until = work + mostWork;
    do {
      if (position < taken.size()) {
        expandSome();
      } else if (!takeFrom(frontier)) {
        batches.deliverAll();
        return;
      }
    } while (work < until && batches.meeting.isEmpty() && !stop.get());
    stop.set(true);
  }

  /** Under sliding, the states that share k - 1 tokens form no clique, and notes mean nothing. */
  private void expandSome() {
    long[] states = taken.elements();
    long done = 0;
    for (;
        position < taken.size() && successors.size < SUCCESSORS_AT_ONCE && done < WORK_AT_ONCE;
        position += 2) {
      long note = slides ? 0 : states[position + 1];
      if (note != allRanks) {
        done += expander.expand(Visited.unscramble(states[position]), note, successors);
      }
    }
    work += done + (long) workPerMove * successors.size;
    batches.addAll(successors);
  }

  private boolean takeFrom(Frontier frontier) {
    int index = frontier.takeShard();
    if (index < 0) {
      return false;
    }
    taken.clear();
    position = 0;
    Shard shard = visited.shard(index);
    synchronized (shard) {
      shard.take(frontier.layer(), visited.prefixOf(index), taken);
    }
    if (taken.elements().length > mostTaken) {
      budget.reserve(8L * (taken.elements().length - mostTaken));
      mostTaken = taken.elements().length;
    }
    work += 32 + 8L * taken.size();
    return true;
  }
}
