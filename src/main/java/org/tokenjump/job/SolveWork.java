package org.tokenjump.job;

import java.util.function.Supplier;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;

/** Solves each instance. */
public record SolveWork(Options options) implements Work {
  @Override
  public Row process(String id, Supplier<InstanceHandle> loader, Outbox outbox) {
    InstanceHandle handle = loader.get();
    long began = System.nanoTime();
    Decision decision;
    String assumes = "";
    try {
      decision = handle.solve(options);
      assumes = handle.assumes(options);
    } catch (LimitReached limit) {
      decision = Decision.without(Verdict.UNKNOWN, limit.reason());
    }
    return new Result(
        id, decision, assumes, handle.sizes(), Work.millisSince(began), handle.usage(options));
  }
}
