package org.tokenjump.solver.internal;

import java.io.Serializable;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.FarthestPair;
import org.tokenjump.model.Graph;
import org.tokenjump.model.LimitReached;
import org.tokenjump.search.diameter.DiameterSearch;
import org.tokenjump.solver.internal.options.Options;

/** Measures configuration graphs under the options' rule, over one number of tokens or all. */
public record Diameters(Options options, @Nullable Integer tokens) implements Serializable {
  /** A mistake is an IllegalArgumentException, which begins with the name of an option. */
  public Diameters {
    if (options.rule().hasColours()) {
      throw new IllegalArgumentException("rule recolour needs a plan, so it has no census");
    }
    if (options.rule().changesTokenCount() && tokens != null) {
      throw new IllegalArgumentException(
          "tokens does not go with --rule add-remove, where their number changes");
    }
    if (tokens != null && tokens < 0) {
      throw new IllegalArgumentException("tokens cannot be negative");
    }
  }

  /** Throws {@link LimitReached}. */
  public FarthestPair measure(Graph graph, Budget budget) {
    return DiameterSearch.of(
        graph,
        options.rule(),
        tokens == null ? OptionalInt.empty() : OptionalInt.of(tokens),
        budget);
  }
}
