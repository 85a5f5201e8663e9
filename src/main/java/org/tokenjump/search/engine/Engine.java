package org.tokenjump.search.engine;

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

  /** What has been proven so far about the shortest length. */
  default long lowerBound() {
    return 0;
  }
}
