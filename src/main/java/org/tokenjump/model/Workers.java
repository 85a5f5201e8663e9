package org.tokenjump.model;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that one instance may use: the caller's own, and spare ones that help it. They exist
 * only within {@link #during}, and only once a search has asked for them, so a small instance never
 * starts one.
 */
public final class Workers {
  /** A search does so much work by itself before it asks for help: a few milliseconds. */
  private static final long USUAL_WORK_ALONE = 2_000_000;

  private final int threads;
  private final long workAlone;
  private final List<Thread> started = new ArrayList<>();
  private @Nullable ExecutorService pool;
  private volatile int spare;
  private volatile boolean dismissed;
  private boolean open;
  private final LongAdder spareNanos = new LongAdder();

  public Workers(int threads) {
    this(threads, USUAL_WORK_ALONE);
  }

  public Workers(int threads, long workAlone) {
    this.threads = threads;
    this.workAlone = workAlone;
  }

  /** Their number, with the caller's own. */
  public int threads() {
    return threads;
  }

  /** How many spare threads have nothing to do just now. */
  public int free() {
    return spare;
  }

  /** Up to this much work a search takes one course, however many threads there are. */
  public long workAlone() {
    return workAlone;
  }

  /** Whether what the spare threads still do is no longer wanted. */
  public boolean dismissed() {
    return dismissed;
  }

  /** Returns the processor time of the spare threads that have ended. */
  public long spareProcessorNanos() {
    return spareNanos.sum();
  }

  public static long processorNanosOfThisThread() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** Runs work that may ask for help. All spare threads have ended when it returns or throws. */
  public <T> T during(Supplier<T> work) {
    if (threads == 1 || !tryOpen()) {
      return work.get();
    }
    try {
      return work.get();
    } finally {
      dismiss();
    }
  }

  /** Starts a job on a spare thread, if one is free. The job must catch what it throws. */
  public boolean tryStart(Runnable job) {
    return spare > 0 && start(job);
  }

  /**
   * Runs a job on this thread and on each spare one that is free, up to a number in all, and waits
   * for them. Each gets its own number from 0, and the first failure is thrown here.
   */
  public void onEach(int most, IntConsumer job) {
    List<CompletableFuture<@Nullable Void>> others = new ArrayList<>();
    for (int next = 1; next < most && spare > 0; next++) {
      int number = others.size() + 1;
      CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
      if (start(() -> run(job, number, done))) {
        others.add(done);
      }
    }
    CompletableFuture<@Nullable Void> own = new CompletableFuture<>();
    run(job, 0, own);
    others.add(own);
    try {
      CompletableFuture.allOf(others.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException failure) {
      throw causeOf(failure);
    }
  }

  /** Returns, or throws, what a job on another thread has thrown, as if it had run on this one. */
  public static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return (RuntimeException) failure;
  }

  /** Does the same for a job that was waited for. */
  public static RuntimeException causeOf(CompletionException failure) {
    return unchecked(Objects.requireNonNullElse(failure.getCause(), failure));
  }

  private static void run(IntConsumer job, int number, CompletableFuture<@Nullable Void> done) {
    try {
      job.accept(number);
      done.complete(null);
    } catch (RuntimeException | Error failure) {
      done.completeExceptionally(failure);
    }
  }

  private synchronized boolean tryOpen() {
    if (open) {
      return false;
    }
    open = true;
    spare = threads - 1;
    return true;
  }

  private synchronized boolean start(Runnable job) {
    if (spare == 0 || dismissed) {
      return false;
    }
    if (pool == null) {
      pool = Executors.newFixedThreadPool(threads - 1, this::newThread);
    }
    pool.execute(
        () -> {
          try {
            job.run();
          } finally {
            release();
          }
        });
    spare--;
    return true;
  }

  private synchronized void release() {
    spare++;
  }

  private synchronized Thread newThread(Runnable body) {
    Thread thread =
        new Thread(
            () -> {
              try {
                body.run();
              } finally {
                spareNanos.add(processorNanosOfThisThread());
              }
            },
            "tokenjump-worker-" + (started.size() + 1));
    thread.setDaemon(true);
    started.add(thread);
    return thread;
  }

  private void dismiss() {
    List<Thread> ending;
    synchronized (this) {
      dismissed = true;
      if (pool != null) {
        pool.shutdown();
      }
      ending = List.copyOf(started);
    }
    ending.forEach(Workers::join);
    synchronized (this) {
      started.clear();
      pool = null;
      spare = 0;
      open = false;
      dismissed = false;
    }
  }

  /** An interrupt is how a caller cancels, so it is kept for that caller to see. */
  private static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException interrupt) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
