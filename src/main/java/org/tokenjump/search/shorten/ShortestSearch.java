package org.tokenjump.search.shorten;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.bfs.BidirectionalBfs;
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
    Incumbent incumbent = new Incumbent(instance.graph(), MoveList.copyOf(first.moves()), time);
    incumbent.offer(incumbent.moves());
    Scheduler scheduler = new Scheduler(time);
    scheduler.add(1, () -> new OrderBound(instance, time.share(0.1)));
    scheduler.add(
        1,
        BidirectionalBfs.setUpWork(instance.graph()),
        () -> new BidirectionalBfs(instance, time.share(0.3)));
    scheduler.add(0.5, () -> new LocalRetries(instance, incumbent, seed + 2, time.share(0.05)));
    scheduler.add(3, () -> new WindowShortener(instance, incumbent, true, seed, time.share(0.2)));
    scheduler.add(
        2, () -> new WindowShortener(instance, incumbent, false, seed + 1, time.share(0.1)));
    long bound = first.lowerBound();
    for (boolean going = true; going && incumbent.moves().size() > bound; ) {
      Outcome outcome = scheduler.step();
      bound = Math.max(bound, scheduler.lowerBound());
      if (outcome instanceof Outcome.Yes exact) {
        incumbent.offer(MoveList.copyOf(exact.moves()));
        bound = Math.max(bound, exact.lowerBound());
      }
      going = !(outcome instanceof Outcome.Unknown);
    }
    return new Outcome.Yes(incumbent.moves(), bound, first.decidedBy());
  }
}
