package org.tokenjump.search.phases;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Outcome;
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

  private final RouteRules rules;
  private final SharedSchedule shared;
  private final SplittableRandom random;

  private @Nullable Repair repair;
  private int stride = 1;

  /** A repair may take so many times the work of setting it up. */
  private double patience = FIRST_PATIENCE;

  private long allowance;

  private long work;

  Merging(RouteRules rules, SharedSchedule shared, SplittableRandom random, Budget budget) {
    budget.reserve(rules.bytes(shared.best().phases()));
    this.rules = rules;
    this.shared = shared;
    this.random = random;

    int bound = rules.isPlain() ? FrozenOptions.fewestPhases(rules.cliques(), budget) : 0;
    if (bound > shared.bound()) {
      shared.noteBound(
          new Bound(
              bound,
              (out, limits) ->
                  new HeldOptions(rules.cliques(), bound - 1, limits)
                      .refutation()
                      .write(out, limits)));
    }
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
      if (best.phases() <= Math.max(1, shared.bound()) && best.overdue() == 0) {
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
      shared.offer(running.table().toMoves());
      stride = running.work() < allowance / 4 ? 2 * stride : stride;
    } else if (repair == null) {
      patience *= stride == 1 ? PATIENCE_GROWTH : 1;
      stride = Math.max(1, stride / 2);
    }
    return null;
  }

  /**
   * Saves moves once the number of phases is final. It does so briefly even when the time is up,
   * and otherwise until it has long gained nothing.
   */
  void polish(Budget budget) {
    repair = null;
    Repair legal = new Repair(rules, rules.of(shared.best(), new BitSet()), random);
    int tokens = rules.tokens();
    for (long i = 0; i < (long) POLISHING_ROUNDS * tokens && legal.work() < POLISHING_WORK; i++) {
      legal.reroute((int) (i % tokens));
    }
    if (!legal.isDone()) {
      return;
    }
    shared.offer(legal.table().toMoves());
    if (shared.hasSpareMoves() && !budget.expired()) {
      new Thinning(rules, shared.best(), false, shared::offer, random, budget)
          .runWhileItGains(shared::hasSpareMoves, budget);
    }
  }

  private Repair begin(Schedule best) {
    stride = Math.max(1, Math.min(stride, (best.phases() - shared.bound()) / 4));
    BitSet merged = new BitSet();
    // A schedule that misses its limits is first repaired as it is.
    for (int i = 0; i < stride && best.overdue() == 0; i++) {
      // Of two random pairs of phases, the one with fewer moves is likely to clash less.
      int[] pairs = random.ints(2, 1, best.phases()).toArray();
      IntUnaryOperator moves = second -> best.sizes()[second - 1] + best.sizes()[second];
      merged.set(pairs[moves.applyAsInt(pairs[0]) <= moves.applyAsInt(pairs[1]) ? 0 : 1]);
    }
    Repair fresh = new Repair(rules, rules.of(best, merged), random);
    fresh.suspectUnbooked();
    int[] phaseOf = best.phaseOfEach();
    for (int i = 0; i < phaseOf.length; i++) {
      if (merged.get(phaseOf[i]) || merged.get(phaseOf[i] + 1)) {
        fresh.suspect(rules.moverOf(best.moves(), i));
      }
    }
    allowance = (long) (patience * (fresh.work() + 10_000));
    return fresh;
  }
}
