package org.tokenjump.spark.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Supplier;
import org.tokenjump.io.Result;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.spark.batch.Subject;
import org.tokenjump.spark.batch.Work;
import org.tokenjump.spark.storage.Outbox;

/** Solves each instance. */
public record SolveWork(Pipeline pipeline) implements Work {
  @Override
  public ObjectNode process(String id, Supplier<Subject> loader, Outbox outbox) {
    Subject subject = loader.get();
    long began = System.nanoTime();
    ObjectNode record;
    try {
      record = subject.solve(pipeline).json();
    } catch (LimitReached limit) {
      record = refuse(id, Verdict.UNKNOWN, limit.reason());
    }
    subject.describe(record);
    return Result.stamp(record, began);
  }
}
