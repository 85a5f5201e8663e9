package org.tokenjump.job;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Usage;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Workers;
import org.tokenjump.solver.internal.options.Options;

/**
 * Measures the work on one instance, on the thread that makes the meter and on those of the budgets
 * that it is shown.
 */
public final class Meter {
  private final Options options;
  private final long began = System.nanoTime();
  private final long processorAtStart = Workers.processorNanosOfThisThread();
  private final List<Budget> budgets = new ArrayList<>();
  private long memoryLimit;

  public Meter(Options options) {
    this.options = options;
  }

  /** Returns what the options alone say. */
  public static Usage limitsOf(Options options) {
    return limits(
        options,
        options.find(Options.MEMORY_LIMIT).orElse(null),
        options.find(Options.THREADS).map(Integer::longValue).orElse(null));
  }

  public static Usage limits(Options options, @Nullable Long memory, @Nullable Long threads) {
    return new Usage(
        null,
        null,
        null,
        options.get(Options.SEED),
        options.get(Options.TIME_LIMIT).toMillis(),
        memory,
        threads);
  }

  /** Takes a budget that is still unused. The first is that of the search. */
  public Budget watch(Budget budget) {
    memoryLimit = budgets.isEmpty() ? budget.memoryLeft() : memoryLimit;
    budgets.add(budget);
    return budget;
  }

  public long millis() {
    return Work.millisSince(began);
  }

  public Usage usage() {
    Budget search = budgets.get(0);
    long nanos = Workers.processorNanosOfThisThread() - processorAtStart;
    for (Budget budget : budgets) {
      nanos += budget.workers().spareProcessorNanos();
    }
    return limits(options, memoryLimit, (long) search.workers().threads())
        .having(
            processorAtStart < 0 ? null : nanos / 1_000_000,
            search.statistics().stageMillis(),
            null);
  }
}
