package org.tokenjump.solver.internal;

import java.util.Objects;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Contradiction;
import org.tokenjump.model.MovesAhead;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.solver.internal.planning.Planner;

/**
 * Takes an instance that fits in memory through the stages of planning, and replays the sequence
 * that they find.
 */
public record Pipeline(Options options) {
  /**
   * Returns the outcome alone. Throws IllegalArgumentException if the options contradict each
   * other.
   */
  public Outcome solve(Problem instance, Budget budget) {
    return conclude(instance, budget).outcome();
  }

  /** Does the same, with the phases, the parking and the explanation that the options ask for. */
  public Conclusion conclude(Problem instance, Budget budget) {
    budget
        .statistics()
        .stage(
            () ->
                instance.graph().vertexCount()
                    + " vertices, "
                    + instance.graph().edgeCount()
                    + " edges, "
                    + instance.misplaced()
                    + " of "
                    + instance.tokens()
                    + " tokens to move");
    Conclusion conclusion =
        budget.workers().during(() -> budget.lend(1, own -> Planner.plan(instance, options, own)));
    if (conclusion.outcome().movesUpTo(options.get(Options.MAX_MOVES)).isPresent()) {
      Replay replay = Constraints.replay(options, instance, Integer::toString);
      Conclusion ahead = conclusion.mapMoves(all -> new MovesAhead(all, budget.workers()));
      long moves = budget.statistics().timed("replay", () -> replay.check(ahead));
      budget.statistics().stage(() -> "replayed " + moves + " moves");
      conclusion
          .figures()
          .forEach(
              (kind, figure) -> {
                if (!Objects.equals(figure.value(), replay.figures().get(kind))) {
                  throw new Contradiction(
                      "the solver counts " + figure.value() + " for " + kind,
                      "the replay counts " + replay.figures().get(kind));
                }
              });
      conclusion = conclusion.parkingAtMost((int) replay.mostParked());
    }
    budget.statistics().conclude(conclusion.outcome());
    return conclusion;
  }
}
