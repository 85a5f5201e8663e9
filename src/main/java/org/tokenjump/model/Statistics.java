package org.tokenjump.model;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Notes where the work on one instance goes, for its record and for {@code --verbose}. */
public final class Statistics {
  private record EngineUse(long nanos, long work, long bytes) {
    EngineUse plus(EngineUse more) {
      return new EngineUse(nanos + more.nanos, work + more.work, Math.max(bytes, more.bytes));
    }
  }

  private final long began = System.nanoTime();
  private final Map<String, EngineUse> engines = new LinkedHashMap<>();
  private final Thread owner = Thread.currentThread();
  private final Map<String, Long> stageNanos = new LinkedHashMap<>();
  private long timedNanos;
  private @Nullable Consumer<String> log;
  private @Nullable Long kernelVertices;
  private volatile Consumer<Standing> watcher = unused -> {};

  /** Only the statistics of an engine under a log measure its memory. */
  private @Nullable AtomicLong peakBytes;

  /** The watcher hears of each better plan and bound, from any thread. */
  public void reportTo(Consumer<Standing> other) {
    watcher = other;
  }

  public void report(Standing standing) {
    watcher.accept(standing);
  }

  /**
   * Runs work on a part or a restatement, whose reports the function turns into those of the whole.
   */
  public <T> T relaying(UnaryOperator<Standing> change, Supplier<T> work) {
    Consumer<Standing> outer = watcher;
    watcher = standing -> outer.accept(change.apply(standing));
    try {
      return work.get();
    } finally {
      watcher = outer;
    }
  }

  /**
   * Counts the time of some work for a stage, less that of the stages within it. Other threads than
   * the first only help, and are not timed.
   */
  public <T> T timed(String stage, Supplier<T> work) {
    if (!Thread.currentThread().equals(owner)) {
      return work.get();
    }
    long timedBefore = timedNanos;
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      long own = System.nanoTime() - start - (timedNanos - timedBefore);
      stageNanos.merge(stage, own, Long::sum);
      timedNanos += own;
    }
  }

  /** Returns the stages that have taken a millisecond or more. */
  public Map<String, Long> stageMillis() {
    Map<String, Long> millis = new LinkedHashMap<>();
    stageNanos.forEach((stage, nanos) -> millis.put(stage, nanos / 1_000_000));
    millis.values().removeIf(time -> time == 0);
    return millis;
  }

  public void logTo(Consumer<String> lines) {
    log = lines;
  }

  /** Returns statistics that measure one engine's memory, if there is a log to show it. */
  Statistics ofEngine() {
    if (log == null) {
      return this;
    }
    Statistics own = new Statistics();
    own.peakBytes = new AtomicLong();
    return own;
  }

  /** Logs that a stage has ended. The text is made only if there is a log. */
  public void stage(Supplier<String> text) {
    if (log != null) {
      log.accept(
          String.format(Locale.ROOT, "%8.3f s  %s", (System.nanoTime() - began) / 1e9, text.get()));
    }
  }

  /** Only the first kernel counts, since later ones serve to improve a sequence. */
  public void noteKernel(long vertices) {
    kernelVertices = kernelVertices == null ? vertices : kernelVertices;
  }

  /**
   * Returns null if the instance was settled, or a limit was reached, before there was a kernel.
   */
  public @Nullable Long kernelVertices() {
    return kernelVertices;
  }

  void noteMemory(long bytes) {
    if (peakBytes != null) {
      peakBytes.accumulateAndGet(bytes, Math::max);
    }
  }

  /** Adds one turn of an engine, whose own statistics know the most memory that it has held. */
  public void noteTurn(String engine, long nanos, long work, Statistics own) {
    if (own.peakBytes != null && log != null) {
      synchronized (engines) {
        engines.merge(engine, new EngineUse(nanos, work, own.peakBytes.get()), EngineUse::plus);
      }
    }
  }

  /** Logs the verdict, and the table of the engines that have run. They must all have stopped. */
  public void conclude(Outcome outcome) {
    stage(
        () ->
            (outcome.verdict() + " " + outcome.decidedBy() + outcome.reason(Long.MAX_VALUE))
                .strip());
    if (log != null && !engines.isEmpty()) {
      Consumer<String> lines = log;
      lines.accept(
          String.format("%-12s %9s %15s %12s", "engine", "seconds", "work", "memory (KiB)"));
      engines.forEach(
          (name, use) ->
              lines.accept(
                  String.format(
                      Locale.ROOT,
                      "%-12s %9.3f %15d %12d",
                      name,
                      use.nanos / 1e9,
                      use.work,
                      use.bytes >> 10)));
    }
  }
}
