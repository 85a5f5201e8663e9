package org.tokenjump.solver.internal;

import java.util.Optional;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Moves;
import org.tokenjump.model.MovesAhead;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.rules.Restatement;
import org.tokenjump.search.longest.Lengthening;
import org.tokenjump.search.slide.Sliding;
import org.tokenjump.solver.internal.options.Options;

/**
 * Takes an instance that fits in memory all the way: restate, search, lift, lengthen and replay.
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
        budget
            .workers()
            .during(
                () ->
                    budget.lend(
                        1,
                        own ->
                            options.asksForPlanning()
                                ? planned(instance, own)
                                : Conclusion.of(withinLimits(instance, own))));
    if (conclusion.outcome() instanceof Outcome.Yes yes) {
      yes.checked();
    }
    if (conclusion.outcome().movesUpTo(options.get(Options.MAX_MOVES)).isPresent()) {
      Replay replay =
          new Replay(instance, options.rule(), Integer::toString)
              .forbiddingRepeats(options.get(Options.LONGEST));
      Outcome ahead = conclusion.outcome().mapMoves(all -> new MovesAhead(all, budget.workers()));
      long moves = replay.check(new Conclusion(ahead, conclusion.phases(), null, null));
      budget.statistics().stage(() -> "replayed " + moves + " moves");
      conclusion = conclusion.parkingAtMost((int) replay.mostParked());
    }
    budget.statistics().conclude(conclusion.outcome());
    return conclusion;
  }

  private Conclusion planned(Problem instance, Budget budget) {
    boolean parks = options.find(Options.PARKING).isPresent();
    boolean phases = options.get(Options.PHASES) && options.rule().servesPlanning();
    // These two would take all the time, and leave none for the phases.
    boolean endless =
        options.get(Options.SHORTEST) || options.rule().parking() == Rule.LEAST_PARKING;
    Budget first =
        budget.portion(phases && endless ? 0.6 : options.get(Options.EXPLAIN) ? 0.95 : 1);
    Conclusion found =
        parks
            ? ParkingSearch.solve(instance, options, first)
            : Conclusion.of(new Pipeline(options.withoutPlanning()).withinLimits(instance, first));
    if (found.outcome() instanceof Outcome.Yes yes) {
      return options.get(Options.PHASES) && !yes.moves().longerThan(options.get(Options.MAX_MOVES))
          ? new Phasing(instance, options).searched(yes, found.parking(), budget)
          : found;
    }
    return options.get(Options.EXPLAIN)
        ? new Conclusion(
            found.outcome(),
            null,
            found.parking(),
            new Explainer(instance, options).explain(found.outcome(), budget))
        : found;
  }

  /** Solves without planning, and does not replay. */
  Outcome withinLimits(Problem instance, Budget budget) {
    try {
      Outcome outcome = restated(instance, options.get(Options.SHORTEST), budget);
      return options.get(Options.LONGEST) && outcome instanceof Outcome.Yes yes
          ? lengthened(instance, yes, budget)
          : outcome;
    } catch (LimitReached limit) {
      return new Outcome.Unknown(limit.reason(), options.rule().fewestMoves(instance));
    }
  }

  private Outcome restated(Problem instance, boolean shortest, Budget budget) {
    Restatement restatement = Restatement.of(options.rule(), instance);
    Optional<Outcome> plain =
        restatement.withoutSearch(jumps -> new Jumping(options).sweep(jumps, budget));
    if (plain.isPresent()) {
      return plain.get();
    }
    Optional<Restatement> exact = restatement.keepingLengths();
    Outcome outcome = search(restatement, shortest && exact.isEmpty(), budget);
    return shortest && exact.isPresent() && outcome instanceof Outcome.Yes yes && !yes.optimal()
        ? yes.improvedBy(search(exact.get(), true, budget))
        : outcome;
  }

  /** Solves a restatement in place of the rule's own, and does not replay. */
  Outcome search(Restatement restatement, Budget budget) {
    try {
      return search(restatement, options.get(Options.SHORTEST), budget);
    } catch (LimitReached limit) {
      return new Outcome.Unknown(limit.reason(), 0);
    }
  }

  private Outcome search(Restatement restatement, boolean shortest, Budget budget) {
    return budget.lend(1, own -> searchByRule(restatement, shortest, own));
  }

  private Outcome searchByRule(Restatement restatement, boolean shortest, Budget budget) {
    Jumping jumping = new Jumping(options.with(Options.SHORTEST, shortest));
    return restatement.lift(
        switch (options.rule().kind()) {
          case JUMP, ADD_REMOVE -> jumping.solve(restatement.jumping(budget), budget);
          case SLIDE ->
              new Sliding(options.get(Options.SEARCH), options.get(Options.SEED), jumping::forPart)
                  .solve(restatement.jumping(budget), shortest, budget);
          case RECOLOUR ->
              new CliqueJumping(jumping.options())
                  .solve(restatement.inCliques(budget).orElseThrow(), budget);
        });
  }

  /** The result has no bound, so that "optimal" is never taken for "longest". */
  private Outcome lengthened(Problem instance, Outcome.Yes first, Budget budget) {
    long most = options.get(Options.MAX_MOVES);
    Moves moves = first.moves();
    if (moves.longerThan(most) && first.cappedBound() <= most) {
      moves = first.improvedBy(restated(instance, true, budget.portion(0.5))).moves();
    }
    if (!moves.longerThan(most)) {
      budget.statistics().stage(() -> "found a sequence, and goes on to lengthen it");
      moves =
          Lengthening.of(
              instance instanceof Instance tokens
                  ? tokens
                  : Restatement.of(options.rule(), instance).jumping(budget.untimed()),
              options.rule(),
              moves,
              most,
              options.get(Options.SEED),
              budget);
    }
    return new Outcome.Yes(moves, 0, first.decidedBy());
  }
}
