package org.tokenjump.spark.runtime;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tokenjump.model.LimitReached;
import org.tokenjump.storage.CannotRun;

/**
 * Tells the failures of a job that are about one instance, and so must cost no other its record.
 * Spark says what happened only in words.
 */
public final class JobFailures {
  public static final String EXECUTOR_DIED =
      "memory limit reached: the executor died each time it worked on this instance; add executor memory, or lower --memory-limit";

  private static final Pattern ABORTED =
      Pattern.compile(
          "Task (\\d+) in stage \\S+ failed \\d+ times.*(ExecutorLostFailure|OutOfMemoryError)");
  private static final Pattern TOO_LARGE =
      Pattern.compile(
          "spark\\.(driver\\.maxResultSize|rpc\\.message\\.maxSize|kryoserializer\\.buffer\\.max)");

  private JobFailures() {}

  /** The partition of a task that kept ending its executor. */
  public static OptionalInt culprit(Throwable failure) {
    return find(ABORTED, failure).stream()
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .findFirst();
  }

  /** The setting that has kept a task or its result from travelling. */
  public static Optional<String> exceededSetting(Throwable failure) {
    return find(TOO_LARGE, failure).map(MatchResult::group);
  }

  private static Optional<MatchResult> find(Pattern words, Throwable failure) {
    return causesOf(failure)
        .flatMap(cause -> words.matcher(String.valueOf(cause.getMessage())).results())
        .findFirst();
  }

  private static Stream<Throwable> causesOf(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
  }

  /** Runs Spark jobs, whose failure is a checked exception that no method declares. */
  public static <T> T explained(Supplier<T> jobs) {
    try {
      return jobs.get();
    } catch (RuntimeException ours) {
      throw ours;
    } catch (Exception failure) {
      throw meaningOf(failure);
    }
  }

  /** What the failure of a job means for the instances that waited for it. */
  public static RuntimeException meaningOf(Throwable failure) {
    if (culprit(failure).isPresent()) {
      return new LimitReached(EXECUTOR_DIED);
    }
    if (causesOf(failure).anyMatch(OutOfMemoryError.class::isInstance)) {
      return new LimitReached(
          "memory limit reached: the driver's heap is full; raise --driver-memory");
    }
    return exceededSetting(failure)
        .<RuntimeException>map(
            setting ->
                new LimitReached(
                    "memory limit reached: the instance has more to send than "
                        + setting
                        + " allows; raise it"))
        .orElseGet(() -> new CannotRun(CannotRun.explain(failure)));
  }
}
