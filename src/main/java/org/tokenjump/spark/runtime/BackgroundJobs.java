package org.tokenjump.spark.runtime;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.storage.CannotRun;
import scala.Function1;
import scala.Function2;
import scala.collection.Iterator;
import scala.runtime.BoxedUnit;

/**
 * Runs jobs in the background, and hands each result to the caller's thread as it arrives. Spark
 * reports one success for a partition, however many attempts it made. A thread waits for each job,
 * as Spark's asynchronous calls take collections that differ between Scala 2.12 and 2.13.
 */
public final class BackgroundJobs implements AutoCloseable {
  private static final long PAUSE_NANOS = 20_000_000;

  private final JavaSparkContext spark;
  private final String tag = "tokenjump-" + UUID.randomUUID();
  private final BlockingQueue<Runnable> arrivals = new LinkedBlockingQueue<>();
  private final Set<Thread> waiting = new HashSet<>();

  private record Gather<R>() implements Function1<Iterator<R>, Object>, Serializable {
    @Override
    public JavaSerialized<List<R>> apply(Iterator<R> results) {
      List<R> list = new ArrayList<>();
      while (results.hasNext()) {
        list.add(results.next());
      }
      return new JavaSerialized<>(list);
    }
  }

  public BackgroundJobs(JavaSparkContext spark) {
    this.spark = spark;
  }

  /**
   * The job has the group and the other properties of the calling thread, so whoever cancels that
   * group cancels it. The callbacks run inside {@link #handleNext}. No result follows a failure.
   */
  public <R> void submit(
      String description,
      JavaRDD<R> results,
      BiConsumer<Integer, List<R>> onPartition,
      Consumer<Throwable> onFailure) {
    Thread thread =
        new Thread(
            () -> {
              try {
                Stage.describe(spark, description);
                run(results, onPartition);
              } catch (Throwable failure) {
                arrivals.add(() -> onFailure.accept(failure));
              }
              Thread own = Thread.currentThread();
              arrivals.add(() -> waiting.remove(own));
            },
            "tokenjump-job");
    thread.setDaemon(true);
    waiting.add(thread);
    thread.start();
  }

  @SuppressWarnings("unchecked") // Gather made the parcel.
  private <R> void run(JavaRDD<R> results, BiConsumer<Integer, List<R>> onPartition) {
    spark.addJobTag(tag);
    Function2<Object, Object, BoxedUnit> handOver =
        (partition, serialized) -> {
          arrivals.add(
              () ->
                  onPartition.accept(
                      (Integer) partition, ((JavaSerialized<List<R>>) serialized).content()));
          return BoxedUnit.UNIT;
        };
    spark
        .sc()
        .runJob(
            results.rdd(),
            new Gather<R>(),
            handOver,
            scala.reflect.ClassTag$.MODULE$.apply(JavaSerialized.class));
  }

  public int running() {
    return waiting.size();
  }

  /** Waits until something happens to a job. One must be running. */
  public void handleNext() {
    try {
      arrivals.take().run();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CannotRun("interrupted");
    }
  }

  /** Cancels again and again, as a thread may not have submitted its job yet. */
  @Override
  public void close() {
    while (waiting.stream().anyMatch(Thread::isAlive) && !spark.sc().isStopped()) {
      spark.cancelJobsWithTag(tag);
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
