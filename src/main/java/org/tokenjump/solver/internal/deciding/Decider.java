package org.tokenjump.solver.internal.deciding;

import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Standing;
import org.tokenjump.rules.Restatement;
import org.tokenjump.search.slide.Sliding;
import org.tokenjump.solver.internal.options.Options;

/**
 * Decides an instance under any rule: it restates the instance as jumping, searches, and turns the
 * outcome back. It knows nothing of planning, and does not replay. A limit gives Unknown.
 */
public record Decider(Options options) {
  /** The sequence is shortened only as far as the rule's own restatement keeps lengths. */
  public Outcome decide(Problem problem, Rule rule, boolean shortest, Budget budget) {
    Restatement restatement = Restatement.of(rule, problem);
    try {
      return restatement
          .withoutSearch(jumps -> new Jumping(options).sweep(jumps, budget))
          .orElseGet(() -> budget.lend(1, own -> searchByRule(restatement, shortest, own)));
    } catch (LimitReached limit) {
      return new Outcome.Unknown(limit.reason(), rule.fewestMoves(problem));
    }
  }

  /** Solves a restatement in place of the rule's own. */
  public Outcome search(Restatement restatement, boolean shortest, Budget budget) {
    try {
      return budget.lend(1, own -> searchByRule(restatement, shortest, own));
    } catch (LimitReached limit) {
      return new Outcome.Unknown(limit.reason(), 0);
    }
  }

  /**
   * Under adding and removing, the moves that a search reports are jumps, and not yet the user's.
   */
  private Outcome searchByRule(Restatement restatement, boolean shortest, Budget budget) {
    UnaryOperator<BigInteger> lifted =
        jumps ->
            restatement
                .lift(new Outcome.Unknown("", new Bound(jumps, Bound.NONE.proof())))
                .lowerBound();
    return budget
        .statistics()
        .relaying(
            own ->
                options.get(Options.RULE) == Rule.Kind.ADD_REMOVE
                    ? new Standing(own.cost(), lifted.apply(own.best()), lifted.apply(own.bound()))
                    : own,
            () -> searchRestated(restatement, shortest, budget));
  }

  private Outcome searchRestated(Restatement restatement, boolean shortest, Budget budget) {
    Jumping jumping = new Jumping(options.with(Options.SHORTEST, shortest));
    return restatement.lift(
        switch (options.get(Options.RULE)) {
          case JUMP, ADD_REMOVE -> jumping.solve(restatement.jumping(budget), budget);
          case SLIDE ->
              new Sliding(options.get(Options.SEARCH), options.get(Options.SEED), jumping::forPart)
                  .solve(restatement.jumping(budget), shortest, budget);
          case RECOLOUR ->
              new CliqueJumping(jumping.options())
                  .solve(restatement.inCliques(budget).orElseThrow(), budget);
        });
  }
}
