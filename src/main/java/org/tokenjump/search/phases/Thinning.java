package org.tokenjump.search.phases;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;

/**
 * Lowers the price of a plan where each token stays in its own clique. It takes a token that moves
 * more often than it must, gives it fewer moves, and reroutes those that are then in its way. A
 * result that costs little more is kept too, as in annealing. It proves nothing.
 */
public final class Thinning implements Engine {
  private static final long STEP_WORK = 200_000;

  /** In units of the price of the token at hand. */
  private static final double TEMPERATURE = 0.2;

  /** A schedule without limits is stretched until it has so many phases. */
  private static final int ROOMY = 12;

  /** A brief run ends after so much work without a gain: for each token that moves, and at most. */
  private static final long PATIENCE_PER_TOKEN = 1_000_000;

  private static final long MOST_PATIENCE = 100_000_000;

  /**
   * Before an exact search, it ends after so much work without a gain, for each pair of tokens that
   * move.
   */
  private static final long PATIENCE_PER_PAIR = 10_000;

  private final RouteRules rules;
  private final Repair repair;
  private final Consumer<MoveList> offer;
  private final SplittableRandom random;
  private long least;
  private long workAtLastGain;
  private long endsAfter = Long.MAX_VALUE;

  /**
   * The schedule must be legal, and have no linked moves. It keeps its phases unless it may take
   * more.
   */
  public Thinning(
      RouteRules rules,
      Schedule first,
      boolean mayTakeMore,
      Consumer<MoveList> offer,
      SplittableRandom random,
      Budget budget) {
    Schedule roomy = first;
    while (mayTakeMore && roomy.phases() < ROOMY && roomy.phases() > 0) {
      roomy = roomy.stretched();
    }
    budget.reserve(rules.bytes(roomy.phases()));
    this.rules = rules;
    this.repair = new Repair(rules, rules.of(roomy, new BitSet()), random);
    this.offer = offer;
    this.random = random;
    this.least = repair.table().price();
  }

  @Override
  public long work() {
    return repair.work();
  }

  @Override
  public @Nullable Outcome step() {
    Timetable table = repair.table();
    for (long until = work() + STEP_WORK; work() < until; ) {
      int token = random.nextInt(rules.tokens());
      // A token that has no moves to spare drifts instead, which opens ways for the others.
      for (int tries = 0; tries < 8 && !hasSpareMoves(token); tries++) {
        token = random.nextInt(rules.tokens());
      }
      if (hasSpareMoves(token) && random.nextInt(4) > 0) {
        repair.tryFewerMoves(
            token,
            (long) (-Math.log(random.nextDouble()) * TEMPERATURE * rules.columns().price(token)));
      } else {
        repair.reroute(token);
      }
    }
    if (table.price() < least && repair.isDone()) {
      least = table.price();
      workAtLastGain = work();
      offer.accept(table.toMoves());
    }
    return work() - workAtLastGain > endsAfter
        ? new Outcome.Unknown("thinning gains no more", 0)
        : null;
  }

  /**
   * Returns this search as one that soon gives way where the tokens are few enough for an exact
   * one.
   */
  public Thinning beforeExactSearch() {
    long movers = movers();
    endsAfter = PATIENCE_PER_PAIR * movers * Math.min(movers, 1_000_000);
    return this;
  }

  private long movers() {
    return IntStream.range(0, rules.tokens())
        .filter(token -> Timetable.movesOn(repair.table().route(token)) > 0)
        .count();
  }

  void runWhileItGains(BooleanSupplier mayGain, Budget budget) {
    long patience = Math.min(MOST_PATIENCE, PATIENCE_PER_TOKEN * movers());
    while (work() - workAtLastGain < patience && mayGain.getAsBoolean() && !budget.expired()) {
      step();
    }
  }

  private boolean hasSpareMoves(int token) {
    return Timetable.movesOn(repair.table().route(token)) > (rules.mustMove(token) ? 1 : 0);
  }
}
