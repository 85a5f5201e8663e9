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
public final class Scheduler implements Engine {
  private static final long SHORTEST_TURN = 20_000;
  private static final long LONGEST_TURN = 500_000;

  private final Budget budget;
  private final List<Slot> slots = new ArrayList<>();
  private final Set<String> reasons = new LinkedHashSet<>();
  private long lowerBound;
  private long work;

  private static final class Slot {
    final double weight;
    final Supplier<Engine> factory;
    @Nullable Engine engine;

    /** Its work so far, divided by the weight that it had at the time. */
    double used;

    Slot(double weight, long setUp, Supplier<Engine> factory) {
      this.weight = weight;
      this.used = setUp / weight;
      this.factory = factory;
    }
  }

  public Scheduler(Budget budget) {
    this.budget = budget;
  }

  /** Adds an engine, which is built at its first turn. Earlier ones go first. */
  public void add(double weight, Supplier<Engine> factory) {
    add(weight, 0, factory);
  }

  /** Adds an engine that is costly to build. It waits until the others have done as much. */
  public void add(double weight, long setUp, Supplier<Engine> factory) {
    slots.add(new Slot(weight, setUp, factory));
  }

  /** The best bound that any engine has proven. */
  @Override
  public long lowerBound() {
    return lowerBound;
  }

  @Override
  public long work() {
    return work;
  }

  /**
   * Gives one engine a turn. Returns a verdict if it reaches one, Unknown when the time is up or
   * all engines have ended, and otherwise null.
   */
  @Override
  public @Nullable Outcome step() {
    try {
      budget.check();
    } catch (LimitReached limit) {
      return new Outcome.Unknown(limit.reason(), lowerBound);
    }
    if (slots.isEmpty()) {
      return new Outcome.Unknown(String.join("; ", reasons), lowerBound);
    }
    Slot slot = Collections.min(slots, Comparator.comparingDouble(each -> each.used));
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
      long before = slot.engine == null ? 0 : slot.engine.work();
      if (slot.engine == null) {
        slot.engine = slot.factory.get();
      }
      Engine engine = slot.engine;
      Outcome outcome = engine.runFor(before + Math.min(LONGEST_TURN, SHORTEST_TURN + before / 4));
      work += engine.work() - before;
      slot.used += (engine.work() - before) / (slot.weight * engine.priority());
      lowerBound = Math.max(lowerBound, engine.lowerBound());
      return outcome;
    } catch (LimitReached limit) {
      return new Outcome.Unknown(limit.reason(), lowerBound);
    }
  }
}
