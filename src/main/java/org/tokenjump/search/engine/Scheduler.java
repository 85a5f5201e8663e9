package org.tokenjump.search.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;

/**
 * Interleaves engines on one thread. The turn goes to whichever has done least work for its weight;
 * the clock only ever stops the whole, so one seed gives one course.
 */
public final class Scheduler {
  private static final long SHORTEST_TURN = 20_000;
  private static final long LONGEST_TURN = 500_000;

  private final Budget budget;
  private final List<Slot> slots = new ArrayList<>();
  private final Set<String> reasons = new LinkedHashSet<>();
  private long lowerBound;

  private static final class Slot {
    final double weight;
    final Supplier<Engine> factory;
    @Nullable Engine engine;
    long work;

    Slot(double weight, Supplier<Engine> factory) {
      this.weight = weight;
      this.factory = factory;
    }
  }

  public Scheduler(Budget budget) {
    this.budget = budget;
  }

  /** Adds an engine, which is built at its first turn. Earlier ones go first. */
  public void add(double weight, Supplier<Engine> factory) {
    slots.add(new Slot(weight, factory));
  }

  /** The best bound that any engine has proven. */
  public long lowerBound() {
    return lowerBound;
  }

  /**
   * Gives one engine a turn. Returns a verdict if it reaches one, Unknown when the time is up or
   * all engines have ended, and otherwise null.
   */
  public @Nullable Outcome turn() {
    try {
      budget.check();
    } catch (LimitReached limit) {
      return new Outcome.Unknown(limit.reason(), lowerBound);
    }
    if (slots.isEmpty()) {
      return new Outcome.Unknown(String.join("; ", reasons), lowerBound);
    }
    Slot slot = Collections.min(slots, Comparator.comparingDouble(s -> s.work / s.weight));
    Outcome outcome = advance(slot);
    if (outcome != null) {
      slots.remove(slot);
    }
    if (outcome instanceof Outcome.Unknown unknown) {
      reasons.add(unknown.reason());
      return null;
    }
    return outcome;
  }

  private @Nullable Outcome advance(Slot slot) {
    try {
      if (slot.engine == null) {
        slot.engine = slot.factory.get();
      }
      Engine engine = slot.engine;
      long until = slot.work + Math.min(LONGEST_TURN, SHORTEST_TURN + slot.work / 4);
      Outcome outcome;
      do {
        outcome = engine.step();
        slot.work = engine.work();
      } while (outcome == null && slot.work < until);
      lowerBound = Math.max(lowerBound, engine.lowerBound());
      return outcome;
    } catch (LimitReached limit) {
      return new Outcome.Unknown(limit.reason(), lowerBound);
    }
  }
}
