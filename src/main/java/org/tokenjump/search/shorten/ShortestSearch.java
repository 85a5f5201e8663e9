package org.tokenjump.search.shorten;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.bfs.BidirectionalBfs;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Scheduler;

/** Shortens a sequence and raises the lower bound, until the two meet or the budget runs out. */
public final class ShortestSearch {
  /** A longer sequence is left as it is. */
  public static final int LONGEST = 1 << 22;

  /** A sequence, its copies during a pass, and the table of visited states. */
  private static final int BYTES_PER_MOVE = 96;

  private ShortestSearch() {}

  /** Never worse than what it is given. */
  public static Outcome.Yes improve(
      Instance instance, Outcome.Yes first, long seed, Budget budget) {
    if (first.optimal()
        || first.moves().longerThan(Math.min(LONGEST, budget.memoryLeft() / 4 / BYTES_PER_MOVE))) {
      return first;
    }
    // The last pass, the replay and the writing all take time in proportion to the length.
    Budget time = budget.leaving(first.moves().length().longValue() * 500);
    Incumbent best = new Incumbent(instance.graph(), MoveList.copyOf(first.moves()), time);
    best.offer(best.moves());
    Scheduler scheduler = new Scheduler(time);
    scheduler.add(OrderBound.NAME, 1, 0.1, share -> new OrderBound(instance, share));
    scheduler.add(EngineKind.BFS.label(), 1, 0.3, share -> new BidirectionalBfs(instance, share));
    scheduler.delayLast(BidirectionalBfs.setUpWork(instance.graph()));
    scheduler.add("retries", 0.5, 0.05, share -> new LocalRetries(instance, best, seed + 2, share));
    scheduler.add(
        "whole-beam", 3, 0.2, share -> new WindowShortener(instance, best, true, seed, share));
    scheduler.add(
        "window-beam",
        2,
        0.1,
        share -> new WindowShortener(instance, best, false, seed + 1, share));
    long bound = first.lowerBound();
    for (boolean going = true; going && best.moves().size() > bound; ) {
      Outcome outcome = scheduler.step();
      bound = Math.max(bound, scheduler.lowerBound());
      if (outcome instanceof Outcome.Yes exact) {
        best.offer(MoveList.copyOf(exact.moves()));
        bound = Math.max(bound, exact.lowerBound());
      }
      going = !(outcome instanceof Outcome.Unknown);
    }
    return new Outcome.Yes(best.moves(), bound, first.decidedBy());
  }
}
