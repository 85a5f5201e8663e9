package org.tokenjump.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FSError;

/**
 * Tries an operation on the storage a few times. A fault that lasts is {@link CannotRun}: it says
 * nothing about an instance, so it must never end up in a record.
 */
final class Attempts {
  private static final int TRIES = 3;
  private static final Duration PAUSE = Duration.ofMillis(20);

  interface Attempt<T> {
    T run() throws IOException;
  }

  private Attempts() {}

  /** The operation must be safe to repeat, even if a try that failed took effect. */
  static <T> T repeated(String verb, String path, Attempt<T> operation) {
    return persist(() -> once(verb, path, operation));
  }

  /** Repeats work that reports the storage's faults itself. Its other failures pass through. */
  static <T> T persist(Supplier<T> work) {
    for (int tried = 1; ; tried++) {
      try {
        return work.get();
      } catch (CannotRun failure) {
        if (tried == TRIES || !failure.mayPass() || Thread.currentThread().isInterrupted()) {
          throw failure;
        }
        LockSupport.parkNanos(PAUSE.toNanos() * tried * tried);
      }
    }
  }

  /**
   * Cloud clients throw unchecked exceptions, and the local file system an Error on a full disk.
   */
  static <T> T once(String verb, String path, Attempt<T> operation) {
    try {
      return operation.run();
    } catch (CannotRun | CancellationException ours) {
      throw ours;
    } catch (Exception | FSError failure) {
      throw faultOf(verb, path, failure);
    }
  }

  static CannotRun faultOf(String verb, String path, Throwable failure) {
    boolean wrapped = failure instanceof UncheckedIOException || failure instanceof FSError;
    Throwable cause = wrapped ? Objects.requireNonNullElse(failure.getCause(), failure) : failure;
    String why =
        Objects.toString(cause.getMessage(), cause.toString()).lines().findFirst().orElse("");
    return CannotRun.forNow("cannot " + verb + " " + Storage.display(path) + ": " + why);
  }
}
