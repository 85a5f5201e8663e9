package org.tokenjump.model;

/**
 * No plan that parks at most so many tokens at once, and links at most so many moves, has a lower
 * cost than this bound.
 */
public record CostBound(Cost cost, Bound bound, int places, int together) {
  /** A bound for so many parking places, or so many linked moves, holds for all plans. */
  public static final int ANY = Integer.MAX_VALUE;

  public boolean holdsFor(int parked, int linked) {
    return parked <= places && linked <= together;
  }
}
