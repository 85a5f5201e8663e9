package org.tokenjump.solver.internal.planning;

import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Verdict;
import org.tokenjump.rules.ColourChoices;
import org.tokenjump.search.cliques.Approach;

/**
 * Where single moves have not given a plan, this brings the ends near each other by those, so that
 * smaller cycles are left to switch at one instant.
 */
record Linking(ColourJob job) implements Stage {
  private static final double TIME_FOR_APPROACH = 0.5;

  @Override
  public String name() {
    return "link";
  }

  @Override
  public void run(Board board, Budget budget) {
    if (job.together() == 1
        || (board.verdict() == Verdict.YES && !board.isOpen(Cost.TOGETHER))
        || !job.task().methods().canSearch(budget)) {
      return;
    }
    try {
      Approach approach =
          budget
              .portion(TIME_FOR_APPROACH)
              .lend(
                  1,
                  own ->
                      Approach.of(
                          new ColourChoices(job.colours()).cliques(own), job.task().seed(), own));
      new ColourJob(job.colours().between(approach.start(), approach.target()), job.task())
          .direct(
              approach.target(),
              job.together(),
              job.task().rule().parking() > 0,
              budget.portion(TIME_FOR_APPROACH))
          .ifPresent(
              middle ->
                  board.improve(
                      new Outcome.Yes(
                          Moves.inTurn(List.of(approach.fromStart(), middle, approach.toTarget())),
                          0,
                          "waiting"),
                      job.task().rule().parking()));
    } catch (LimitReached limit) {
      board.offer(new Outcome.Unknown(limit.reason(), 0), 0);
    }
  }
}
