package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.local.SlackSearch;

/**
 * Saves phases among plain tokens by winning slack first. A walk through larger independent sets is
 * paired as if further tokens came from nowhere to fill them, and the real tokens then take any
 * vertices of each set. It starts again whenever the slack has grown by a fair part.
 */
final class Loosening implements Engine {
  private static final int PASSES = 12;

  private final Instance instance;
  private final SharedSchedule shared;
  private final SplittableRandom random;
  private final Budget budget;
  private final SlackSearch search;
  private MoveList walk = MoveList.EMPTY;
  private int slack;
  private int phases;
  private int passes;
  private long pairingWork;

  Loosening(Instance instance, SharedSchedule shared, SplittableRandom random, Budget budget) {
    this.instance = instance;
    this.shared = shared;
    this.random = random;
    this.budget = budget;
    this.search = new SlackSearch(instance, random, budget.share(0.3));
  }

  @Override
  public long work() {
    return search.work() + pairingWork;
  }

  @Override
  public @Nullable Outcome step() {
    if (search.slack() > slack + slack / 4 && (passes >= PASSES || walk.size() == 0)) {
      slack = search.slack();
      budget.lend(0.5, search::entries).ifPresent(this::begin);
    } else if (walk.size() > 0 && (passes < PASSES || pairingWork < search.work() / 2)) {
      pair(passes++ % 2 == 1);
    } else {
      search.step();
    }
    return null;
  }

  private void begin(IntList entries) {
    Occupancy set = new Occupancy(instance.graph(), instance.start());
    MoveList.Builder changes = new MoveList.Builder();
    IntArrayList evicted = new IntArrayList();
    entries
        .intStream()
        .filter(vertex -> !set.contains(vertex))
        .forEach(
            vertex -> {
              set.enter(vertex, evicted);
              evicted.forEach(gone -> changes.move(gone, Moves.NOWHERE));
              changes.move(Moves.NOWHERE, vertex);
            });
    walk = endingOn(instance.target(), set.bits(), changes);
    budget.release(budget.memoryUsed());
    budget.reserve(300L * (walk.size() + instance.tokens()));
    phases = Integer.MAX_VALUE;
    passes = 0;
  }

  private MoveList endingOn(int[] end, long[] set, MoveList.Builder moves) {
    Bits.forEachMissing(
        set, Bits.of(instance.positions(), end), vertex -> moves.move(vertex, Moves.NOWHERE));
    return moves.build();
  }

  private void pair(boolean backwards) {
    Instance ends = backwards ? instance.reversed() : instance;
    MoveList changes = backwards ? walk.reversed() : walk;
    Pairing pairing =
        new Pairing(
            instance.graph(),
            ends.start(),
            changes,
            new int[0],
            Urgencies.shaken(instance.graph(), changes, random));
    pairing
        .withPhantoms(walk.size())
        .play(phases)
        .ifPresent(schedule -> keep(schedule, ends, backwards));
    pairingWork += pairing.work();
  }

  private void keep(Schedule schedule, Instance ends, boolean backwards) {
    long[] set = Bits.of(instance.positions(), ends.start());
    List<long[]> sets = new ArrayList<>();
    MoveList.Builder moves = new MoveList.Builder();
    int[] phaseOf = schedule.phaseOfEach();
    for (int i = 0; i < phaseOf.length; i++) {
      if (phaseOf[i] > sets.size()) {
        sets.add(set.clone());
      }
      moves.move(schedule.moves().from(i), schedule.moves().to(i));
      IntStream.of(schedule.moves().from(i), schedule.moves().to(i))
          .filter(vertex -> vertex != Moves.NOWHERE)
          .forEach(vertex -> Bits.flip(set, vertex));
    }
    MoveList paired = endingOn(ends.target(), set, moves);
    walk = backwards ? paired.reversed() : paired;
    phases = schedule.phases();
    if (phases < shared.best().phases()) {
      MoveList real = OnePhase.throughLarger(ends, sets);
      shared.offer(backwards ? real.reversed() : real);
    }
  }
}
