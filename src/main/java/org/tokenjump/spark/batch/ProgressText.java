package org.tokenjump.spark.batch;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.tokenjump.model.Text;

/** What the progress line says. All times are those since the run began or was resumed. */
final class ProgressText {
  private final long instances;
  private final Map<Long, Task> running = new HashMap<>();
  private long done;
  private long doneBefore = -1;
  private String kinds = "";
  private String step = "";
  private int tasksLeft;

  private record Task(String subject, Duration began) {}

  ProgressText(long instances) {
    this.instances = instances;
  }

  /** The first count is of the records that an earlier driver has left. */
  void count(long records, String byKind) {
    doneBefore = doneBefore < 0 ? records : doneBefore;
    done = records;
    kinds = byKind;
    step = "";
  }

  long done() {
    return done;
  }

  /** Returns whether the step is another than before. */
  boolean beginStep(String name, int tasks) {
    boolean isNew = !name.equals(step);
    step = name;
    tasksLeft = tasks;
    return isNew;
  }

  void beginTask(long task, String subject, Duration now) {
    running.put(task, new Task(subject, now));
  }

  void endTask(long task) {
    running.remove(task);
    tasksLeft = Math.max(0, tasksLeft - 1);
  }

  /** The estimate supposes that the rest goes as fast as what is done. */
  String at(Duration now) {
    StringBuilder text = new StringBuilder(done + " done, " + (instances - done) + " remaining");
    text.append(kinds.isEmpty() ? "" : ": " + kinds)
        .append("; ")
        .append(clock(now))
        .append(" elapsed");
    if (done > Math.max(0, doneBefore) && done < instances) {
      double millis = (double) now.toMillis() * (instances - done) / (done - doneBefore);
      text.append(", about ").append(clock(Duration.ofMillis((long) millis))).append(" left");
    }
    running.values().stream()
        .min(Comparator.comparing(Task::began))
        .ifPresent(
            task ->
                text.append("; longest open: ")
                    .append(task.subject)
                    .append(" (")
                    .append(clock(now.minus(task.began)))
                    .append(')'));
    return Text.printable(
        text + (step.isEmpty() ? "" : "; " + step + " (" + tasksLeft + " tasks left)"));
  }

  private static String clock(Duration time) {
    return time.toHours() > 0
        ? String.format(
            Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart())
        : String.format(Locale.ROOT, "%d:%02d", time.toMinutes(), time.toSecondsPart());
  }
}
