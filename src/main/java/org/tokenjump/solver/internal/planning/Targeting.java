package org.tokenjump.solver.internal.planning;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Goal;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.open.FewestChanges;
import org.tokenjump.search.open.ForcedMoves;
import org.tokenjump.search.open.TargetSearch;
import org.tokenjump.search.phases.Grouping;
import org.tokenjump.search.phases.RouteRules;
import org.tokenjump.search.phases.Schedule;
import org.tokenjump.search.phases.Untangling;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Options;

/**
 * Plans with open ends. It chooses a colouring that changes little, and then finds the moves there.
 * A target that it cannot reach proves nothing.
 */
record Targeting(ColourJob job) implements Stage {
  private static final long FIRST_TURN = 1 << 18;
  private static final long LONGEST_TURN = 1 << 27;

  /** Unless the fewest changes are asked for, a first colouring is improved for so much work. */
  private static final long BRIEF_WORK = 1 << 26;

  private static final double TIME_FOR_COVER = 0.2;
  private static final double TIME_FOR_CHOOSING = 0.55;

  /** The exact search is tried up to so many choices, and so many vertices that must move. */
  private static final int MOST_CHOICES = 200_000;

  private static final int MOST_FORCED = 150;

  @Override
  public String name() {
    return "targets";
  }

  @Override
  public void run(Board board, Budget budget) {
    if (board.verdict() == Verdict.YES) {
      return;
    }
    try {
      budget.lend(1, own -> choose(board, own)).ifPresent(target -> reach(target, board, budget));
    } catch (LimitReached limit) {
      board.offer(new Outcome.Unknown(limit.reason(), 0), 0);
    }
  }

  private Optional<int[]> choose(Board board, Budget budget) {
    Recolouring colours = job.colours();
    ForcedMoves forced = ForcedMoves.of(colours, budget.portion(TIME_FOR_COVER));
    int[] stranded =
        forced.forced().stream()
            .filter(
                vertex ->
                    colours.target()[vertex] == Goal.ANY
                        && colours
                            .palettes()
                            .choices()
                            .of(vertex)
                            .noneMatch(choice -> colours.mayEnd(vertex, choice)))
            .toArray();
    if (stranded.length > 0) {
      board.refute(
          "targets",
          new Conclusion.Explanation(
              Arrays.stream(stranded)
                  .filter(vertex -> colours.start()[vertex] >= 0)
                  .map(colours::positionOf)
                  .toArray(),
              (stranded.length == 1 ? "one vertex has" : stranded.length + " vertices have")
                  + " no colour to end on"));
      return Optional.empty();
    }
    noteBound(forced.bound(), board);
    TargetSearch search = new TargetSearch(colours, forced, job.task().seed(), budget);
    Optional<FewestChanges> exact =
        Optional.of(forced)
            .filter(
                moves ->
                    search.bestPrice() > moves.bound().capped()
                        && colours.positions() <= MOST_CHOICES
                        && moves.forced().cardinality() + moves.cover().length <= MOST_FORCED)
            .map(moves -> new FewestChanges(colours, moves, budget));
    Budget choosing = budget.portion(TIME_FOR_CHOOSING);
    long improving = 0;
    for (long turn = FIRST_TURN;
        search.bestPrice() > exact.map(FewestChanges::bound).orElse(forced.bound()).capped();
        turn = Math.min(LONGEST_TURN, 2 * turn)) {
      boolean hasTarget = search.best().isPresent();
      if (hasTarget
          && (choosing.expired()
              || (improving > BRIEF_WORK && !job.task().options().get(Options.SHORTEST)))) {
        break;
      }
      if (budget.expired()) {
        throw new LimitReached("time limit reached before a colouring without clashes was found");
      }
      improving += hasTarget ? turn : 0;
      search.run(turn, exact.map(FewestChanges::bound).orElse(forced.bound()).capped());
      if (exact.isPresent()) {
        exact.get().run(turn / 2, search.bestPrice());
        if (exact.get().isImpossible()) {
          board.refute(
              "targets",
              new Conclusion.Explanation(
                  new int[0], "every colouring that the vertices may end on has a clash"));
          return Optional.empty();
        }
        noteBound(exact.get().bound(), board);
        if (exact.get().found().isPresent()) {
          return exact.get().found();
        }
      }
    }
    return search.best();
  }

  private void noteBound(Bound price, Board board) {
    board.noteBound(Cost.PRICE, price);
    board.noteBound(Cost.MOVES, job.task().rule().terms().price().isEmpty() ? price : Bound.NONE);
  }

  /** If going straight there takes more than single moves, it searches for a way that does not. */
  private void reach(int[] target, Board board, Budget budget) {
    Task task = job.task();
    budget
        .statistics()
        .stage(
            () ->
                "the chosen target changes "
                    + Choices.differing(job.colours().start(), target).length
                    + " vertices");
    Budget brief = budget.portion(TIME_FOR_COVER);
    Consumer<MoveList> offer =
        moves -> board.offer(new Outcome.Yes(moves, 0, "targets"), task.rule().parking());
    Optional<MoveList> plain = job.direct(target, 1, false, brief);
    plain.ifPresent(offer);
    if (task.rule().parking() > 0 || job.together() > 1) {
      job.direct(target, job.together(), task.rule().parking() > 0, brief).ifPresent(offer);
    }
    if (plain.isPresent()) {
      return;
    }
    if (!task.methods().canSearch(budget)) {
      throw new LimitReached(
          "memory limit reached: the chosen target cannot be reached directly, and its conflicts are too many to list");
    }
    MoveList tangled = job.direct(target, Board.ANY, false, brief).orElseThrow();
    Rule linking =
        new Task(job.colours(), task.options().with(JobOptions.TOGETHER, Terms.LEAST_TOGETHER))
            .rule();
    Schedule first =
        Grouping.of(job.colours(), linking.withParking(0), task.constraints(), tangled);
    board.offer(
        budget
            .portion(board.verdict() == Verdict.YES ? TIME_FOR_CHOOSING : 1)
            .lend(
                1,
                own -> {
                  RouteRules routes = job.routes(tangled, 0, own);
                  return job.onAllThreads(
                      "untangling",
                      (random, share) -> new Untangling(routes, first, random, share),
                      () -> false,
                      own);
                }),
        0);
  }
}
