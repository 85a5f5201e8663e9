package org.tokenjump.job;

import java.util.function.Supplier;
import org.tokenjump.io.records.Row;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.storage.Outbox;

/** Gives up on instances without loading them. */
public record GiveUpWork(Work work, String reason) implements Work {
  @Override
  public Rule rule() {
    return work.rule();
  }

  @Override
  public Row process(String id, Supplier<InstanceHandle> handle, Outbox outbox) {
    return work.refuse(id, Verdict.UNKNOWN, reason);
  }
}
