package org.tokenjump.model;

import java.io.Serializable;
import java.util.function.Function;
import java.util.function.IntConsumer;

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

  /** Returns a graph that joins the vertices whose positions may conflict. */
  default Graph rivalries() {
    return graph();
  }

  default int vertexOf(int position) {
    return position;
  }

  /** Returns a position by which a vertex can be named. */
  default int positionOf(int vertex) {
    return vertex;
  }

  /**
   * Tells which token can stand on a position. Plain tokens are alike, so they all have the number
   * 0.
   */
  default int tokenOn(int position) {
    return 0;
  }

  /**
   * Whether a move between this position and nowhere is parking. A vertex that is new or retired
   * does not park.
   */
  default boolean parks(int position) {
    return true;
  }

  /** Whether the start and the target are legal states, and the only ends. */
  default boolean hasFixedEnds() {
    return true;
  }

  default VertexColumns columns() {
    return VertexColumns.NONE;
  }

  /**
   * Passes on the positions that no other token may hold together with this one, some perhaps
   * twice.
   */
  default void forEachConflict(int position, IntConsumer action) {
    for (int neighbour : graph().neighbours(position)) {
      action.accept(neighbour);
    }
  }

  /**
   * Calls the function for this kind of problem. Nothing else tests the kind, so the compiler lists
   * each place that a new one needs.
   */
  <R> R match(Function<Instance, R> forTokens, Function<Recolouring, R> forColours);
}
