package org.tokenjump.solver.internal;

import java.util.function.BooleanSupplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Heap;
import org.tokenjump.model.Workers;
import org.tokenjump.solver.internal.options.Options;

/** Makes the budget that the options give one search. */
public final class Budgets {
  private static final double USUAL_SHARE = 0.6;
  private static final double LARGEST_SHARE = 0.8;

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private Budgets() {}

  /** The budget starts now, and is for the only search in this JVM. */
  public static Budget of(Options options) {
    return of(options, () -> false);
  }

  public static Budget of(Options options, BooleanSupplier cancelled) {
    return of(options, Heap.usable(), CORES, cancelled);
  }

  /**
   * The budget starts now, and stays within the heap that is left, whatever the options say. It has
   * a thread for each of the cores, unless they say otherwise.
   */
  public static Budget of(Options options, long heapLeft, int cores, BooleanSupplier cancelled) {
    if (options.get(Options.VERBOSE)) {
      VerboseLog.load();
    }
    long memory = options.find(Options.MEMORY_LIMIT).orElse((long) (heapLeft * USUAL_SHARE));
    Budget budget =
        Budget.startingNow(
                options.get(Options.TIME_LIMIT),
                Math.min(memory, (long) (heapLeft * LARGEST_SHARE)),
                cancelled)
            .on(new Workers(options.find(Options.THREADS).orElse(cores)));
    if (options.get(Options.VERBOSE)) {
      budget.statistics().logTo(VerboseLog::info);
    }
    return budget;
  }
}
