package org.tokenjump.search.phases;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.MoveList;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.cliques.FrozenOptions;

/**
 * Saves phases where each token stays in its own clique: it merges neighbouring phases, and repairs
 * the clashes that follow. It merges more at once while that goes well. A repair that takes too
 * long starts again elsewhere, with more patience.
 */
final class Merging implements PhaseEngine {
  private static final int POLISHING_ROUNDS = 8;
  private static final long POLISHING_WORK = 100_000_000;
  private static final int FIRST_PATIENCE = 20;
  private static final double PATIENCE_GROWTH = 1.5;

  private final CliqueInstance instance;
  private final int places;
  private final UnaryOperator<Schedule> regroup;
  private final SplittableRandom random;
  private final Budget budget;
  private final int bound;
  private @Nullable Repair repair;
  private int stride = 1;

  /** A repair may take so many times the work of setting it up. */
  private double patience = FIRST_PATIENCE;

  private long allowance;

  /** The function moves each move of a plan into its earliest phase. */
  Merging(
      CliqueInstance instance,
      int places,
      Schedule first,
      UnaryOperator<Schedule> regroup,
      SplittableRandom random,
      Budget budget) {
    budget.reserve(
        8L * (first.phases() + 4) * (instance.options().count() + instance.start().length));
    this.instance = instance;
    this.places = places;
    this.regroup = regroup;
    this.random = random;
    this.budget = budget;
    this.bound = places > 0 ? 0 : FrozenOptions.fewestPhases(instance, budget);
  }

  @Override
  public int bound() {
    return bound;
  }

  @Override
  public Schedule improve(Schedule first, long work) {
    Schedule best = first;
    for (long left = work; left > 0 && best.phases() > Math.max(1, bound) && !budget.expired(); ) {
      long before = repair == null ? 0 : repair.work();
      Repair running = repair == null ? begin(best) : repair;
      for (long until = running.work() + 200_000; !running.isDone() && running.work() < until; ) {
        running.step();
      }
      left -= running.work() - before;
      repair = running.isDone() || running.work() > allowance ? null : running;
      if (running.isDone()) {
        Schedule found = regroup.apply(running.plan());
        best = found.beats(best) ? found : best;
        stride = running.work() < allowance / 4 ? 2 * stride : stride;
      } else if (repair == null) {
        patience *= stride == 1 ? PATIENCE_GROWTH : 1;
        stride = Math.max(1, stride / 2);
      }
    }
    return best;
  }

  @Override
  public Schedule polish(Schedule best) {
    repair = null;
    Repair legal = new Repair(instance, routes(best, new BitSet()), places, random);
    int tokens = instance.start().length;
    for (long i = 0; i < (long) POLISHING_ROUNDS * tokens && legal.work() < POLISHING_WORK; i++) {
      legal.reroute((int) (i % tokens));
    }
    Schedule found = legal.plan();
    return legal.isDone() && found.beats(best) ? found : best;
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
  private int[][] routes(Schedule plan, BitSet merged) {
    int[][] routes = new int[instance.start().length][plan.phases() - merged.cardinality() + 1];
    IntStream.range(0, routes.length)
        .forEach(token -> Arrays.fill(routes[token], instance.start()[token]));
    for (int phase = 0, after = 0, move = 0; phase < plan.phases(); phase++) {
      after += merged.get(phase) ? 0 : 1;
      for (int end = move + plan.sizes()[phase]; move < end; move++) {
        int[] route = routes[moverOf(plan.moves(), move)];
        Arrays.fill(route, after, route.length, plan.moves().to(move));
      }
    }
    return routes;
  }

  private int moverOf(MoveList moves, int index) {
    return instance.options().owner(Math.max(moves.from(index), moves.to(index)));
  }
}
