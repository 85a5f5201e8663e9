package org.tokenjump.search.bfs;

import java.util.function.Supplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;

/**
 * Generates the moves of a state from two masks: the vertices covered at least once, and at least
 * twice. Each thread has its own.
 */
sealed interface Expander permits OneWordExpander, MultiWordExpander {
  /** Returns a source of expanders, which share what they know of the graph. */
  static Supplier<Expander> of(
      Graph graph, int tokens, boolean slides, StateCode code, Budget budget) {
    if (graph.vertexCount() <= Long.SIZE) {
      return () -> new OneWordExpander(graph, slides);
    }
    Neighbourhoods rows = new Neighbourhoods(graph, budget);
    return () -> new MultiWordExpander(rows, tokens, slides, code.cursor());
  }

  /**
   * Adds the neighbours of a state, and returns the work that it took to find them.
   *
   * @param done has a bit for each rank whose token need not move
   */
  long expand(long key, long done, Successors out);
}
