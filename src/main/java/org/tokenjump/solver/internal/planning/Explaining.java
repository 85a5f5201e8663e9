package org.tokenjump.solver.internal.planning;

import java.util.Arrays;
import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Verdict;

/** Finds the obstacle of a NO, or the vertices on which the ends of an UNKNOWN still differ. */
record Explaining(Task task) implements Stage {
  private static final double TIME_FOR_SHRINKING = 0.75;

  /** These parts of the time limit are granted even if the search has used it up. */
  private static final double LEAST_FOR_CONFIRMING = 0.1;

  private static final double LEAST_FOR_DIFFERING = 0.05;

  @Override
  public String name() {
    return "explain";
  }

  @Override
  public void run(Board board, Budget budget) {
    try {
      // An obstacle is about single moves between fixed ends. Any other NO has its reason already.
      if (!board.hasSequence() && !board.isRefutedByTerms() && !task.rule().terms().areLooser()) {
        board.note(
            board.verdict() == Verdict.NO
                ? obstacle(budget)
                : differing(budget.withAtLeast(LEAST_FOR_DIFFERING)));
      }
    } catch (LimitReached limit) {
      board.note(explanation(new int[0], "no explanation was found: " + limit.reason()));
    }
  }

  private Conclusion.Explanation obstacle(Budget budget) {
    List<int[]> obstacles =
        budget.portion(TIME_FOR_SHRINKING).withoutLog().lend(1, task.methods()::obstacles);
    Budget rest = budget.withAtLeast(LEAST_FOR_CONFIRMING);
    for (int i = 0; ; i++) {
      int[] vertices = obstacles.get(i);
      boolean isLast = i == obstacles.size() - 1;
      ObstacleCheck.Finding finding =
          new ObstacleCheck(task.problem(), task.options())
              .of(vertices, task.rule().parking(), rest.portion(isLast ? 1 : 0.5));
      budget.statistics().stage(finding::sentence);
      if (finding.verdict() == Verdict.YES) {
        throw new IllegalStateException(
            "the obstacle that was found is none: " + finding.sentence());
      }
      if (finding.verdict() == Verdict.NO || isLast) {
        return explanation(
            finding.verdict() == Verdict.NO ? vertices : new int[0], finding.sentence());
      }
    }
  }

  private Conclusion.Explanation differing(Budget budget) {
    int[] vertices = task.methods().differing(budget);
    return explanation(
        vertices,
        vertices.length == 0
            ? "a short search joins the ends, so other options or more time should settle it"
            : "after a short search from both ends, they still differ on "
                + (vertices.length == 1 ? "one vertex" : vertices.length + " vertices"));
  }

  private Conclusion.Explanation explanation(int[] vertices, String sentence) {
    return new Conclusion.Explanation(
        Arrays.stream(vertices).map(task.problem()::positionOf).toArray(), sentence);
  }
}
