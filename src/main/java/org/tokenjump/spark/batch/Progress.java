package org.tokenjump.spark.batch;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.tokenjump.job.StatusLine;
import org.tokenjump.job.Tally;
import org.tokenjump.model.Text;
import org.tokenjump.solver.internal.VerboseLog;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.Stage;

/**
 * Follows a run, and shows how far it is: on a terminal in one line that is rewritten, and in a log
 * now and then.
 */
public final class Progress extends SparkListener implements AutoCloseable {
  /** This property of a job leads to the names of its tasks. */
  private static final String TASKS = "tokenjump.tasks";

  private final long began = System.nanoTime();
  private final JavaSparkContext spark;
  private final StatusLine line;
  private final ProgressText text;
  private final RecordCounters counters;
  private final boolean verbose;
  private final Map<String, List<String>> tasksOfJob = new HashMap<>();
  private final Map<Integer, List<String>> tasksOfStage = new HashMap<>();
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final ScheduledFuture<?> ticks;

  public Progress(JavaSparkContext spark, long instances, Options options) {
    this.spark = spark;
    this.verbose = options.get(Options.VERBOSE);
    this.line = new StatusLine(options);
    this.text = new ProgressText(instances);
    this.counters = RecordCounters.of(spark);
    spark.sc().addSparkListener(this);
    this.ticks = clock.scheduleAtFixedRate(this::print, 1, 1, TimeUnit.SECONDS);
  }

  RecordCounters counters() {
    return counters;
  }

  synchronized void show(Tally tally) {
    text.count(tally.total(), tally.toString());
    print();
  }

  /** Counts progress for work that has no tally. */
  public synchronized void advance(long more) {
    text.count(text.done(), "");
    text.count(text.done() + more, "");
    print();
  }

  /** Says what each task works on, in the job that this thread submits next. */
  synchronized void nameNextTasks(List<String> subjects) {
    String job = UUID.randomUUID().toString();
    tasksOfJob.put(job, subjects);
    spark.setLocalProperty(TASKS, job);
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted submitted) {
    Properties properties = Objects.requireNonNullElseGet(submitted.properties(), Properties::new);
    Optional.ofNullable(tasksOfJob.remove(properties.getProperty(TASKS, "")))
        .ifPresent(subjects -> tasksOfStage.put(submitted.stageInfo().stageId(), subjects));
    String step = Text.printable(properties.getProperty(Stage.STEP, ""));
    if (text.beginStep(step, submitted.stageInfo().numTasks()) && verbose && !step.isEmpty()) {
      VerboseLog.info(step);
    }
    print();
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart started) {
    List<String> subjects = tasksOfStage.get(started.stageId());
    if (subjects != null) {
      text.beginTask(
          started.taskInfo().taskId(), subjects.get(started.taskInfo().partitionId()), elapsed());
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd ended) {
    text.endTask(ended.taskInfo().taskId());
  }

  @Override
  public synchronized void onStageCompleted(SparkListenerStageCompleted completed) {
    tasksOfStage.remove(completed.stageInfo().stageId());
  }

  private synchronized void print() {
    Duration now = elapsed();
    line.showOrLog(() -> text.at(now), now);
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  @Override
  public void close() {
    ticks.cancel(false);
    clock.shutdown();
    spark.sc().removeSparkListener(this);
    spark.setLocalProperty(TASKS, null);
    line.close();
  }
}
