package org.tokenjump.model;

import java.math.BigInteger;

/**
 * How far the search for one cost has come: the best that is found, and the bound that is proven.
 */
public record Standing(Cost cost, BigInteger best, BigInteger bound) {
  public boolean isProven() {
    return best.compareTo(bound) <= 0;
  }

  /** Joins what two searches know of the same cost. */
  public Standing with(Standing other) {
    return new Standing(cost, best.min(other.best), bound.max(other.bound));
  }
}
