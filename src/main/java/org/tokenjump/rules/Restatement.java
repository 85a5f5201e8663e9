package org.tokenjump.rules;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;

/**
 * An instance of some rule as one of jumping, with the way back for its outcome. A task and a
 * cluster use the same restatements. The replay and the certificate checker use none.
 */
public interface Restatement extends Serializable {
  /**
   * On a cluster the instance has only the terminals, and a free vertex for each end that needs
   * one.
   */
  static Restatement of(Rule rule, Instance instance) {
    return switch (rule.kind()) {
      case JUMP, SLIDE -> new Unchanged(instance);
      case ADD_REMOVE -> new AddRemove(instance, rule);
    };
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

  Instance jumping();

  /** Turns an outcome of {@link #jumping} into one of the original: its moves, bound and proof. */
  Outcome lift(Outcome jumped);

  /** If shortest sequences do not carry over, this returns a costlier restatement where they do. */
  default Optional<Restatement> keepingLengths() {
    return Optional.empty();
  }

  /** The restatement of an instance whose moves are jumps already. */
  record Unchanged(Instance jumping) implements Restatement {
    @Override
    public Outcome lift(Outcome jumped) {
      return jumped;
    }
  }
}
