package org.tokenjump.solver.internal.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;
import org.tokenjump.model.CostBound;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;

/**
 * Chooses the stages for a task, and runs them in turn on one board, each with its share of the
 * time.
 */
public final class Planner {
  /** Until there is a sequence, the stages leave this part of the time for an explanation. */
  private static final double LEFT_FOR_EXPLAINING = 0.05;

  private Planner() {}

  /** Does not replay. Throws IllegalArgumentException if the options contradict each other. */
  public static Conclusion plan(Problem problem, Options options, Budget budget) {
    Task task = new Task(problem, options);
    Board board = new Board(task, budget.statistics()::report);
    List<Stage> stages = stagesOf(task);
    boolean explains = options.get(Options.EXPLAIN);
    int weightLeft = stages.stream().mapToInt(Stage::weight).sum();
    for (Stage stage : stages) {
      double share = stage.weight() == 0 ? 1 : (double) stage.weight() / weightLeft;
      weightLeft -= stage.weight();
      if (board.verdict() != Verdict.NO) {
        Budget time =
            budget.portion(
                explains && !board.hasSequence()
                    ? Math.min(share, 1 - LEFT_FOR_EXPLAINING)
                    : share);
        time.lend(1, own -> run(stage, board, own));
      }
    }
    if (explains) {
      run(new Explaining(task), board, budget);
    }
    return board.conclusion();
  }

  private static Board run(Stage stage, Board board, Budget budget) {
    return budget
        .statistics()
        .timed(
            stage.name(),
            () -> {
              stage.run(board, budget);
              return board;
            });
  }

  /** A later stage works on a less important cost. */
  private static List<Stage> stagesOf(Task task) {
    if (task.objective().longest()) {
      return List.of(new Prolonging(task));
    }
    List<Stage> stages = new ArrayList<>(task.methods().stagesBefore(task));
    boolean shortest = task.seeks(Cost.MOVES);
    boolean shortensApart =
        shortest && (task.parks() || task.rule().hasColours() || task.keepingLengths().isPresent());
    if (task.problem().hasFixedEnds()) {
      stages.add(task.parks() ? new Parking(task) : new Routing(task, shortest && !shortensApart));
      if (shortensApart) {
        stages.addAll(task.methods().stagesBeforeShortening(task));
        stages.add(new Shortening(task));
      }
    }
    stages.addAll(task.methods().stagesAfter(task));
    if (task.seeks(Cost.PHASES)) {
      stages.add(new Phasing(task));
    }
    stages.addAll(task.methods().stagesLast(task));
    return stages;
  }

  /**
   * Gives phases to a sequence on a part of a graph that has all of both ends. What a search proves
   * there need not hold for the whole, so the bound is the one that follows from the ends.
   */
  public static Conclusion inPhases(Problem part, Outcome.Yes yes, Options options, Budget budget) {
    Task task = new Task(part, options);
    Board board = new Board(task);
    board.offer(yes, 0);
    new Phasing(task).run(board, budget);
    Bound phases = task.methods().fewestPhases(task);
    return new Conclusion(
        board.conclusion().outcome(),
        new Conclusion.Phases(board.schedule().orElseThrow().sizes(), (int) phases.capped()),
        null,
        Map.of(),
        null,
        null,
        Stream.concat(
                Stream.of(new CostBound(Cost.PHASES, phases, 0, 1)),
                Conclusion.of(yes).bounds().stream())
            .toList(),
        false);
  }
}
