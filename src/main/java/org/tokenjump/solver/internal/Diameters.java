package org.tokenjump.solver.internal;

import java.io.Serializable;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;
import org.tokenjump.search.diameter.DiameterSearch;
import org.tokenjump.solver.SolverOptions;

/** Measures configuration graphs under the options' rule, over one number of tokens or all. */
public record Diameters(SolverOptions options, Rule rule, @Nullable Integer tokens)
    implements Serializable {
  /** What {@link DiameterSearch} says, for those who may not know the engines. */
  public record Found(int moves, Instance ends, int states, int components) {}

  /** A mistake is an IllegalArgumentException, which begins with the name of an option. */
  public static Diameters of(SolverOptions options, @Nullable Integer tokens) {
    Rule rule = Questions.ruleOf(options);
    if (tokens != null && (tokens < 0 || rule.addsAndRemoves())) {
      throw new IllegalArgumentException(
          tokens < 0
              ? "tokens cannot be negative"
              : "tokens does not go with --rule add-remove, where their number changes");
    }
    return new Diameters(options, rule, tokens);
  }

  /** Throws {@link LimitReached}. */
  public Found measure(Graph graph, Budget budget) {
    DiameterSearch found =
        DiameterSearch.of(
            graph, rule, tokens == null ? OptionalInt.empty() : OptionalInt.of(tokens), budget);
    return new Found(
        found.moves(),
        new Instance(graph, found.start(), found.target()),
        found.states(),
        found.components());
  }
}
