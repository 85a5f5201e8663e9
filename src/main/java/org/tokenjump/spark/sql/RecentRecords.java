package org.tokenjump.spark.sql;

import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/**
 * The last records that a task's function has made. Spark takes a registered function for
 * deterministic, and so calls it once for a filter and again for the result. The second call must
 * neither cost a search nor give another answer.
 */
public final class RecentRecords {
  /** So many calls may stand in one query. */
  private static final int KEPT = 8;

  private static final Map<Long, Deque<Call>> BY_TASK = new ConcurrentHashMap<>();

  private record Call(byte[] instance, String record) {}

  private RecentRecords() {}

  public static String orElse(byte[] instance, Supplier<String> solver) {
    TaskContext task = TaskContext.get();
    if (task == null) {
      return solver.get();
    }
    long id = task.taskAttemptId();
    Deque<Call> calls = BY_TASK.get(id);
    if (calls == null) {
      calls = new ConcurrentLinkedDeque<>();
      BY_TASK.put(id, calls);
      task.addTaskCompletionListener((TaskCompletionListener) ended -> BY_TASK.remove(id));
    }
    for (Call call : calls) {
      if (Arrays.equals(call.instance, instance)) {
        return call.record;
      }
    }
    String record = solver.get();
    calls.addFirst(new Call(instance, record));
    if (calls.size() > KEPT) {
      calls.removeLast();
    }
    return record;
  }
}
