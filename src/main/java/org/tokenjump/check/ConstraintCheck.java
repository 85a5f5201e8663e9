package org.tokenjump.check;

import org.jspecify.annotations.Nullable;

/**
 * The checker's own test of one constraint on phases. It sees each move of one replay, in order.
 */
public interface ConstraintCheck {
  /** In a sequence without phases, each move is a phase of its own. */
  void beginPhase();

  /** Notes a move between two positions, and returns why the constraint forbids it, or null. */
  @Nullable String play(int from, int to);
}
