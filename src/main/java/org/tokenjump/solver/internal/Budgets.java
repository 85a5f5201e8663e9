package org.tokenjump.solver.internal;

import java.util.function.BooleanSupplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Heap;
import org.tokenjump.solver.internal.options.Options;

/** Makes the budget that the options give one search. */
public final class Budgets {
  private static final double USUAL_SHARE = 0.6;
  private static final double LARGEST_SHARE = 0.8;

  private Budgets() {}

  /** The budget starts now, and is for the only search in this JVM. */
  public static Budget of(Options options) {
    return of(options, Heap.usable(), () -> false);
  }

  /** The budget starts now, and stays within the heap that is left, whatever the options say. */
  public static Budget of(Options options, long heapLeft, BooleanSupplier cancelled) {
    if (options.get(Options.VERBOSE)) {
      VerboseLog.load();
    }
    long memory = options.find(Options.MEMORY_LIMIT).orElse((long) (heapLeft * USUAL_SHARE));
    Budget budget =
        Budget.startingNow(
            options.get(Options.TIME_LIMIT),
            Math.min(memory, (long) (heapLeft * LARGEST_SHARE)),
            cancelled);
    if (options.get(Options.VERBOSE)) {
      budget.statistics().logTo(VerboseLog::info);
    }
    return budget;
  }
}
