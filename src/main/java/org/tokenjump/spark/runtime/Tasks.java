package org.tokenjump.spark.runtime;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.model.Budget;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.options.Options;

/** Ties a search to the Spark task that runs it, if there is one. */
public final class Tasks {
  private Tasks() {}

  /**
   * A budget that starts now, shares the heap with the executor's other tasks, and ends with this
   * one.
   */
  public static Budget budget(Options options) {
    return Budgets.of(options, HeapShare.ofOneSlot(), HeapShare.CORES, killed());
  }

  public static long heapOfThisOne() {
    return HeapShare.ofOneSlot();
  }

  static BooleanSupplier killed() {
    TaskContext task = TaskContext.get();
    return () -> task != null && task.isInterrupted();
  }

  /** A killed task must not go on to write its cancelled searches as results. */
  public static void stopIfKilled() {
    if (killed().getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** The heap that one task may count on, as the driver can tell from the settings. */
  public static long heapOfOne(JavaSparkContext spark) {
    long heap =
        spark.isLocal()
            ? Runtime.getRuntime().maxMemory()
            : (long) spark.sc().executorMemory() << 20;
    return heap / Slots.perExecutor(spark.sc().conf(), Runtime.getRuntime().availableProcessors());
  }
}
