package org.tokenjump.spark.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tokenjump.testing.Cli;

@Timeout(120)
class BackgroundJobsTest {
  private static final Set<Integer> STARTED = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean REPEATED = new AtomicBoolean();

  /** A first attempt ends only when it is killed, or once some task has been started again. */
  private static String attempt(int partition) {
    STARTED.add(partition);
    if (Tasks.isRepeated()) {
      REPEATED.set(true);
      return "repeated";
    }
    while (!REPEATED.get()) {
      Tasks.stopIfKilled();
      LockSupport.parkNanos(1_000_000);
    }
    return "first";
  }

  @Test
  void killingOneTaskLeavesTheOtherAndTheJobRunning() {
    JavaSparkContext spark = Cli.session().spark();
    Map<Integer, List<String>> results = new TreeMap<>();
    try (BackgroundJobs jobs = new BackgroundJobs(spark)) {
      BackgroundJobs.Job job =
          jobs.submit(
              Session.distribute(spark, List.of(0, 1)).map(BackgroundJobsTest::attempt),
              results::put,
              failure -> {
                throw new AssertionError(failure);
              });
      while (STARTED.size() < 2 || job.age(1).isEmpty()) {
        jobs.handleNext();
      }
      job.kill(1);
      while (jobs.running() > 0) {
        jobs.handleNext();
      }
    }
    assertThat(results).isEqualTo(Map.of(0, List.of("first"), 1, List.of("repeated")));
  }
}
