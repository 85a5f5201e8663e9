package org.tokenjump.solver.internal.deciding;

import java.util.EnumSet;
import java.util.Optional;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.cliques.CliqueSearch;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.shorten.ShortestSearch;
import org.tokenjump.solver.internal.options.Options;

/**
 * Solves jumping where the cliques are known and implicit. The kernel and the general engines get
 * what the engines for cliques leave.
 */
public record CliqueJumping(Options options) {
  /** A smaller graph has its kernel at once, and meets the engines for cliques in the portfolio. */
  private static final int FEWEST_EDGES = 10_000;

  Outcome solve(CliqueInstance instance, Budget budget) {
    if (!options.get(Options.SEARCH).contains(EngineKind.CLIQUES)) {
      return new Jumping(options).solve(instance.explicit(budget), budget);
    }
    if (instance.misplaced() == 0) {
      return Outcome.Yes.NOTHING_TO_MOVE;
    }
    long seed = options.get(Options.SEED);
    Outcome outcome = budget.lend(1, own -> start(instance, own).run());
    return options.get(Options.SHORTEST) && outcome instanceof Outcome.Yes yes && !yes.optimal()
        ? shortened(instance, yes, seed, budget)
        : outcome;
  }

  /**
   * Starts the search for any sequence. The engines for cliques take part whatever the options say.
   */
  public Engine start(CliqueInstance instance, Budget budget) {
    EnumSet<EngineKind> others = EnumSet.copyOf(options.get(Options.SEARCH));
    others.remove(EngineKind.CLIQUES);
    Jumping anySequence =
        new Jumping(options.with(Options.SEARCH, others).with(Options.SHORTEST, false));
    return CliqueSearch.of(
        instance,
        (rest, share) -> anySequence.byKernel(rest, true, share, size -> {}),
        others.isEmpty() ? -1 : Long.MAX_VALUE,
        options.get(Options.SEED),
        budget);
  }

  /**
   * Gives the engines for cliques a plain instance for as long as they are promising. On a large
   * one, that is quicker than its kernel.
   */
  static Optional<Outcome> attempt(Instance instance, Options options, Budget budget) {
    if (!options.get(Options.SEARCH).contains(EngineKind.CLIQUES)
        || instance.graph().edgeCount() < FEWEST_EDGES) {
      return Optional.empty();
    }
    Budget share = budget.share(1);
    try {
      Engine engine = CliqueSearch.alone(instance, options.get(Options.SEED), share);
      Outcome outcome;
      do {
        outcome = engine.step();
      } while (outcome == null && engine.priority() > 1);
      return Optional.ofNullable(outcome).filter(found -> !(found instanceof Outcome.Unknown));
    } catch (LimitReached noCliques) {
      return Optional.empty();
    } finally {
      share.giveBack();
    }
  }

  private static Outcome.Yes shortened(
      CliqueInstance instance, Outcome.Yes first, long seed, Budget budget) {
    budget.statistics().stage(() -> "found a sequence, and goes on to shorten it");
    try {
      return ShortestSearch.improve(instance.explicit(budget), first, seed, budget);
    } catch (LimitReached tooLarge) {
      return first;
    }
  }
}
