package org.tokenjump.spark.batch;

import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.job.Assignment;
import org.tokenjump.job.HelpSignal;
import org.tokenjump.job.Work;
import org.tokenjump.model.Budget;
import org.tokenjump.spark.runtime.HeapShare;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;

/**
 * What a task does with its assignments. The methods are static, so that a task gets just their
 * arguments.
 */
final class AssignmentTasks {
  private AssignmentTasks() {}

  /**
   * A task that was killed because a helper has won is started again by Spark, and then has nothing
   * to do.
   */
  static JavaRDD<Assignment.Receipt> own(
      JavaSparkContext spark, List<List<Assignment>> tasks, Work work, Outbox outbox) {
    return Session.distribute(spark, tasks)
        .flatMap(List::iterator)
        .filter(
            assignment ->
                !(work.takesHelp()
                    && Tasks.isRepeated()
                    && RunFolder.isCommitted(outbox, assignment.part())))
        .map(
            assignment ->
                run(
                    HeapShare.take(assignment.unit().graphBytes(), work.options()),
                    assignment,
                    work,
                    outbox,
                    work.takesHelp() && assignment.instances() == 1
                        ? listeningTo(new HelpSignal(assignment, outbox))
                        : UnaryOperator.identity()));
  }

  private static UnaryOperator<Budget> listeningTo(HelpSignal signal) {
    return budget -> budget.focusedOn(signal);
  }

  /**
   * A helper has the time that the instance's own task has left. It gets one attempt, as it may be
   * what ends its executor.
   */
  static JavaRDD<Assignment.Receipt> helping(
      JavaSparkContext spark,
      Assignment assignment,
      Work work,
      Outbox outbox,
      int number,
      Duration timeUsed) {
    Work own = work.forHelper(number);
    return Session.distribute(spark, List.of(assignment))
        .filter(unused -> !Tasks.isRepeated())
        .flatMap(
            same ->
                HeapShare.ifFree(same.unit().graphBytes(), own.options())
                    .map(
                        share ->
                            run(
                                share,
                                same,
                                own,
                                outbox,
                                budget ->
                                    budget
                                        .leaving(timeUsed.toNanos())
                                        .focusedOn(() -> HelpSignal.focusOfHelper(number))))
                    .stream()
                    .iterator());
  }

  private static Assignment.Receipt run(
      HeapShare share,
      Assignment assignment,
      Work work,
      Outbox outbox,
      UnaryOperator<Budget> change) {
    try (share) {
      return assignment.run(
          work, outbox, (options, graph) -> change.apply(share.budget(options, graph)));
    }
  }
}
