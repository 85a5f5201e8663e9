package org.tokenjump.solver.internal.planning;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.rules.Restatement;
import org.tokenjump.search.longest.Lengthening;
import org.tokenjump.search.shorten.Peephole;
import org.tokenjump.solver.internal.options.Options;

/** Finds a sequence, and makes it as long as it can without repeating a state. */
record Prolonging(Task task) implements Stage {
  private static final double TIME_FOR_FITTING = 0.5;

  @Override
  public String name() {
    return "lengthen";
  }

  @Override
  public void run(Board board, Budget budget) {
    long most = task.options().get(Options.MAX_MOVES);
    Outcome outcome = task.decider().decide(task.problem(), task.rule(), false, budget);
    // A sequence can be made longer only if it can be listed.
    if (outcome instanceof Outcome.Yes yes
        && yes.moves().longerThan(most)
        && yes.cappedBound() <= most) {
      Restatement exact = task.keepingLengths().orElse(Restatement.of(task.rule(), task.problem()));
      outcome =
          yes.improvedBy(task.decider().search(exact, true, budget.portion(TIME_FOR_FITTING)));
    }
    if (outcome.movesUpTo(most).isPresent()) {
      budget.statistics().stage(() -> "found a sequence, and goes on to lengthen it");
      outcome = outcome.mapMoves(moves -> lengthened(moves, most, budget));
      if (!budget.expired()) {
        board.noteExhausted(Cost.MOVES);
      }
    }
    board.offer(outcome, 0);
  }

  /** A limit that is reached here does not take the verdict away. */
  private Moves lengthened(Moves moves, long most, Budget budget) {
    try {
      return Lengthening.of(
          task.methods().asTokens(budget.untimed()), task.rule(), moves, most, task.seed(), budget);
    } catch (LimitReached limit) {
      return Peephole.cutLoops(MoveList.copyOf(moves));
    }
  }
}
