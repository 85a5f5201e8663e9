package org.tokenjump.spark.runtime;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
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
  private static final long PAUSE_NANOS = 5_000_000;

  /** A cancelled task writes no more files once it knows, and the news takes a moment. */
  private static final Duration LAST_TASKS = Duration.ofMillis(100);

  private final JavaSparkContext spark;
  private final String prefix = "tokenjump-" + UUID.randomUUID() + "-";
  private final BlockingQueue<Runnable> arrivals = new LinkedBlockingQueue<>();
  private final Map<Job, Thread> waiting = new HashMap<>();
  private final RunningTasks tasks = new RunningTasks(prefix);
  private int submitted;
  private boolean anyKilled;

  /** A job that was submitted. Each has a group of its own, by which Spark cancels it. */
  public final class Job {
    private final String group = prefix + submitted++;
    private boolean cancelled;

    /** How long the first attempt at a partition has been running, if it is. */
    public Optional<Duration> age(int partition) {
      return tasks.of(group, partition).stream()
          .filter(RunningTasks.Attempt::isFirst)
          .map(attempt -> Duration.ofNanos(System.nanoTime() - attempt.beganNanos()))
          .findAny();
    }

    /** Ends the attempts at one partition. Spark starts another, and counts no failure. */
    public void kill(int partition) {
      anyKilled = true;
      tasks
          .of(group, partition)
          .forEach(
              attempt ->
                  spark
                      .sc()
                      .killTaskAttempt(
                          attempt.id(), false, "another task has solved the instance"));
    }

    /** None of its callbacks runs afterwards. */
    public void cancel() {
      anyKilled = true;
      cancelled = true;
      spark.cancelJobGroup(group);
    }

    private void deliver(Runnable callback) {
      arrivals.add(
          () -> {
            if (!cancelled) {
              callback.run();
            }
          });
    }
  }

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
    spark.sc().addSparkListener(tasks);
  }

  /** The callbacks run inside {@link #handleNext}. No result follows a failure. */
  public <R> Job submit(
      JavaRDD<R> results, BiConsumer<Integer, List<R>> onPartition, Consumer<Throwable> onFailure) {
    Job job = new Job();
    Thread thread =
        new Thread(
            () -> {
              try {
                run(job, results, onPartition);
              } catch (Throwable failure) {
                job.deliver(() -> onFailure.accept(failure));
              }
              arrivals.add(() -> waiting.remove(job));
            },
            "tokenjump-job");
    thread.setDaemon(true);
    waiting.put(job, thread);
    thread.start();
    return job;
  }

  @SuppressWarnings("unchecked") // Gather made the parcel.
  private <R> void run(Job job, JavaRDD<R> results, BiConsumer<Integer, List<R>> onPartition) {
    spark.setJobGroup(job.group, "tokenjump: instances", false);
    Function2<Object, Object, BoxedUnit> handOver =
        (partition, serialized) -> {
          job.deliver(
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

  /** Waits until something happens to a job, but no longer than a moment. */
  public void handleNext() {
    try {
      Runnable next = arrivals.poll(4 * PAUSE_NANOS, TimeUnit.NANOSECONDS);
      if (next != null) {
        next.run();
      } else {
        // A thread may not have submitted its job yet when that is cancelled.
        waiting.keySet().stream().filter(job -> job.cancelled).forEach(Job::cancel);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CannotRun("interrupted");
    }
  }

  @Override
  public void close() {
    while (waiting.values().stream().anyMatch(Thread::isAlive) && !spark.sc().isStopped()) {
      waiting.keySet().forEach(Job::cancel);
      LockSupport.parkNanos(4 * PAUSE_NANOS);
    }
    long deadline = System.nanoTime() + LAST_TASKS.toNanos();
    while (anyKilled
        && !tasks.isEmpty()
        && System.nanoTime() - deadline < 0
        && !spark.sc().isStopped()) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    spark.sc().removeSparkListener(tasks);
  }
}
