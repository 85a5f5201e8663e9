package org.tokenjump.model;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The time, memory and threads that some work may use. Memory is counted by those who allocate it,
 * so the limit does not depend on the garbage collector or on other tasks in the same JVM. All
 * budgets that derive from one draw on its memory, so work that ends must give its share back.
 */
public final class Budget {
  private static final Workers ONE_THREAD = new Workers(1);

  private static final int LONG_TO_COPY = 1024;

  private long startNanos;
  private final long limitNanos;
  private final MemoryAccount memory;
  private final BooleanSupplier cancelled;
  private final Statistics statistics;
  private final Workers workers;

  private Budget(
      long startNanos,
      long limitNanos,
      MemoryAccount memory,
      BooleanSupplier cancelled,
      Statistics statistics,
      Workers workers) {
    this.statistics = statistics;
    this.workers = workers;

    this.startNanos = startNanos;
    this.limitNanos = limitNanos;
    this.memory = memory;
    this.cancelled = cancelled;
  }

  /** The budget has one thread. */
  public static Budget startingNow(Duration time, long memoryBytes, BooleanSupplier cancelled) {
    return new Budget(
        System.nanoTime(),
        TimeUnit.NANOSECONDS.convert(time),
        new MemoryAccount(memoryBytes),
        cancelled,
        new Statistics(),
        ONE_THREAD);
  }

  public static Budget unlimited() {
    return startingNow(Duration.ofNanos(Long.MAX_VALUE), Long.MAX_VALUE, () -> false);
  }

  /**
   * Returns a budget over a part of the memory. What it holds counts here until it is given back.
   */
  public Budget share(double fraction) {
    return new Budget(
        startNanos, limitNanos, memory.part(fraction), cancelled, statistics, workers);
  }

  /** Lends a {@link #share} to some work, and takes it back when that has ended. */
  public <T> T lend(double fraction, Function<Budget, T> work) {
    Budget share = share(fraction);
    try {
      return work.apply(share);
    } finally {
      share.giveBack();
    }
  }

  /** Makes shares for searches that follow one another. Each new one takes back the one before. */
  public Supplier<Budget> sharesInTurn(double fraction) {
    AtomicReference<Budget> last = new AtomicReference<>(share(0));
    return () -> {
      Budget next = share(fraction);
      requireNonNull(last.getAndSet(next)).giveBack();
      return next;
    };
  }

  /** Ends a share. A result that goes on using it, to list its moves, has that part for itself. */
  public void giveBack() {
    memory.close();
  }

  /** As {@link #share}, with statistics of its own, so that an engine's memory can be told. */
  public Budget shareForEngine(double fraction) {
    return new Budget(
        startNanos, limitNanos, memory.part(fraction), cancelled, statistics.ofEngine(), workers);
  }

  /** Returns the same budget for many small searches, whose stages are not worth a log. */
  public Budget withoutLog() {
    return new Budget(startNanos, limitNanos, memory, cancelled, new Statistics(), workers);
  }

  /** Returns the same limits for these threads. */
  public Budget on(Workers threads) {
    return new Budget(startNanos, limitNanos, memory, cancelled, statistics, threads);
  }

  /** Returns the same limits for a search that is too brief to be worth help. */
  public Budget onOneThread() {
    return on(ONE_THREAD);
  }

  /** Returns a budget that is also cancelled while the condition holds. */
  public Budget cancelledWhen(BooleanSupplier condition) {
    return new Budget(
        startNanos,
        limitNanos,
        memory,
        () -> condition.getAsBoolean() || cancelled.getAsBoolean(),
        statistics,
        workers);
  }

  public Workers workers() {
    return workers;
  }

  public Statistics statistics() {
    return statistics;
  }

  /** A budget that ends earlier, leaving time for what has to follow. */
  public Budget leaving(long nanos) {
    return new Budget(startNanos, limitNanos - nanos, memory, cancelled, statistics, workers);
  }

  /** Returns a budget over the same memory that never expires, for work that has to be finished. */
  public Budget untimed() {
    return new Budget(startNanos, Long.MAX_VALUE, memory, () -> false, statistics, workers);
  }

  /** A budget that ends after a part of the time that is left. */
  public Budget portion(double fraction) {
    long left = Math.max(0, limitNanos - (System.nanoTime() - startNanos));
    return leaving((long) (left * (1 - fraction)));
  }

  /**
   * Returns a budget that starts now, and has the time that is left, or else this part of the whole
   * limit if that is more.
   */
  public Budget withAtLeast(double fraction) {
    long now = System.nanoTime();
    return new Budget(
        now,
        Math.max(limitNanos - (now - startNanos), (long) (limitNanos * fraction)),
        memory,
        cancelled,
        statistics,
        workers);
  }

  /** Starts the clock again, after work that is not to count. */
  public void restart() {
    startNanos = System.nanoTime();
  }

  public boolean expired() {
    return System.nanoTime() - startNanos >= limitNanos || cancelled.getAsBoolean();
  }

  /** Throws {@link LimitReached} once the time is up or the work is cancelled. */
  public void check() {
    if (expired()) {
      throw new LimitReached(cancelled.getAsBoolean() ? "cancelled" : "time limit reached");
    }
  }

  /** Accounts for memory that is about to be allocated, or throws {@link LimitReached}. */
  public void reserve(long bytes) {
    statistics.noteMemory(memory.reserve(bytes));
  }

  /** Polls before a table of so many entries is copied, unless it is too small to take any time. */
  public void checkBeforeCopying(int entries) {
    if (entries >= LONG_TO_COPY) {
      check();
    }
  }

  public void release(long bytes) {
    memory.release(bytes);
  }

  /** Returns what has been reserved here, without the shares. */
  public long memoryUsed() {
    return memory.used();
  }

  public long memoryLeft() {
    return memory.left();
  }
}
