package org.tokenjump.job;

import java.util.function.Supplier;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Seeds;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;

/** Solves each instance. */
public record SolveWork(Options options, boolean takesHelp) implements Work {
  /** Each instance gets the same cores, as it must where times are compared. */
  public SolveWork(Options options) {
    this(options, false);
  }

  /** Help changes which sequence is found, so whoever asks for one thread gets none. */
  public static SolveWork helped(Options options) {
    return new SolveWork(options, options.find(Options.THREADS).orElse(0) != 1);
  }

  @Override
  public Work forHelper(int number) {
    return new SolveWork(
        options.with(Options.SEED, Seeds.ofOtherTask(options.get(Options.SEED), number)));
  }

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
    return new Result(id, decision, assumes, handle.sizes(), Work.millisSince(began));
  }
}
