package org.tokenjump.model;

import java.io.Serializable;

/**
 * A graph with a start and a target, as the user states them. A token stands on a position: a
 * vertex, or under recolouring the choice of a colour for a vertex. Moves and proofs go by
 * positions.
 */
public sealed interface Problem extends Serializable permits Instance, Recolouring {
  Graph graph();

  int positions();

  /** Returns the positions of the start, ascending. */
  int[] start();

  /** Returns the positions of the target, ascending. */
  int[] target();

  default int tokens() {
    return start().length;
  }

  /** Each misplaced token moves at least once, so this bounds every sequence from below. */
  int misplaced();

  /** Returns a graph on the positions that has at least the conflicts between the two ends. */
  default Graph conflictsOfEnds() {
    return graph();
  }
}
