package org.tokenjump.search.phases;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.cliques.FrozenOptions;
import org.tokenjump.search.engine.Engine;

/**
 * Saves phases where each token stays in its own clique: it merges neighbouring phases, and repairs
 * the clashes that follow. It merges more at once while that goes well. A repair that takes too
 * long starts again elsewhere, with more patience.
 */
final class Merging implements Engine {
  private static final int POLISHING_ROUNDS = 8;
  private static final long POLISHING_WORK = 100_000_000;
  private static final long STEP_WORK = 200_000;
  private static final int FIRST_PATIENCE = 20;
  private static final double PATIENCE_GROWTH = 1.5;

  private final CliqueInstance instance;
  private final int places;
  private final SharedSchedule shared;
  private final SplittableRandom random;

  private final int bound;
  private @Nullable Repair repair;
  private int stride = 1;

  /** A repair may take so many times the work of setting it up. */
  private double patience = FIRST_PATIENCE;

  private long allowance;

  private long work;

  Merging(
      CliqueInstance instance,
      int places,
      SharedSchedule shared,
      SplittableRandom random,
      Budget budget) {
    budget.reserve(
        8L * (shared.best().phases() + 4) * (instance.options().count() + instance.start().length));
    this.instance = instance;
    this.places = places;
    this.shared = shared;
    this.random = random;
    this.bound = places > 0 ? 0 : FrozenOptions.fewestPhases(instance, budget);
    shared.noteBound(bound);
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public @Nullable Outcome step() {
    long before = repair == null ? 0 : repair.work();
    Repair running = repair;
    if (running == null) {
      Schedule best = shared.best();
      if (best.phases() <= Math.max(1, bound)) {
        return new Outcome.Unknown("no phases are left to merge", 0);
      }
      running = begin(best);
    }
    for (long until = running.work() + STEP_WORK; !running.isDone() && running.work() < until; ) {
      running.step();
    }
    work += running.work() - before;
    repair = running.isDone() || running.work() > allowance ? null : running;
    if (running.isDone()) {
      shared.offer(running.schedule().moves());
      stride = running.work() < allowance / 4 ? 2 * stride : stride;
    } else if (repair == null) {
      patience *= stride == 1 ? PATIENCE_GROWTH : 1;
      stride = Math.max(1, stride / 2);
    }
    return null;
  }

  /**
   * Saves moves once the number of phases is final. It does so briefly, even when the time is up.
   */
  void polish() {
    repair = null;
    Repair legal = new Repair(instance, routes(shared.best(), new BitSet()), places, random);
    int tokens = instance.start().length;
    for (long i = 0; i < (long) POLISHING_ROUNDS * tokens && legal.work() < POLISHING_WORK; i++) {
      legal.reroute((int) (i % tokens));
    }
    if (legal.isDone()) {
      shared.offer(legal.schedule().moves());
    }
  }

  private Repair begin(Schedule best) {
    stride = Math.max(1, Math.min(stride, (best.phases() - bound) / 4));
    BitSet merged = new BitSet();
    for (int i = 0; i < stride; i++) {
      // Of two random pairs of phases, the one with fewer moves is likely to clash less.
      int[] pairs = random.ints(2, 1, best.phases()).toArray();
      IntUnaryOperator moves = second -> best.sizes()[second - 1] + best.sizes()[second];
      merged.set(pairs[moves.applyAsInt(pairs[0]) <= moves.applyAsInt(pairs[1]) ? 0 : 1]);
    }
    Repair fresh = new Repair(instance, routes(best, merged), places, random);
    int[] phaseOf = best.phaseOfEach();
    for (int i = 0; i < phaseOf.length; i++) {
      if (merged.get(phaseOf[i]) || merged.get(phaseOf[i] + 1)) {
        fresh.suspect(moverOf(best.moves(), i));
      }
    }
    allowance = (long) (patience * (fresh.work() + 10_000));
    return fresh;
  }

  /**
   * Returns the route of each token, where each of the given phases is one with the phase before.
   */
  private int[][] routes(Schedule schedule, BitSet merged) {
    int[][] routes = new int[instance.start().length][schedule.phases() - merged.cardinality() + 1];
    IntStream.range(0, routes.length)
        .forEach(token -> Arrays.fill(routes[token], instance.start()[token]));
    for (int phase = 0, after = 0, move = 0; phase < schedule.phases(); phase++) {
      after += merged.get(phase) ? 0 : 1;
      for (int end = move + schedule.sizes()[phase]; move < end; move++) {
        int[] route = routes[moverOf(schedule.moves(), move)];
        Arrays.fill(route, after, route.length, schedule.moves().to(move));
      }
    }
    return routes;
  }

  private int moverOf(MoveList moves, int index) {
    return instance.options().owner(Math.max(moves.from(index), moves.to(index)));
  }
}
