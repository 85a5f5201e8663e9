package org.tokenjump.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tokenjump.testing.Cli;

class LockstepTest {
  /** One thread waits for its answer by then, and the other asks only later. */
  @Test
  @Timeout(60)
  void anInterruptEndsAllThreads() throws InterruptedException {
    Lockstep lockstep = new Lockstep(Cli.session().spark());
    Lockstep.SharedPass<Integer, Integer> pass = lockstep.pass("echo", questions -> questions);
    Thread caller = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(2);
    Function<Integer, Integer> rules =
        input -> {
          try {
            if (input == 1) {
              LockSupport.parkNanos(100_000_000);
              caller.interrupt();
              LockSupport.parkNanos(300_000_000);
            }
            return pass.askOne(input);
          } finally {
            ended.countDown();
          }
        };
    assertThatThrownBy(() -> lockstep.map(List.of(0, 1), rules)).hasMessage("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    ended.await();
  }
}
