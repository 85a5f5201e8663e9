package org.tokenjump.solver.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.rules.Places;
import org.tokenjump.search.phases.PhaseSearch;
import org.tokenjump.search.phases.Schedule;
import org.tokenjump.solver.internal.options.Options;

/** Gives the sequence of a YES its phases. */
public record Phasing(Problem problem, Options options) {
  /** The exact search is tried up to these sizes. */
  private static final int MOST_TOKENS = 256;

  private static final int MOST_POSITIONS = 4096;

  /**
   * Searches a problem that has only some vertices of the real one, with all of both ends. What the
   * search proves there need not hold beyond.
   */
  public Conclusion onPart(Outcome.Yes yes, Budget budget) {
    Conclusion found = searched(yes, null, budget);
    return new Conclusion(
        found.outcome(),
        new Conclusion.Phases(
            requireNonNull(found.phases()).sizes(), PhaseSearch.directBound(problem)),
        null,
        null);
  }

  private Conclusion grouped(Outcome.Yes yes) {
    PhaseSearch search =
        new PhaseSearch(
            problem, options.rule(), MoveList.copyOf(yes.moves()), 0, Budget.unlimited());
    return conclusion(yes, search, null);
  }

  Conclusion searched(Outcome.Yes yes, Conclusion.@Nullable Parking parking, Budget budget) {
    Rule rule = options.rule();
    if (!rule.servesPlanning()) {
      return grouped(yes);
    }
    int places =
        parking != null && rule.parking() == Rule.LEAST_PARKING
            ? parking.most()
            : Math.min(rule.parking(), problem.tokens());
    PhaseSearch search =
        new PhaseSearch(
            problem,
            rule.withParking(places),
            MoveList.copyOf(yes.moves()),
            options.get(Options.SEED),
            budget);
    if (problem.tokens() <= MOST_TOKENS
        && problem.positions() + (long) places * (rule.hasColours() ? problem.tokens() : 1)
            <= MOST_POSITIONS) {
      Places padded = Places.forAll(problem, places);
      search.addExactSearch(padded::jumping, padded::lift);
    }
    search.run(Places.forAll(problem, 0)::inCliques);
    return conclusion(yes, search, parking);
  }

  private static Conclusion conclusion(
      Outcome.Yes yes, PhaseSearch search, Conclusion.@Nullable Parking parking) {
    Schedule plan = search.best();
    return new Conclusion(
        yes.withMoves(plan.moves()),
        new Conclusion.Phases(plan.sizes(), search.bound()),
        parking,
        null);
  }
}
