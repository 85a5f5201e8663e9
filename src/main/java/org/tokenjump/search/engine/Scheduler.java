package org.tokenjump.search.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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
    final String name;
    final double weight;
    final Budget share;
    final Function<Budget, Engine> factory;
    @Nullable Engine engine;

    /** The engine's work so far, divided by the weight that it had at the time. */
    double used;

    Slot(String name, double weight, Budget share, Function<Budget, Engine> factory) {
      this.name = name;
      this.weight = weight;
      this.share = share;
      this.factory = factory;
    }
  }

  public Scheduler(Budget budget) {
    this.budget = budget;
  }

  /** Adds an engine with its shares of the work and the memory. It is built at its first turn. */
  public void add(String name, double weight, double memory, Function<Budget, Engine> factory) {
    slots.add(new Slot(name, weight, budget.shareForEngine(memory), factory));
  }

  /** Makes the engine that was added last wait until the others have done this much work. */
  public void delayLast(long work) {
    Slot last = slots.get(slots.size() - 1);
    last.used = work / last.weight;
  }

  /** The best bound that any engine has proven. */
  @Override
  public long lowerBound() {
    return lowerBound;
  }

  /** Returns the highest priority among the engines that are running. */
  @Override
  public double priority() {
    return slots.stream()
        .mapToDouble(slot -> slot.engine == null ? 1 : slot.engine.priority())
        .max()
        .orElse(1);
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
      return new Outcome.Unknown(
          reasons.isEmpty() ? "no engine applies" : String.join("; ", reasons), lowerBound);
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
    long began = System.nanoTime();
    long workBefore = work;
    try {
      long before = slot.engine == null ? 0 : slot.engine.work();
      if (slot.engine == null) {
        slot.engine = slot.factory.apply(slot.share);
      }
      Engine engine = slot.engine;
      Outcome outcome = engine.runFor(before + Math.min(LONGEST_TURN, SHORTEST_TURN + before / 4));
      work += engine.work() - before;
      slot.used += (engine.work() - before) / (slot.weight * engine.priority());
      lowerBound = Math.max(lowerBound, engine.lowerBound());
      return outcome;
    } catch (LimitReached limit) {
      return new Outcome.Unknown(limit.reason(), lowerBound);
    } finally {
      budget
          .statistics()
          .noteTurn(
              slot.name, System.nanoTime() - began, work - workBefore, slot.share.statistics());
    }
  }
}
