package org.tokenjump.spark.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.scheduler.TaskInfo;

/** Listens for the tasks of some job groups, each of which has one stage. */
final class RunningTasks extends SparkListener {
  private static final String GROUP = "spark.jobGroup.id";

  /** An attempt that an executor is working on, and when the driver heard of it. */
  record Attempt(long id, long beganNanos, boolean isFirst) {}

  private record Task(String group, int partition) {}

  private final String prefix;
  private final Map<Integer, String> groupOfStage = new HashMap<>();
  private final Map<Task, List<Attempt>> running = new HashMap<>();

  RunningTasks(String prefix) {
    this.prefix = prefix;
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted submitted) {
    String group =
        Objects.requireNonNullElseGet(submitted.properties(), Properties::new)
            .getProperty(GROUP, "");
    if (group.startsWith(prefix)) {
      groupOfStage.put(submitted.stageInfo().stageId(), group);
    }
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart start) {
    String group = groupOfStage.get(start.stageId());
    TaskInfo info = start.taskInfo();
    if (group != null) {
      running
          .computeIfAbsent(new Task(group, info.index()), unused -> new ArrayList<>())
          .add(new Attempt(info.taskId(), System.nanoTime(), info.attemptNumber() == 0));
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
    Task task = new Task(groupOfStage.getOrDefault(end.stageId(), ""), end.taskInfo().index());
    List<Attempt> attempts = running.get(task);
    if (attempts != null
        && attempts.removeIf(attempt -> attempt.id == end.taskInfo().taskId())
        && attempts.isEmpty()) {
      running.remove(task);
    }
  }

  synchronized List<Attempt> of(String group, int partition) {
    return List.copyOf(running.getOrDefault(new Task(group, partition), List.of()));
  }

  synchronized boolean isEmpty() {
    return running.isEmpty();
  }
}
