package org.tokenjump.solver.internal.planning;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.phases.Grouping;
import org.tokenjump.search.phases.RouteRules;
import org.tokenjump.search.phases.Schedule;
import org.tokenjump.search.phases.Steps;
import org.tokenjump.search.phases.Thinning;

/** Lowers the price or the moves of a plan, by rerouting its vertices. */
record Economising(ColourJob job) implements Stage {
  @Override
  public int weight() {
    return 2;
  }

  @Override
  public String name() {
    return "economise";
  }

  @Override
  public void run(Board board, Budget budget) {
    Task task = job.task();
    Cost cost = task.seeks(Cost.PRICE) ? Cost.PRICE : Cost.MOVES;
    if (board.verdict() != Verdict.YES
        || !board.isOpen(cost)
        || !task.methods().canSearch(budget)) {
      return;
    }
    MoveList moves = MoveList.copyOf(board.sequence().orElseThrow().moves());
    if (job.together() > 1 && Steps.of(job.colours(), moves).length < moves.size()) {
      return;
    }
    // Under the least total, more vertices must not park, so the others keep to the places in use.
    int places = task.seeks(Cost.PARKED) ? board.parking() : board.places();
    Schedule first =
        Grouping.of(
            job.colours(), task.unlinked().rule().withParking(places), task.constraints(), moves);
    if (first.overdue() > 0) {
      return;
    }
    try {
      RouteRules routes = job.routes(moves, places, budget);
      job.onAllThreads(
          "thinning",
          (random, share) -> {
            Thinning thinning =
                new Thinning(
                    routes,
                    first,
                    !task.seeks(Cost.PHASES) || !job.hasTerms(),
                    found -> board.improve(new Outcome.Yes(found, 0, ""), places),
                    random,
                    share);
            return job.hasTerms() ? thinning : thinning.beforeExactSearch();
          },
          () -> !board.isOpen(cost),
          budget);
    } catch (LimitReached limit) {
      budget.statistics().stage(() -> "the plan is not shortened: " + limit.reason());
    }
  }
}
