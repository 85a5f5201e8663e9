package org.tokenjump.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Recolouring;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * Recolouring as jumping on the graph of all choices. Those of one vertex form a clique, in which
 * its token stays, and two of different vertices are adjacent if they clash. Moves, bounds and
 * proofs are the same for both.
 */
public record ColourChoices(Recolouring original) implements Restatement {
  @Override
  public Instance jumping(Budget budget) {
    return cliques(budget).explicit(budget);
  }

  @Override
  public Optional<CliqueInstance> inCliques(Budget budget) {
    return Optional.of(cliques(budget));
  }

  public CliqueInstance cliques(Budget budget) {
    Choices choices = original.palettes().choices();
    budget.reserve(4L * choices.count());
    int[][] rows = new int[choices.count()][];
    IntArrayList row = new IntArrayList();
    for (int choice = 0; choice < rows.length; choice++) {
      row.clear();
      original.forEachWithinGap(choice, row::add);
      int[] excluded = original.excludedBy(choice);
      rows[choice] =
          row.isEmpty()
              ? excluded
              : excluded.length == 0
                  ? row.toIntArray()
                  : IntStream.concat(row.intStream(), Arrays.stream(excluded))
                      .sorted()
                      .distinct()
                      .toArray();
      budget.reserve(row.isEmpty() ? 0 : 20 + 4L * rows[choice].length);
      if (choice % 1024 == 1023) {
        budget.check();
      }
    }
    return new CliqueInstance(new Graph(rows), choices, original.start(), original.target());
  }

  @Override
  public Outcome lift(Outcome jumped) {
    return jumped;
  }
}
