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
import org.tokenjump.model.Palettes;
import org.tokenjump.model.Recolouring;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * Recolouring as jumping on the graph of all choices. Those of one vertex form a clique, in which
 * its token stays, and two of different vertices are adjacent if they clash. Moves, bounds and
 * proofs are the same for both.
 */
record ColourChoices(Recolouring original) implements Restatement {
  @Override
  public Instance jumping(Budget budget) {
    return inCliques(budget).orElseThrow().explicit(budget);
  }

  @Override
  public Optional<CliqueInstance> inCliques(Budget budget) {
    Choices choices = original.palettes().choices();
    int[][] rows = new int[choices.count()][];
    IntArrayList row = new IntArrayList();
    for (int choice = 0; choice < rows.length; choice++) {
      int vertex = choices.owner(choice);
      int[] around = original.graph().neighbours(vertex);
      row.clear();
      for (int i = 0; i < around.length; i++) {
        addWithin(original.gaps().at(vertex, i), choice, around[i], row);
      }
      int[] excluded = original.exclusions().neighbours(choice);
      rows[choice] =
          row.isEmpty()
              ? excluded
              : excluded.length == 0
                  ? row.toIntArray()
                  : IntStream.concat(row.intStream(), Arrays.stream(excluded))
                      .sorted()
                      .distinct()
                      .toArray();
      budget.reserve(row.isEmpty() ? 4 : 24 + 4L * rows[choice].length);
      if (choice % 1024 == 1023) {
        budget.check();
      }
    }
    return Optional.of(
        new CliqueInstance(new Graph(rows), choices, original.start(), original.target()));
  }

  @Override
  public Outcome lift(Outcome jumped) {
    return jumped;
  }

  /** Adds the choices of a neighbour whose colours are less than the gap from this choice's. */
  private void addWithin(int gap, int choice, int neighbour, IntArrayList row) {
    if (gap == 0) {
      return;
    }
    Palettes palettes = original.palettes();
    int found = palettes.choice(neighbour, palettes.colour(choice));
    int low = found < 0 ? -found - 1 : found;
    while (low > palettes.choices().first(neighbour) && palettes.closerThan(choice, low - 1, gap)) {
      low--;
    }
    for (int other = low;
        other < palettes.choices().end(neighbour) && palettes.closerThan(choice, other, gap);
        other++) {
      row.add(other);
    }
  }
}
