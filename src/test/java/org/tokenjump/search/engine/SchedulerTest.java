package org.tokenjump.search.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Workers;

/** Engines side by side, with stand-ins that can only end if the scheduler does its part. */
@Timeout(60)
class SchedulerTest {
  private static final Outcome NO = new Outcome.No("test", new Proof.Lacking(""));

  private final Budget budget = Budget.unlimited().on(new Workers(4, 0));
  private final Scheduler scheduler = new Scheduler(budget);

  private static Engine stepping(Supplier<Outcome> step) {
    return new Engine() {
      private long work;

      @Override
      public Outcome step() {
        work += 10_000;
        return step.get();
      }

      @Override
      public long work() {
        return work;
      }
    };
  }

  private void addEndlessStep(CountDownLatch begun) {
    scheduler.add(
        "endless",
        1,
        0.1,
        share ->
            stepping(
                () -> {
                  begun.countDown();
                  while (true) {
                    share.check();
                    Thread.yield();
                  }
                }));
  }

  private Outcome run() {
    return budget.workers().during(scheduler::run);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aVerdictCancelsTheStepsThatAreUnderWay(boolean ownerIsStuck) {
    CountDownLatch begun = new CountDownLatch(2);
    if (ownerIsStuck) {
      addEndlessStep(begun);
    }
    scheduler.add("decides", 1, 0.1, share -> stepping(() -> begun.getCount() == 0 ? NO : null));
    addEndlessStep(begun);
    addEndlessStep(begun);
    assertThat(run()).isEqualTo(NO);
  }

  @Test
  void whatAHelperThrowsReachesTheOwner() {
    addEndlessStep(new CountDownLatch(1));
    scheduler.add(
        "broken",
        1,
        0.1,
        share -> {
          throw new OutOfMemoryError("test");
        });
    assertThatThrownBy(this::run).isInstanceOf(OutOfMemoryError.class).hasMessage("test");
  }

  @Test
  void enginesThatShareSomethingRunOneAtATimeUntilItIsSettled() {
    AtomicInteger steps = new AtomicInteger();
    AtomicInteger inside = new AtomicInteger();
    Shared<AtomicInteger> shared = new Shared<>(share -> steps, count -> count.get() > 2000);
    for (int engine = 0; engine < 3; engine++) {
      scheduler.add(
          "sharing",
          1,
          0.1,
          share ->
              stepping(
                  () -> {
                    boolean together = inside.incrementAndGet() > 1;
                    assertThat(together && shared.get(share).get() <= 2000).isFalse();
                    shared.get(share).incrementAndGet();
                    LockSupport.parkNanos(10_000);
                    inside.decrementAndGet();
                    return together ? NO : null;
                  }));
      scheduler.letLastUse(shared);
    }
    scheduler.add("apart", 1, 0.1, share -> stepping(() -> null));
    assertThat(run()).isEqualTo(NO);
  }

  @Test
  void helpersLeaveASchedulerThatIsPaused() {
    for (int engine = 0; engine < 4; engine++) {
      scheduler.add("idle", 1, 0.1, share -> stepping(() -> null));
    }
    int free =
        budget
            .workers()
            .during(
                () -> {
                  assertThat(scheduler.runFor(10_000_000)).isNull();
                  while (budget.workers().free() < 3) {
                    Thread.yield();
                  }
                  return budget.workers().free();
                });
    assertThat(free).isEqualTo(3);
  }
}
