package org.tokenjump.solver.internal;

import java.util.Optional;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.rules.Restatement;
import org.tokenjump.search.longest.Lengthening;
import org.tokenjump.search.slide.Sliding;
import org.tokenjump.solver.internal.options.Options;

/**
 * Takes an instance that fits in memory all the way: restate, search, lift, lengthen and replay.
 */
public record Pipeline(Options options) {
  /** Throws IllegalArgumentException if the options contradict each other. */
  public Outcome solve(Problem instance, Budget budget) {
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
    Outcome outcome = withinLimits(instance, budget);
    outcome
        .movesUpTo(options.get(Options.MAX_MOVES))
        .ifPresent(
            moves -> {
              new Replay(instance, options.rule(), Integer::toString)
                  .forbiddingRepeats(options.get(Options.LONGEST))
                  .check(moves);
              budget.statistics().stage(() -> "replayed " + moves.length() + " moves");
            });
    budget.statistics().conclude(outcome);
    return outcome;
  }

  private Outcome withinLimits(Problem instance, Budget budget) {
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

  private Outcome search(Restatement restatement, boolean shortest, Budget budget) {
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
    if (moves.longerThan(most) && first.lowerBound() <= most) {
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
              budget.share(1));
    }
    return new Outcome.Yes(moves, 0, first.decidedBy());
  }
}
