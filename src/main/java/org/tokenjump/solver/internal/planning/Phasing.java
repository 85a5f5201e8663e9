package org.tokenjump.solver.internal.planning;

import java.util.stream.Stream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.rules.ParkingPlaces;
import org.tokenjump.search.phases.PhaseBoard;
import org.tokenjump.search.phases.PhaseSearch;
import org.tokenjump.search.phases.Schedule;
import org.tokenjump.search.phases.SharedSchedule;
import org.tokenjump.search.phases.Steps;

/** Seeks a schedule with fewer phases, and bounds on their number. */
record Phasing(Task task) implements Stage {
  /** The exact search is tried up to these sizes. */
  private static final int MOST_TOKENS = 256;

  private static final int MOST_POSITIONS = 4096;

  /**
   * Shows a board to the searches, which may use so many parking places and know nothing of linked
   * moves.
   *
   * @param plain the task's board, or one without linked moves that passes all on to that
   */
  private record OnBoard(Board plain, Board board, int places) implements SharedSchedule {
    @Override
    public Schedule best() {
      return plain.schedule().orElseThrow();
    }

    @Override
    public void offer(MoveList moves) {
      Stream.of(plain, board)
          .distinct()
          .forEach(each -> each.improve(new Outcome.Yes(moves, 0, ""), places));
    }

    @Override
    public void noteBound(Bound phases) {
      Stream.of(plain, board)
          .distinct()
          .forEach(each -> each.noteBound(Cost.PHASES, phases, places, 1));
    }

    @Override
    public int bound() {
      return plain.bound(Cost.PHASES).intValue();
    }

    @Override
    public boolean hasSpareMoves() {
      return board
          .standing(Cost.PRICE)
          .or(() -> board.standing(Cost.MOVES))
          .filter(moves -> !moves.isProven())
          .isPresent();
    }

    @Override
    public boolean isOpen() {
      return Stream.of(plain, board)
          .allMatch(each -> each.isOpen(Cost.OVERDUE) || each.isOpen(Cost.PHASES));
    }
  }

  /** Shows the board to a search in which each parking place is a position. */
  private record WithPlaces(PhaseBoard board, ParkingPlaces places) implements PhaseBoard {
    @Override
    public void offer(MoveList moves) {
      board.offer(places.lift(moves));
    }

    @Override
    public void noteBound(Bound phases) {
      board.noteBound(phases.mapProof(places::named));
    }

    @Override
    public int bound() {
      return board.bound();
    }
  }

  @Override
  public int weight() {
    return task.rule().servesPlanning() ? 2 : 0;
  }

  @Override
  public String name() {
    return "phases";
  }

  @Override
  public void run(Board board, Budget budget) {
    if (board.schedule().isEmpty()) {
      return;
    }
    Problem problem = task.problem();
    board.noteBound(
        Cost.PHASES, task.methods().fewestPhases(task), Board.ANY, task.rule().terms().together());
    MoveList moves = board.schedule().get().moves();
    boolean links = task.rule().terms().together() > 1;
    if (task.rule().changesTokenCount()
        || (links && Steps.of(problem, moves).length < moves.size())) {
      board.noteExhausted(Cost.PHASES);
      return;
    }
    OnBoard shared =
        new OnBoard(
            links ? new Board(task.unlinked()) : board,
            board,
            task.seeks(Cost.PARKED) ? board.parking() : board.places());
    if (links) {
      shared.plain.offer(new Outcome.Yes(moves, 0, ""), shared.places);
    }
    if ((shared.isOpen() || shared.hasSpareMoves())
        && !budget.expired()
        && task.methods().canSearch(budget)) {
      search(shared, budget);
      budget
          .statistics()
          .stage(
              () -> shared.best().phases() + " phases, and at least " + board.bound(Cost.PHASES));
    }
  }

  private void search(OnBoard shared, Budget budget) {
    Problem problem = task.problem();
    PhaseSearch search =
        new PhaseSearch(shared, shared.places, task::constraints, task.seed(), budget);
    ParkingPlaces padded = task.methods().withPlaces(shared.places);
    boolean provesAll = problem.hasFixedEnds() && padded.isComplete();
    long positionsPerPlace = task.rule().hasColours() ? problem.tokens() : 1;
    boolean slides = task.rule().kind() == Rule.Kind.SLIDE;
    if (provesAll
        && problem.tokens() <= MOST_TOKENS
        && problem.positions() + shared.places * positionsPerPlace <= MOST_POSITIONS) {
      search.addExactSearch(padded::jumping, slides, new WithPlaces(shared, padded));
    }
    if (slides) {
      // The other searches would let tokens jump, and the exact one has had its trial.
      shared.board.noteExhausted(Cost.PHASES);
      return;
    }
    if (provesAll && shared.places > 0 && task.rule().hasColours()) {
      search.addBounds(
          share -> padded.inCliques(share).orElseThrow(), new WithPlaces(shared, padded));
    }
    task.methods().searchPhases(search, task, shared.plain);
  }
}
