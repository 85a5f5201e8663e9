package org.tokenjump.search.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Workers;

/**
 * Interleaves engines. The turn goes to whichever has done least work for its weight. On one thread
 * the clock only ever stops the whole, so one seed gives one course.
 *
 * <p>One thread, the owner, calls {@link #step}. Spare threads take turns beside it for as long as
 * it keeps doing so, and leave by themselves when it does not. So a scheduler can be paused or
 * dropped like any engine. The first verdict cancels the turns that are under way.
 */
public final class Scheduler implements Engine {
  private static final long PAUSE_NANOS = 50_000;

  private final Budget budget;
  private final Budget ofEngines;
  private final Workers workers;
  private final List<Slot> slots = new ArrayList<>();
  private final Set<String> reasons = new LinkedHashSet<>();
  private LongPredicate isEnough = unused -> false;
  private Bound bound = Bound.NONE;
  private long work;
  private int helpers;
  private @Nullable Outcome outcome;
  private @Nullable Throwable failure;
  private volatile boolean cancelling;

  /** This rises when the owner enters a step and when it leaves, so it is odd in between. */
  private final AtomicLong ownerPhase = new AtomicLong();

  public Scheduler(Budget budget) {
    this.budget = budget;
    this.workers = budget.workers();
    this.ofEngines =
        workers.threads() == 1
            ? budget
            : budget.cancelledWhen(() -> cancelling || workers.dismissed());
  }

  /** Adds an engine with its shares of the work and the memory. It is built at its first turn. */
  public synchronized void add(
      String name, double weight, double memory, Function<Budget, Engine> factory) {
    slots.add(new Slot(name, weight, ofEngines.shareForEngine(memory), factory));
  }

  /** Makes the engine that was added last wait until the others have done this much work. */
  public synchronized void delayLast(long work) {
    slots.get(slots.size() - 1).delay(work);
  }

  /**
   * Keeps the engine that was added last back until the spare threads join, so that a short search
   * takes the same course on any number of them.
   */
  public synchronized void reserveLastForHelp() {
    slots.get(slots.size() - 1).reserved = true;
  }

  /** Declares that the engine that was added last works on something that others change too. */
  public synchronized void letLastUse(Shared<?> shared) {
    slots.get(slots.size() - 1).shared = shared;
  }

  /**
   * Ends the search, with Unknown, after the first turn that leaves a bound of which this holds.
   */
  public synchronized void endAtBound(LongPredicate condition) {
    isEnough = condition;
  }

  /** The best bound that any engine has proven. */
  @Override
  public synchronized Bound bound() {
    return bound;
  }

  /** Returns the highest priority among the engines that are running. */
  @Override
  public synchronized double priority() {
    return slots.stream().mapToDouble(slot -> slot.priority).max().orElse(1);
  }

  @Override
  public synchronized long work() {
    return work;
  }

  /**
   * Gives one engine a turn. Returns a verdict if one is reached, Unknown when the time is up or
   * all engines have ended, and otherwise null.
   */
  @Override
  public @Nullable Outcome step() {
    ownerPhase.incrementAndGet();
    try {
      Slot slot = prepareTurn();
      if (slot != null) {
        runTurn(slot);
      } else if (!hasEnded()) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    } finally {
      ownerPhase.incrementAndGet();
    }
    return hasEnded() ? conclude() : null;
  }

  /** The owner chooses first, so that a lone engine is its own and finds the spare threads free. */
  private synchronized @Nullable Slot prepareTurn() {
    try {
      budget.check();
    } catch (LimitReached limit) {
      end(new Outcome.Unknown(limit.reason(), bound));
    }
    if (slots.isEmpty()) {
      end(
          new Outcome.Unknown(
              reasons.isEmpty() ? "no engine applies" : String.join("; ", reasons), bound));
    }
    Slot own = claim();
    while (workers.threads() > 1
        && work >= workers.workAlone()
        && helpers < room()
        && workers.tryStart(this::help)) {
      helpers++;
    }
    return own;
  }

  /** Returns how many engines can run beside one. */
  private int room() {
    Set<Object> apart = new HashSet<>();
    slots.forEach(
        slot -> apart.add(slot.shared == null || slot.shared.isSettled() ? slot : slot.shared));
    return hasEnded() ? 0 : apart.size() - 1;
  }

  private void help() {
    try {
      Slot slot = claimForHelper(-1);
      while (slot != null) {
        long phase = ownerPhase.get();
        runTurn(slot);
        slot = claimForHelper(phase);
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    } finally {
      synchronized (this) {
        helpers--;
      }
    }
  }

  /**
   * Returns null if the helper is to leave: the owner has been away since that phase, or no engine
   * is left for it.
   */
  private synchronized @Nullable Slot claimForHelper(long phase) {
    boolean ownerAway = phase % 2 == 0 && phase == ownerPhase.get();
    return ownerAway || helpers > room() || ofEngines.expired() ? null : claim();
  }

  private @Nullable Slot claim() {
    Slot next = null;
    for (Slot slot : slots) {
      if ((next == null || slot.used < next.used) && mayRun(slot)) {
        next = slot;
      }
    }
    if (next == null || hasEnded()) {
      return null;
    }
    next.running = true;
    return next;
  }

  /** A reserved engine also runs if all that were added before it have dropped out. */
  private boolean mayRun(Slot slot) {
    return (!slot.reserved || work >= workers.workAlone() || slot.equals(slots.get(0)))
        && (helpers == 0 || slots.stream().noneMatch(slot::waitsFor));
  }

  private void runTurn(Slot slot) {
    try {
      settle(slot, slot.takeTurn(budget.statistics()));
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
  }

  private synchronized void settle(Slot slot, Slot.Turn turn) {
    slot.running = false;
    slot.charge(turn);
    work += turn.work();
    bound = bound.max(turn.bound());
    Outcome found = turn.outcome();
    if (found != null) {
      slots.remove(slot);
      slot.giveBackMemory();
    }
    if (found instanceof Outcome.Unknown unknown) {
      reasons.add(unknown.reason());
    } else if (found != null) {
      end(found);
    }
    if (isEnough.test(bound.capped())) {
      end(new Outcome.Unknown("the bound is high enough", bound));
    }
  }

  /** A verdict that comes while the helpers are stopping still beats Unknown. */
  private void end(Outcome reached) {
    if (outcome != null) {
      outcome.requireAgreement(reached);
    }
    if (outcome == null
        || (outcome instanceof Outcome.Unknown && !(reached instanceof Outcome.Unknown))) {
      outcome = reached;
      cancelling = true;
    }
  }

  private synchronized void fail(Throwable thrown) {
    failure = failure == null ? thrown : failure;
    cancelling = true;
  }

  private synchronized boolean hasEnded() {
    return outcome != null || failure != null;
  }

  private synchronized boolean hasHelpers() {
    return helpers > 0;
  }

  /** Waits for the helpers, so that what the engines hold is the owner's alone again. */
  private Outcome conclude() {
    while (hasHelpers()) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    synchronized (this) {
      // An outcome may go on using its engine's budget, when it lists its moves or its proof.
      cancelling = false;
      slots.forEach(Slot::giveBackMemory);
      if (failure != null) {
        throw Workers.unchecked(failure);
      }
      return requireNonNull(outcome);
    }
  }
}
