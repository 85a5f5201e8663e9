package org.tokenjump.search.engine;

import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;

/**
 * What several engines work on together. It comes out of the memory of the first that needs it.
 * Until it is settled, the scheduler runs just one of those engines at a time.
 */
public final class Shared<T> {
  private final Function<Budget, T> factory;
  private final Predicate<T> settled;
  private volatile @Nullable T value;

  /** The predicate tells whether the value will never change again. Any thread may ask it. */
  public Shared(Function<Budget, T> factory, Predicate<T> settled) {
    this.factory = factory;
    this.settled = settled;
  }

  public T get(Budget share) {
    T known = value;
    if (known == null) {
      known = factory.apply(share);
      value = known;
    }
    return known;
  }

  boolean isSettled() {
    T known = value;
    return known != null && settled.test(known);
  }
}
