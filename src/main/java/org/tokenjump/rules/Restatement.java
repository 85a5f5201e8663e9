package org.tokenjump.rules;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * An instance of some rule as one of jumping, with the way back for its outcome. A task and a
 * cluster use the same restatements. The replay and the certificate checker use none.
 */
public interface Restatement extends Serializable {
  /**
   * On a cluster the instance has only the terminals, and a free vertex for each end that needs
   * one.
   */
  static Restatement of(Rule rule, Problem problem) {
    return problem.match(
        tokens -> rule.changesTokenCount() ? new AddRemove(tokens, rule) : new Unchanged(tokens),
        ColourChoices::new);
  }

  /** The NO for an end that has neither a token to spare nor room for one. */
  static Outcome.No stuck(boolean atStart) {
    return new Outcome.No("maximal-end", Proof.line(atStart ? "maximal start" : "maximal target"));
  }

  /**
   * Returns the outcome if the ends show it, or if the given sweeps find it. Only otherwise may the
   * methods below be called.
   */
  default Optional<Outcome> withoutSearch(Function<Instance, Optional<Outcome.Yes>> sweeps) {
    return Optional.empty();
  }

  /** The budget pays for a graph that is much larger than the original. */
  Instance jumping(Budget budget);

  /**
   * Returns the same as {@link #jumping} with the cliques left implicit, if each token stays in one
   * of its own.
   */
  default Optional<CliqueInstance> inCliques(Budget budget) {
    return Optional.empty();
  }

  /** Turns an outcome of {@link #jumping} into one of the original: its moves, bound and proof. */
  Outcome lift(Outcome jumped);

  /**
   * Whether the jumps can do all that the original can, so that what is proven of them holds for
   * it.
   */
  default boolean isComplete() {
    return true;
  }

  /** If shortest sequences do not carry over, this returns a costlier restatement where they do. */
  default Optional<Restatement> keepingLengths() {
    return Optional.empty();
  }

  /** The restatement of an instance whose moves are jumps already. */
  record Unchanged(Instance instance) implements Restatement {
    @Override
    public Instance jumping(Budget budget) {
      return instance;
    }

    @Override
    public Outcome lift(Outcome jumped) {
      return jumped;
    }
  }
}
