package org.tokenjump.check;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The checker's own test of one constraint on phases. It sees each move of one replay, in order.
 */
public interface ConstraintCheck {
  /**
   * In each phase, the vertices of one group make at most so many moves.
   *
   * @param groupOf gives {@code VertexColumns.EMPTY} for a vertex in no group
   */
  record Room(IntUnaryOperator groupOf, int moves) {}

  /** These two serve the certificates of bounds on phases, which only grow weaker without them. */
  default List<Room> rooms() {
    return List.of();
  }

  default int firstPhase(int vertex) {
    return 1;
  }

  /** In a sequence without phases, each move is a phase of its own. */
  void beginPhase();

  /** Notes a move between two positions, and returns why the constraint forbids it, or null. */
  @Nullable String play(int from, int to);
}
