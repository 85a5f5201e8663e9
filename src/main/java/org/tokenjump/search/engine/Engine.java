package org.tokenjump.search.engine;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Outcome;

/**
 * A search that advances in small steps, so that several can share a thread. One thread at a time
 * runs it, but not always the same. Its course depends on the instance and the seed alone. A step
 * may throw {@link org.tokenjump.model.LimitReached}.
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

  /** Does the same, and gives up with Unknown after that work. */
  default Outcome runWithin(long totalWork) {
    return Objects.requireNonNullElse(
        runFor(totalWork), new Outcome.Unknown("work limit reached", 0));
  }

  /** Steps until there is an outcome. */
  default Outcome run() {
    return requireNonNull(runFor(Long.MAX_VALUE));
  }

  /** Returns the same search, with its outcome passed through a function. */
  default Engine map(UnaryOperator<Outcome> change) {
    return new Mapped(this, change);
  }

  /** The factor by which it asks for more than its usual share of the work. */
  default double priority() {
    return 1;
  }

  /** What has been proven so far about the shortest length. */
  default Bound bound() {
    return Bound.NONE;
  }

  /** An engine whose outcome is known already. */
  record Done(Outcome step) implements Engine {
    @Override
    public long work() {
      return 0;
    }
  }

  /** See {@link Engine#map}. */
  record Mapped(Engine inner, UnaryOperator<Outcome> change) implements Engine {
    @Override
    public @Nullable Outcome step() {
      Outcome outcome = inner.step();
      return outcome == null ? null : change.apply(outcome);
    }

    @Override
    public long work() {
      return inner.work();
    }

    @Override
    public Bound bound() {
      Bound own = inner.bound();
      return own.equals(Bound.NONE) ? own : change.apply(new Outcome.Unknown("", own)).bound();
    }

    @Override
    public double priority() {
      return inner.priority();
    }
  }
}
