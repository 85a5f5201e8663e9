package org.tokenjump.spark.batch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.job.Assignment;
import org.tokenjump.job.GiveUpWork;
import org.tokenjump.job.Work;
import org.tokenjump.spark.runtime.BackgroundJobs;
import org.tokenjump.spark.runtime.HeapShare;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Outbox;

/**
 * Sees assignments through their tasks. One that keeps ending its executor is narrowed down to a
 * single instance, which gets an UNKNOWN if it does the same with nothing else running.
 */
final class Dispatcher {
  private static final int MOST_JOBS = 64;
  private static final int QUICK_IN_A_TASK = 32;

  private final JavaSparkContext spark;
  private final BitSet quickUnits;
  private final Work work;
  private final Outbox outbox;
  private final Progress progress;
  private final BiConsumer<Assignment, Assignment.Receipt> commit;
  private final BackgroundJobs jobs;

  private final List<Assignment> ready = new ArrayList<>();
  private final Deque<Assignment> suspects = new ArrayDeque<>();

  private Dispatcher(
      JavaSparkContext spark,
      BackgroundJobs jobs,
      BitSet quickUnits,
      Work work,
      Outbox outbox,
      Progress progress,
      BiConsumer<Assignment, Assignment.Receipt> commit) {
    this.spark = spark;
    this.jobs = jobs;
    this.quickUnits = quickUnits;
    this.work = work;
    this.outbox = outbox;
    this.progress = progress;
    this.commit = commit;
  }

  /** The action gets one receipt for each assignment, and for each that follows from those. */
  static void complete(
      JavaSparkContext spark,
      List<Assignment> assignments,
      BitSet quickUnits,
      Work work,
      Outbox outbox,
      Progress progress,
      BiConsumer<Assignment, Assignment.Receipt> commit) {
    if (assignments.isEmpty()) {
      return;
    }
    try (BackgroundJobs jobs = new BackgroundJobs(spark)) {
      new Dispatcher(spark, jobs, quickUnits, work, outbox, progress, commit).complete(assignments);
    }
  }

  private void complete(List<Assignment> assignments) {
    ready.addAll(assignments);
    while (jobs.running() > 0 || !ready.isEmpty() || !suspects.isEmpty()) {
      if (!ready.isEmpty() && jobs.running() < MOST_JOBS) {
        submit(List.copyOf(ready), work, this::suspect);
        ready.clear();
      } else if (jobs.running() == 0) {
        submit(List.of(suspects.remove()), work, this::giveUp);
      } else {
        jobs.handleNext();
      }
    }
  }

  private void suspect(Assignment assignment) {
    if (assignment.instances() == 1) {
      suspects.add(assignment);
    } else {
      accept(assignment, assignment.putOffAll(outbox));
    }
  }

  private void giveUp(Assignment killer) {
    submit(
        List.of(killer),
        new GiveUpWork(work, JobFailures.EXECUTOR_DIED),
        unused -> {
          throw new CannotRun("executors keep dying, even with nothing to solve; see their logs");
        });
  }

  private void accept(Assignment assignment, Assignment.Receipt receipt) {
    commit.accept(assignment, receipt);
    ready.addAll(assignment.followUps(receipt.deferred(), receipt.deferredIds()));
  }

  /**
   * Submits one Spark job. The action gets the assignments of a task that has ended its executor.
   */
  private void submit(List<Assignment> assignments, Work what, Consumer<Assignment> onLoss) {
    Map<Integer, List<Assignment>> open = byTask(assignments);
    int tasks = open.size();
    progress.nameNextTasks(open.values().stream().map(own -> own.get(0).inWords()).toList());
    jobs.submit(
        describe(assignments),
        receipts(spark, List.copyOf(open.values()), what, outbox, progress.counters()),
        (partition, receipts) -> {
          List<Assignment> own = requireNonNull(open.remove(partition));
          IntStream.range(0, own.size()).forEach(i -> accept(own.get(i), receipts.get(i)));
        },
        failure -> {
          // Spark adds up the results of a job, though each of these is let go as it arrives.
          int culprit =
              JobFailures.exceededSetting(failure).isPresent() && open.size() < tasks
                  ? -1
                  : JobFailures.culprit(failure)
                      .orElseThrow(() -> new CannotRun(CannotRun.explain(failure)));
          open.forEach((partition, own) -> own.forEach(partition == culprit ? onLoss : ready::add));
        });
  }

  /**
   * Each assignment has a task of its own. Only quick ones share a task, as starting one would take
   * longer than they do.
   */
  private Map<Integer, List<Assignment>> byTask(List<Assignment> assignments) {
    Map<Integer, List<Assignment>> tasks = new TreeMap<>();
    int next = 0;
    List<Assignment> shared = List.of();
    for (Assignment assignment : assignments) {
      boolean isQuick = assignment.only().length == 0 && quickUnits.get(assignment.unitIndex());
      List<Assignment> task =
          isQuick && shared.size() % QUICK_IN_A_TASK != 0
              ? shared
              : tasks.computeIfAbsent(next++ % Session.MOST_TASKS, unused -> new ArrayList<>());
      task.add(assignment);
      shared = isQuick ? task : shared;
    }
    return tasks;
  }

  private static String describe(List<Assignment> assignments) {
    Assignment first = assignments.get(0);
    return assignments.size() == 1
        ? "unit " + first.part() + ", with " + first.inWords()
        : "units "
            + first.part()
            + " to "
            + assignments.get(assignments.size() - 1).part()
            + ", with "
            + assignments.stream().mapToLong(Assignment::instances).sum()
            + " instances";
  }

  /** This is static, so that a task gets just the arguments. */
  private static JavaRDD<Assignment.Receipt> receipts(
      JavaSparkContext spark,
      List<List<Assignment>> tasks,
      Work work,
      Outbox outbox,
      RecordCounters counters) {
    return Session.distribute(spark, tasks)
        .flatMap(List::iterator)
        .map(
            assignment -> {
              try (HeapShare share =
                  HeapShare.take(assignment.unit().graphBytes(), work.options())) {
                return counters.count(assignment.run(work, outbox, share));
              }
            });
  }
}
