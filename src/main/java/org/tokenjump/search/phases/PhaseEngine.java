package org.tokenjump.search.phases;

/** A search for fewer phases, whose course depends on the instance and the seed alone. */
interface PhaseEngine {
  /**
   * Works for about so many array accesses, and returns a plan that is no worse than the best one
   * so far.
   */
  Schedule improve(Schedule best, long work);

  /** Returns what it has proven: no plan has fewer phases. */
  default int bound() {
    return 0;
  }

  /** Whether more work can gain nothing. */
  default boolean isSpent() {
    return false;
  }

  /**
   * Saves moves in a plan whose number of phases is final. It does so briefly, even when the time
   * is up.
   */
  default Schedule polish(Schedule best) {
    return best;
  }
}
