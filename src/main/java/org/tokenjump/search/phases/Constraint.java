package org.tokenjump.search.phases;

/**
 * A limit on the phases in which moves may stand. {@link Grouping} makes every schedule, and asks
 * each constraint about each move, so no search can overlook one. An object serves one grouping.
 * Phases count from 1, and a move is given by its two positions.
 */
public interface Constraint {
  /** Returns the first phase, from the given one on, that has room for this move. */
  int earliest(int from, int to, int notBefore);

  /** Notes that the move is made in this phase. */
  void book(int from, int to, int phase);

  /** Returns a number of phases that every schedule needs under this constraint. */
  default int fewestPhases() {
    return 0;
  }
}
