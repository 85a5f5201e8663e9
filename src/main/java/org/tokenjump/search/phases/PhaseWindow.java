package org.tokenjump.search.phases;

import org.tokenjump.model.Problem;
import org.tokenjump.model.VertexColumns;

/**
 * Lets each vertex move only from, or else only up to, the phase that a column of the plan has for
 * it.
 */
public record PhaseWindow(int[] limits, boolean isLatest) implements Constraint {
  public PhaseWindow(String column, boolean isLatest, Problem problem) {
    this(problem.columns().phasesIn(column), isLatest);
  }

  @Override
  public int firstPhase(int token) {
    return isLatest ? 1 : Math.max(1, limits[token]);
  }

  @Override
  public int lastPhase(int token) {
    return isLatest && limits[token] != VertexColumns.EMPTY ? limits[token] : Integer.MAX_VALUE;
  }
}
