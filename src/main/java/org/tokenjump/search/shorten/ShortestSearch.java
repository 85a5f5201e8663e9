package org.tokenjump.search.shorten;

import java.math.BigInteger;
import java.util.function.LongPredicate;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Standing;
import org.tokenjump.search.bfs.BidirectionalBfs;
import org.tokenjump.search.blocks.BlockEngine;
import org.tokenjump.search.blocks.BlockSearch;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Scheduler;
import org.tokenjump.search.engine.Shared;

/** Shortens a sequence and raises the lower bound, until the two meet or the budget runs out. */
public final class ShortestSearch {
  /** A longer sequence is never held as a list, so only contraction can improve on it. */
  public static final int LONGEST = 1 << 22;

  /** A sequence, its copies during a pass, and the table of visited states. */
  private static final int BYTES_PER_MOVE = 96;

  private static final long TIDYING_DELAY_PER_MOVE = 4;

  private ShortestSearch() {}

  /** Never worse than what it is given. */
  public static Outcome.Yes improve(
      Instance instance, Outcome.Yes first, long seed, Budget budget) {
    if (first.optimal()) {
      return first;
    }
    if (first.moves().longerThan(Math.min(LONGEST, budget.memoryLeft() / 4 / BYTES_PER_MOVE))) {
      Scheduler exact = new Scheduler(budget);
      addContractions(exact, instance, 0.4);
      return first.improvedBy(exact.run());
    }
    // The last pass, the replay and the writing all take time in proportion to the length.
    Budget time = budget.leaving(first.moves().length().longValue() * 500);
    Incumbent best = new Incumbent(instance.graph(), MoveList.copyOf(first.moves()));
    Scheduler scheduler = new Scheduler(time);
    scheduler.add(OrderBound.NAME, 1, 0.1, share -> new OrderBound(instance, share));
    scheduler.add(EngineKind.BFS.label(), 1, 0.15, share -> new BidirectionalBfs(instance, share));
    scheduler.delayLast(BidirectionalBfs.setUpWork(instance.graph()));
    FewestDetours.addFromBothEnds(scheduler, instance, false, 0.08);
    addContractions(scheduler, instance, 0.08);
    scheduler.add("retries", 0.5, 0.05, share -> new LocalRetries(instance, best, seed + 2, share));
    scheduler.add(
        "whole-beam", 3, 0.15, share -> new WindowShortener(instance, best, true, seed, share));
    scheduler.add(
        "window-beam",
        2,
        0.05,
        share -> new WindowShortener(instance, best, false, seed + 1, share));
    if (first.moves().longerThan(Peephole.LONGEST)) {
      // Contraction with costs often settles such an instance sooner than a pass over it ends.
      scheduler.add("tidying", 1, 0, best::tidying);
      scheduler.delayLast(TIDYING_DELAY_PER_MOVE * best.moves().size());
    } else {
      best.offer(best.moves(), time);
    }
    LongPredicate isMet =
        bound -> {
          Standing standing =
              new Standing(
                  Cost.MOVES,
                  best.moves().length(),
                  first.lowerBound().max(BigInteger.valueOf(bound)));
          budget.statistics().report(standing);
          return standing.isProven();
        };
    scheduler.endAtBound(isMet);
    Outcome proven = isMet.test(0) ? first : scheduler.run();
    return first.withMoves(best.moves()).improvedBy(proven.withBoundAtLeast(scheduler.bound()));
  }

  /** Each of the two gets this part of the memory. */
  private static void addContractions(Scheduler scheduler, Instance instance, double memory) {
    Shared<BlockSearch> blocks = BlockSearch.shared(instance, 0.5);
    scheduler.add(
        "costs", 4, memory, share -> BlockEngine.withCosts(blocks.get(share), false, share));
    scheduler.letLastUse(blocks);
    scheduler.add(
        "star", 4, memory, share -> BlockEngine.withCosts(blocks.get(share), true, share));
    scheduler.letLastUse(blocks);
  }
}
