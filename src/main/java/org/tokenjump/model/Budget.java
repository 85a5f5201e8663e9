package org.tokenjump.model;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The time, memory and threads that some work may use. Memory is counted by those who allocate it,
 * so the limit does not depend on the garbage collector or on other tasks in the same JVM.
 */
public final class Budget {
  private static final Workers ONE_THREAD = new Workers(1);

  private long startNanos;
  private final long limitNanos;
  private final long memoryLimit;
  private final BooleanSupplier cancelled;
  private final Statistics statistics;
  private final Workers workers;
  private final Supplier<Focus> focus;
  private final AtomicLong memoryUsed = new AtomicLong();

  private Budget(
      long startNanos,
      long limitNanos,
      long memoryLimit,
      BooleanSupplier cancelled,
      Statistics statistics,
      Workers workers,
      Supplier<Focus> focus) {
    this.statistics = statistics;
    this.workers = workers;
    this.focus = focus;
    this.startNanos = startNanos;
    this.limitNanos = limitNanos;
    this.memoryLimit = memoryLimit;
    this.cancelled = cancelled;
  }

  /** The budget has one thread. */
  public static Budget startingNow(Duration time, long memoryBytes, BooleanSupplier cancelled) {
    return new Budget(
        System.nanoTime(),
        TimeUnit.NANOSECONDS.convert(time),
        memoryBytes,
        cancelled,
        new Statistics(),
        ONE_THREAD,
        () -> Focus.NONE);
  }

  public static Budget unlimited() {
    return startingNow(Duration.ofNanos(Long.MAX_VALUE), Long.MAX_VALUE, () -> false);
  }

  /** A budget with the same deadline and its own account over a part of the memory. */
  public Budget share(double fraction) {
    return new Budget(
        startNanos,
        limitNanos,
        (long) (memoryLimit * fraction),
        cancelled,
        statistics,
        workers,
        focus);
  }

  /**
   * As {@link #share}, with statistics of its own, so that an engine's memory can be told. The
   * focus is for choosing among engines, and does not reach into one.
   */
  public Budget shareForEngine(double fraction) {
    return new Budget(
        startNanos,
        limitNanos,
        (long) (memoryLimit * fraction),
        cancelled,
        statistics.ofEngine(),
        workers,
        () -> Focus.NONE);
  }

  /** Returns the same budget for many small searches, whose stages are not worth a log. */
  public Budget withoutLog() {
    return new Budget(
        startNanos, limitNanos, memoryLimit, cancelled, new Statistics(), workers, focus);
  }

  /** Returns the same limits for these threads. */
  public Budget on(Workers threads) {
    return new Budget(startNanos, limitNanos, memoryLimit, cancelled, statistics, threads, focus);
  }

  /**
   * Returns the same limits for one of several searches of an instance. Its focus may change, and
   * any thread may ask for it.
   */
  public Budget focusedOn(Supplier<Focus> favoured) {
    return new Budget(
        startNanos, limitNanos, memoryLimit, cancelled, statistics, workers, favoured);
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
        memoryLimit,
        () -> condition.getAsBoolean() || cancelled.getAsBoolean(),
        statistics,
        workers,
        focus);
  }

  public Workers workers() {
    return workers;
  }

  public Focus focus() {
    return focus.get();
  }

  public Statistics statistics() {
    return statistics;
  }

  /** A budget that ends earlier, leaving time for what has to follow. */
  public Budget leaving(long nanos) {
    return new Budget(
        startNanos, limitNanos - nanos, memoryLimit, cancelled, statistics, workers, focus);
  }

  /** Returns a budget over the same memory that never expires, for work that has to be finished. */
  public Budget untimed() {
    return new Budget(
        startNanos, Long.MAX_VALUE, memoryLimit, () -> false, statistics, workers, focus);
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
        memoryLimit,
        cancelled,
        statistics,
        workers,
        focus);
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
    long used;
    do {
      used = memoryUsed.get();
      if (bytes > memoryLimit - used) {
        throw new LimitReached("memory limit reached");
      }
    } while (!memoryUsed.compareAndSet(used, used + bytes));
    statistics.noteMemory(used + bytes);
  }

  public void release(long bytes) {
    memoryUsed.addAndGet(-bytes);
  }

  public long memoryUsed() {
    return memoryUsed.get();
  }

  public long memoryLeft() {
    return memoryLimit - memoryUsed.get();
  }
}
