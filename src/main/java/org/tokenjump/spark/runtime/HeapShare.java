package org.tokenjump.spark.runtime;

import java.util.concurrent.Semaphore;
import org.apache.spark.SparkEnv;
import org.tokenjump.job.BudgetSource;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Heap;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.options.Options;

/**
 * A task's part of its executor's heap. Limits must hold before memory runs out, since YARN and
 * Kubernetes end an executor at its first OutOfMemoryError. A task with a large graph, or a large
 * memory limit, therefore takes the shares of other tasks too, which wait for it.
 */
public final class HeapShare implements BudgetSource, AutoCloseable {
  /** A graph takes about four times its text while it is read, and may have a third of a share. */
  private static final int SHARE_PER_TEXT_BYTE = 12;

  /** The graph, its kernel, and the arrays that the rules keep for each vertex. */
  private static final int VERTEX_BYTES = 48;

  private static final int EDGE_BYTES = 16;

  private static final int SLOTS =
      Slots.perExecutor(SparkEnv.get().conf(), Runtime.getRuntime().availableProcessors());
  static final int CORES = Slots.coresOfTask(SparkEnv.get().conf());
  private static final Semaphore FREE = new Semaphore(SLOTS, true);
  private static final long SHARE = Heap.usable() / SLOTS;

  private final int shares;

  private HeapShare(int shares) {
    this.shares = shares;
  }

  public static HeapShare take(long graphText, Options options) throws InterruptedException {
    double wanted =
        (double) graphText * SHARE_PER_TEXT_BYTE
            + 1.25 * options.find(Options.MEMORY_LIMIT).orElse(0L);
    int shares = (int) Math.max(1, Math.min(SLOTS, Math.ceil(wanted / SHARE)));
    FREE.acquire(shares);
    return new HeapShare(shares);
  }

  /** A budget that starts now, and ends with the task. */
  @Override
  public Budget budget(Options options, Graph graph) {
    long room = SHARE * shares;
    long taken = (long) graph.vertexCount() * VERTEX_BYTES + graph.edgeCount() * EDGE_BYTES;
    return Budgets.of(options, Math.max(room / 8, room - taken), CORES, Tasks.killed());
  }

  /** Returns the heap for a search that has no say in what else its executor runs. */
  static long ofOneSlot() {
    return SHARE;
  }

  @Override
  public void close() {
    FREE.release(shares);
  }
}
