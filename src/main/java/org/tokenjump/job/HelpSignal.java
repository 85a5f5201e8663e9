package org.tokenjump.job;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.tokenjump.model.Focus;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;

/**
 * A file by which the driver tells an instance's own task that helpers have joined it. That task
 * then favours the engines that they do not. Spark has no public way to tell a running task
 * anything but to end.
 */
public final class HelpSignal implements Supplier<Focus> {
  /**
   * An instance gets no help before it has run this long, so a quick one always gets the same
   * record.
   */
  public static final Duration DELAY = Duration.ofMillis(200);

  private static final Focus WITH_HELP = new Focus(2);
  private static final long SHORTEST_PAUSE_NANOS = 30_000_000;

  /** The task looks ever more seldom, as many may be running on a remote storage. */
  private static final int PAUSES_PER_AGE = 6;

  /**
   * A helper starts from nothing, and runs its engines about 1.8 times as fast. So it has caught up
   * at this multiple of the age at which it joined, and until then the task keeps all engines
   * going.
   */
  private static final double CATCHING_UP = 2.25;

  private final Outbox outbox;
  private final String path;
  private final long began = System.nanoTime();
  private final AtomicLong nextLook = new AtomicLong(DELAY.toNanos());
  private volatile double caughtUpAt = Double.POSITIVE_INFINITY;

  public HelpSignal(Assignment assignment, Outbox outbox) {
    this.outbox = outbox;
    this.path = Storage.child(outbox.drafts(), assignment.part() + ".helped");
  }

  /** Helpers are numbered from 1. */
  public static Focus focusOfHelper(int number) {
    return new Focus(WITH_HELP.number() + number);
  }

  public void raise() {
    outbox.storage().write(path, out -> {});
  }

  public void lower() {
    outbox.storage().delete(path);
  }

  @Override
  public Focus get() {
    long age = System.nanoTime() - began;
    long due = nextLook.get();
    if (age >= due
        && nextLook.compareAndSet(
            due, age + Math.max(SHORTEST_PAUSE_NANOS, age / PAUSES_PER_AGE))) {
      try {
        caughtUpAt =
            outbox.storage().exists(path)
                ? Math.min(caughtUpAt, CATCHING_UP * age)
                : Double.POSITIVE_INFINITY;
      } catch (CannotRun unreadable) {
        // The search is right under any focus, and a fault that lasts shows when its record is
        // written.
      }
    }
    return age >= caughtUpAt ? WITH_HELP : Focus.NONE;
  }
}
