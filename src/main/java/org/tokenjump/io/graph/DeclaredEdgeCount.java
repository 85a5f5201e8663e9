package org.tokenjump.io.graph;

import java.io.Serializable;
import java.util.List;
import java.util.function.LongSupplier;
import org.tokenjump.io.BadInput;

/**
 * The number of edges that a header gives, by which a file that is cut short is known.
 *
 * @param twiceAtWill whether files of this kind may count each edge twice
 */
record DeclaredEdgeCount(long edges, long line, boolean twiceAtWill) implements Serializable {
  /** Adds the warnings, or throws {@link BadInput}. */
  void check(String file, EdgeTally tally, LongSupplier distinctEdges, List<String> warnings) {
    String counts = "the header promises " + edges + " edges and the file lists " + tally.edges;
    if (tally.edges < edges && !(twiceAtWill && 2 * tally.edges == edges)) {
      throw cutShort(file, tally, tally.edges);
    }
    if (tally.edges < edges) {
      warnings.add(
          BadInput.locate(
              file, line, counts + ", so the header is taken to count each edge twice"));
    } else if (tally.edges > edges && tally.edges != 2 * edges) {
      // More lines than promised, but fewer edges: a file that lists both directions, and is cut.
      long distinct = distinctEdges.getAsLong() + tally.selfLoops;
      if (distinct < edges) {
        throw cutShort(file, tally, distinct);
      }
      warnings.add(BadInput.locate(file, line, counts + "; all of them are used"));
    }
  }

  private BadInput cutShort(String file, EdgeTally tally, long found) {
    return new BadInput(
        file,
        tally.lines,
        "the file ends after "
            + found
            + " edges, but the header on line "
            + line
            + " promises "
            + edges
            + "; is it cut short?");
  }
}
