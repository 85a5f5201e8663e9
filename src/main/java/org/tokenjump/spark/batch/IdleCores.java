package org.tokenjump.spark.batch;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tokenjump.job.Work;
import org.tokenjump.spark.runtime.BackgroundJobs;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.storage.Outbox;

/**
 * Shares the cores that no task needs evenly among the instances that are still open, and takes
 * them back when one does.
 */
final class IdleCores {
  private static final Logger LOG = LoggerFactory.getLogger(IdleCores.class);

  private final JavaSparkContext spark;
  private final BackgroundJobs jobs;
  private final Work work;
  private final Outbox outbox;
  private final Set<Race> races = new LinkedHashSet<>();

  /** These have had a helper. There are few, so they can be looked at after every event. */
  private final Set<Race> helped = new LinkedHashSet<>();

  IdleCores(JavaSparkContext spark, BackgroundJobs jobs, Work work, Outbox outbox) {
    this.spark = spark;
    this.jobs = jobs;
    this.work = work;
    this.outbox = outbox;
  }

  void watch(Race race) {
    races.add(race);
  }

  /** Whether a race still waits for a helper, or for its end to be noticed. */
  boolean isBusy() {
    return helped.stream().anyMatch(race -> !race.isOver());
  }

  /** The open tasks are those that run or wait, without the helpers. */
  void rebalance(int openTasks) {
    if (races.isEmpty()) {
      return;
    }
    helped.forEach(Race::tend);
    helped.removeIf(Race::isOver);
    int helpers = helped.stream().mapToInt(Race::helpers).sum();
    int idle = Math.max(0, Tasks.slots(spark, work.options()) - openTasks);
    for (; helpers > idle; helpers--) {
      Collections.max(helped, Comparator.comparingInt(Race::helpers)).dropHelper();
    }
    if (helpers < idle) {
      races.removeIf(Race::isOver);
      races.stream()
          .filter(Race::takesHelper)
          .sorted(Comparator.comparingInt(Race::helpers))
          .limit((long) idle - helpers)
          .toList()
          .forEach(this::help);
    }
  }

  private void help(Race race) {
    helped.add(race);
    race.addHelper(
        (assignment, number, timeUsed, onReturn) ->
            jobs.submit(
                AssignmentTasks.helping(spark, assignment, work, outbox, number, timeUsed),
                (partition, receipts) -> onReturn.accept(receipts),
                failure -> {
                  LOG.warn(
                      "a helper of {} has failed: {}", assignment.part(), String.valueOf(failure));
                  onReturn.accept(List.of());
                }));
  }
}
