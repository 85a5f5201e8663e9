package org.tokenjump.search.bfs;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;

/**
 * Gives each state a key of one word. The state can be read back from its key, so two keys are
 * equal exactly if their states are.
 */
sealed interface StateCode permits WholeWord, TokenPositions, SharedHalves {

  /** Takes the first that fits, as they get slower in this order. */
  static StateCode of(Graph graph, int tokens, Budget budget) {
    int n = graph.vertexCount();
    return n <= Long.SIZE
        ? new WholeWord()
        : TokenPositions.fit(n, tokens)
            ? new TokenPositions(n, tokens, budget)
            : new SharedHalves(graph, budget);
  }

  /** The vertices ascend. */
  long keyOf(int[] tokens);

  /** Each thread needs a cursor of its own. */
  Cursor cursor();

  default long bytesPerCursor() {
    return 0;
  }

  /** About the work of reading a state, or of making the key of one of its neighbours. */
  int workPerKey();

  /** Stands on one state, and gives the keys of those that are a move away. */
  interface Cursor {
    /**
     * Goes to a state, and returns its bitset. That is valid until the next call, and must not be
     * changed.
     */
    long[] visit(long key);

    /** A token's rank is the number of tokens on smaller vertices, before and after its move. */
    long keyAfter(int from, int rankBefore, int to, int rankAfter);
  }
}
