package org.tokenjump.check;

import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Problem;
import org.tokenjump.model.VertexColumns;

/** Checks that no vertex moves before its earliest phase, or else none after its latest. */
public final class WindowCheck implements ConstraintCheck {
  private final Problem problem;
  private final int[] limits;
  private final boolean isLatest;
  private long phase;

  public WindowCheck(String column, boolean isLatest, Problem problem) {
    this.problem = problem;
    this.limits = problem.columns().phasesIn(column);
    this.isLatest = isLatest;
  }

  @Override
  public void beginPhase() {
    phase++;
  }

  @Override
  public @Nullable String play(int from, int to) {
    int limit = limits[problem.vertexOf(Math.max(from, to))];
    return limit != VertexColumns.EMPTY && (isLatest ? phase > limit : phase < limit)
        ? "it is in phase "
            + phase
            + ", but that vertex may move only "
            + (isLatest ? "up to" : "from")
            + " phase "
            + limit
        : null;
  }

  @Override
  public int firstPhase(int vertex) {
    return isLatest ? 1 : Math.max(1, limits[vertex]);
  }
}
