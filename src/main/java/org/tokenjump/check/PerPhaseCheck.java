package org.tokenjump.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.PhaseLimit;
import org.tokenjump.model.Problem;
import org.tokenjump.model.VertexColumns;

/**
 * Checks that no phase has more moves than {@code --per-phase} allows, in all or in one group of
 * vertices.
 */
public final class PerPhaseCheck implements ConstraintCheck {
  private final List<PhaseLimit> limits;
  private final Problem problem;

  /** This counts the moves of the phase, by the index of a limit and the number of a group. */
  private final Map<List<Integer>, Long> moves = new HashMap<>();

  public PerPhaseCheck(String limits, Problem problem) {
    this.limits = PhaseLimit.listOf(limits);
    this.problem = problem;
  }

  @Override
  public void beginPhase() {
    moves.clear();
  }

  @Override
  public @Nullable String play(int from, int to) {
    for (int i = 0; i < limits.size(); i++) {
      PhaseLimit limit = limits.get(i);
      int group = groupOf(problem.vertexOf(Math.max(from, to)), limit);
      if (group != VertexColumns.EMPTY
          && moves.merge(List.of(i, group), 1L, Long::sum) > limit.most()) {
        return "its phase has more moves than --per-phase " + limit + " allows";
      }
    }
    return null;
  }

  @Override
  public List<Room> rooms() {
    return limits.stream()
        .map(limit -> new Room(vertex -> groupOf(vertex, limit), limit.most()))
        .toList();
  }

  private int groupOf(int vertex, PhaseLimit limit) {
    return limit.column().isEmpty() ? 0 : problem.columns().groupsIn(limit.column())[vertex];
  }
}
