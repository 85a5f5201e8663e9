package org.tokenjump.spark.batch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.job.Assignment;
import org.tokenjump.job.GiveUpWork;
import org.tokenjump.job.Work;
import org.tokenjump.spark.runtime.BackgroundJobs;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Outbox;

/**
 * Sees assignments through their tasks, with {@link IdleCores} to help the last ones. One that
 * keeps ending its executor is narrowed down to a single instance, which gets an UNKNOWN if it does
 * the same with nothing else running.
 */
final class Dispatcher {
  private static final int MOST_JOBS = 64;

  private final JavaSparkContext spark;
  private final Work work;
  private final Outbox outbox;
  private final BiConsumer<Assignment, Assignment.Receipt> commit;
  private final BackgroundJobs jobs;
  private final IdleCores idleCores;
  private final List<Assignment> ready = new ArrayList<>();
  private final Deque<Assignment> suspects = new ArrayDeque<>();
  private final List<Submission> submissions = new ArrayList<>();

  private Dispatcher(
      JavaSparkContext spark,
      BackgroundJobs jobs,
      Work work,
      Outbox outbox,
      BiConsumer<Assignment, Assignment.Receipt> commit) {
    this.spark = spark;
    this.jobs = jobs;
    this.work = work;
    this.outbox = outbox;
    this.commit = commit;
    this.idleCores = new IdleCores(spark, jobs, work, outbox);
  }

  /** The action gets one receipt for each assignment, and for each that follows from those. */
  static void complete(
      JavaSparkContext spark,
      List<Assignment> assignments,
      Work work,
      Outbox outbox,
      BiConsumer<Assignment, Assignment.Receipt> commit) {
    if (assignments.isEmpty()) {
      return;
    }
    try (BackgroundJobs jobs = new BackgroundJobs(spark)) {
      new Dispatcher(spark, jobs, work, outbox, commit).complete(assignments);
    }
  }

  private void complete(List<Assignment> assignments) {
    ready.addAll(assignments);
    while (jobs.running() > 0 || idleCores.isBusy() || !ready.isEmpty() || !suspects.isEmpty()) {
      if (!ready.isEmpty() && submissions.size() < MOST_JOBS) {
        Submission submission = submit(List.copyOf(ready), work, this::suspect);
        if (work.takesHelp()) {
          submission.admitHelpers();
        }
        ready.clear();
      } else if (jobs.running() == 0 && !suspects.isEmpty()) {
        submit(List.of(suspects.remove()), work, this::giveUp);
      }
      jobs.handleNext();
      submissions.removeIf(submission -> submission.open.isEmpty());
      idleCores.rebalance(
          ready.size() + submissions.stream().mapToInt(submission -> submission.open.size()).sum());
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
    ready.addAll(assignment.followUps(receipt.deferred()));
  }

  private Submission submit(List<Assignment> assignments, Work what, Consumer<Assignment> onLoss) {
    Submission submission = new Submission(assignments, what, onLoss);
    submissions.add(submission);
    return submission;
  }

  /** One Spark job, and the assignments of those of its tasks that are still wanted. */
  private final class Submission {
    private final Map<Integer, List<Assignment>> open = new TreeMap<>();
    private final Map<Integer, Race> races = new HashMap<>();
    private final int tasks;
    private final Consumer<Assignment> onLoss;
    private final BackgroundJobs.Job job;

    /** Whether a task may still run whose instance a helper has settled. */
    private boolean hasLosers;

    Submission(List<Assignment> assignments, Work what, Consumer<Assignment> onLoss) {
      for (int i = 0; i < assignments.size(); i++) {
        open.computeIfAbsent(i % Session.MOST_TASKS, unused -> new ArrayList<>())
            .add(assignments.get(i));
      }
      this.tasks = open.size();
      this.onLoss = onLoss;
      this.job =
          jobs.submit(
              AssignmentTasks.own(spark, List.copyOf(open.values()), what, outbox),
              this::returned,
              this::failed);
    }

    void admitHelpers() {
      open.forEach(
          (partition, own) -> {
            Assignment only = own.get(0);
            if (own.size() == 1 && only.instances() == 1) {
              Race race =
                  new Race(
                      only,
                      job,
                      partition,
                      work.options(),
                      outbox,
                      receipt -> won(partition, only, receipt));
              races.put(partition, race);
              idleCores.watch(race);
            }
          });
    }

    private void returned(int partition, List<Assignment.Receipt> receipts) {
      List<Assignment> own = open.remove(partition);
      Race race = races.remove(partition);
      if (race != null) {
        race.ownReturned(receipts.get(0));
      } else if (own != null) {
        IntStream.range(0, own.size()).forEach(i -> accept(own.get(i), receipts.get(i)));
      }
      if (open.isEmpty() && hasLosers) {
        job.cancel();
      }
    }

    /** The record is committed first, so that a task which starts again finds it. */
    private void won(int partition, Assignment assignment, Assignment.Receipt receipt) {
      accept(assignment, receipt);
      races.remove(partition);
      if (open.remove(partition) != null) {
        hasLosers = true;
        if (open.isEmpty()) {
          job.cancel();
        } else {
          job.kill(partition);
        }
      }
    }

    private void failed(Throwable failure) {
      races.values().forEach(Race::abandon);
      // Spark adds up the results of a job, though each of these is let go as it arrives.
      int culprit =
          JobFailures.exceededSetting(failure).isPresent() && open.size() < tasks
              ? -1
              : JobFailures.culprit(failure)
                  .orElseThrow(() -> new CannotRun(CannotRun.explain(failure)));
      open.forEach((partition, own) -> own.forEach(partition == culprit ? onLoss : ready::add));
      open.clear();
    }
  }
}
