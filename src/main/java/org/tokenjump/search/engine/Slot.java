package org.tokenjump.search.engine;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Statistics;

/** One engine of a {@link Scheduler}, with the account of its turns. */
final class Slot {
  private static final long SHORTEST_TURN = 20_000;
  private static final long LONGEST_TURN = 500_000;

  /** What a turn gave. The outcome is Unknown if the engine has dropped out. */
  record Turn(@Nullable Outcome outcome, long work, Bound bound, double priority) {}

  private final String name;
  private final double weight;

  private final Budget share;
  private final Function<Budget, Engine> factory;
  private @Nullable Engine engine;

  // The scheduler's lock guards the rest.
  @Nullable Shared<?> shared;
  boolean running;
  boolean reserved;
  double priority = 1;

  /** The engine's work so far, divided by the weight that it had at the time. */
  double used;

  Slot(String name, double weight, Budget share, Function<Budget, Engine> factory) {
    this.name = name;
    this.weight = weight;

    this.share = share;
    this.factory = factory;
  }

  void giveBackMemory() {
    share.giveBack();
  }

  void delay(long work) {
    used = work / weight;
  }

  /** Whether this engine must wait for a turn of the other to end. */
  boolean waitsFor(Slot other) {
    return other.running
        && (other == this || (shared != null && shared == other.shared && !shared.isSettled()));
  }

  /** Runs the engine for a while. It is built at its first turn. */
  Turn takeTurn(Statistics statistics) {
    long began = System.nanoTime();
    long before = engine == null ? 0 : engine.work();
    Turn turn;
    try {
      if (engine == null) {
        engine = factory.apply(share);
      }
      Outcome outcome = engine.runFor(before + Math.min(LONGEST_TURN, SHORTEST_TURN + before / 4));
      turn = new Turn(outcome, engine.work() - before, engine.bound(), engine.priority());
    } catch (LimitReached limit) {
      turn = new Turn(new Outcome.Unknown(limit.reason(), 0), 0, Bound.NONE, 1);
    }
    statistics.noteTurn(name, System.nanoTime() - began, turn.work, share.statistics());
    return turn;
  }

  void charge(Turn turn) {
    priority = turn.priority;
    used += turn.work / (weight * priority);
  }
}
