package org.tokenjump.job;

import java.util.function.Supplier;
import org.tokenjump.io.records.Row;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;

/** Gives up on instances without loading them. */
public record GiveUpWork(Work work, String reason) implements Work {
  @Override
  public Options options() {
    return work.options();
  }

  @Override
  public Row process(String id, Supplier<InstanceHandle> handle, Outbox outbox) {
    return work.refuse(id, Verdict.UNKNOWN, reason);
  }
}
