package org.tokenjump.solver.internal.planning;

import java.math.BigInteger;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.rules.ParkingPlaces;
import org.tokenjump.search.phases.Constraint;
import org.tokenjump.search.phases.PhaseSearch;
import org.tokenjump.search.phases.Schedule;
import org.tokenjump.search.phases.SharedSchedule;

/** Seeks a schedule with fewer phases, and bounds on their number. */
record Phasing(Task task) implements Stage {
  /** The exact search is tried up to these sizes. */
  private static final int MOST_TOKENS = 256;

  private static final int MOST_POSITIONS = 4096;

  /** Shows the board to the searches, which may use so many parking places. */
  private record OnBoard(Board board, int places) implements SharedSchedule {
    @Override
    public Schedule best() {
      return board.schedule().orElseThrow();
    }

    @Override
    public void offer(MoveList moves) {
      board.improve(new Outcome.Yes(moves, 0, ""), places);
    }

    @Override
    public void noteBound(int phases) {
      board.noteBound(Cost.PHASES, BigInteger.valueOf(phases), places);
    }

    @Override
    public boolean isOpen() {
      return board.isOpen(Cost.PHASES);
    }
  }

  @Override
  public int weight() {
    return task.rule().servesPlanning() ? 2 : 0;
  }

  @Override
  public void run(Board board, Budget budget) {
    if (board.schedule().isEmpty()) {
      return;
    }
    Problem problem = task.problem();
    OnBoard shared = new OnBoard(board, board.places());
    shared.noteBound(boundByEnds());
    if (!task.rule().servesPlanning()) {
      board.noteExhausted(Cost.PHASES);
    } else if ((shared.isOpen() || shared.best().moves().size() > problem.misplaced())
        && !budget.expired()) {
      PhaseSearch search = new PhaseSearch(shared, shared.places, task.seed(), budget);
      long positionsPerPlace = task.rule().hasColours() ? problem.tokens() : 1;
      // At these sizes every token may park, as the bound of the exact search needs.
      if (problem.tokens() <= MOST_TOKENS
          && problem.positions() + shared.places * positionsPerPlace <= MOST_POSITIONS) {
        ParkingPlaces padded = task.methods().withPlaces(shared.places);
        search.addExactSearch(padded::jumping, padded::lift);
      }
      task.methods().searchPhases(search);
      budget
          .statistics()
          .stage(
              () -> shared.best().phases() + " phases, and at least " + board.bound(Cost.PHASES));
    }
  }

  /** Returns the bound that follows from the two ends and the constraints, without a search. */
  int boundByEnds() {
    return task.constraints().stream()
        .mapToInt(Constraint::fewestPhases)
        .reduce(PhaseSearch.directBound(task.problem()), Math::max);
  }
}
