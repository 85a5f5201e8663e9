package org.tokenjump.search.engine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Outcome;

/**
 * A search that advances in small steps, so that several can share one thread. Its course depends
 * on the instance and the seed alone. A step may throw {@link org.tokenjump.model.LimitReached}.
 */
public interface Engine {
  /** Does a little work. Returns the outcome once there is one: Unknown if the engine gives up. */
  @Nullable Outcome step();

  /** The work done so far, in units of roughly one array access. */
  long work();

  /** Steps until there is an outcome, or else until so much work has been done in all. */
  default @Nullable Outcome runFor(long totalWork) {
    Outcome outcome;
    do {
      outcome = step();
    } while (outcome == null && work() < totalWork);
    return outcome;
  }

  /** Steps until there is an outcome. */
  default Outcome run() {
    return requireNonNull(runFor(Long.MAX_VALUE));
  }

  /** The factor by which it asks for more than its usual share of the work. */
  default double priority() {
    return 1;
  }

  /** What has been proven so far about the shortest length. */
  default long lowerBound() {
    return 0;
  }
}
