package org.tokenjump.spark.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tokenjump.model.Heap;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cli;

class HeapShareTest {
  @Test
  @Timeout(60)
  void aHelperDoesNotWaitForTheSharesThatItsInstanceHolds() throws InterruptedException {
    Cli.session();
    Options greedy = Options.DEFAULTS.with(Options.MEMORY_LIMIT, Heap.usable());
    HeapShare own = HeapShare.take(0, greedy);
    try {
      assertThat(HeapShare.ifFree(0, greedy)).isEmpty();
    } finally {
      own.close();
    }
    HeapShare.ifFree(0, greedy).orElseThrow().close();
  }
}
