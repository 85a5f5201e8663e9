package org.tokenjump.solver.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.rules.Places;
import org.tokenjump.search.cliques.Approach;
import org.tokenjump.search.parking.ParkingOrder;
import org.tokenjump.search.parking.Waits;
import org.tokenjump.search.shorten.ShortestSearch;
import org.tokenjump.solver.internal.options.Options;

/** Solves an instance with a given number of parking places. The options ask for no planning. */
final class ParkingSolver {
  /** The places of a recolouring may add so many conflicts. */
  private static final long MOST_CONFLICTS = 4_000_000;

  private final Problem problem;
  private final Options options;

  /** Under recolouring, these vertices are the likeliest to need a place. */
  private int[] stuck = new int[0];

  ParkingSolver(Problem problem, Options options) {
    this.problem = problem;
    this.options = options;
  }

  /** A NO comes with the proof of a certificate for parking. */
  Outcome solve(int places, Budget budget) {
    Options any = options.with(Options.SHORTEST, false);
    if (places == 0) {
      return new Pipeline(any).withinLimits(problem, budget);
    }
    Outcome outcome =
        problem instanceof Recolouring colours
            ? new Pipeline(any)
                .search(placesFor(colours, Math.min(places, problem.tokens())), budget)
            : new Pipeline(
                    any.with(Options.RULE, Rule.Kind.ADD_REMOVE)
                        .with(Options.AT_LEAST, Math.max(0, problem.tokens() - 1L - places)))
                .withinLimits(problem, budget);
    if (outcome instanceof Outcome.Yes yes
        && yes.moves().longerThan(ShortestSearch.LONGEST + 4L * problem.tokens())) {
      return new Outcome.Unknown("the sequence with parking is too long to list", 0);
    }
    return outcome
        .mapMoves(moves -> Waits.shortened(problem, moves))
        .withBound(0)
        .mapProof(proof -> proof.after((out, unused) -> out.line("parking").number(places)));
  }

  /** Seeks a shortest sequence. Its bound holds for all that park at most so many. */
  Outcome shortest(int places, Budget budget) {
    return new Pipeline(options)
        .search(
            problem instanceof Recolouring colours
                ? placesFor(colours, places)
                : Places.forAll(problem, places),
            budget);
  }

  /** Under recolouring, brings the ends near each other without parking, and parks for the rest. */
  Optional<MoveList> afterPushing(Budget budget) {
    if (!(problem instanceof Recolouring colours)) {
      return Optional.empty();
    }
    try {
      Approach approach =
          Approach.of(
              Places.forAll(colours, 0).inCliques(budget).orElseThrow(),
              options.get(Options.SEED),
              budget);
      stuck = approach.differing();
      MoveList rest =
          ParkingOrder.of(
              new Recolouring(
                  colours.gaps(),
                  colours.palettes(),
                  colours.exclusions(),
                  approach.start(),
                  approach.target()));
      return Optional.of(
          Waits.shortened(
              colours, Moves.inTurn(List.of(approach.fromStart(), rest, approach.toTarget()))));
    } catch (LimitReached limit) {
      return Optional.empty();
    }
  }

  private Places placesFor(Recolouring colours, int places) {
    int most = (int) Math.sqrt(2.0 * MOST_CONFLICTS / Math.max(1, places));
    return places == 0 || colours.tokens() <= most
        ? Places.forAll(colours, places)
        : new Places(
            colours,
            places,
            Arrays.stream(colours.rivalries().nearest(stuck, most)).sorted().toArray());
  }
}
