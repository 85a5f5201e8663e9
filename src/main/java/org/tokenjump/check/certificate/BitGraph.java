package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;

/**
 * A graph for the checker's searches, where a set of vertices is an array of bits. A row is made
 * when it is first needed.
 */
final class BitGraph {
  /** Sets are compared in full. */
  static final Hash.Strategy<long[]> BY_BITS =
      new Hash.Strategy<>() {
        @Override
        public int hashCode(long @Nullable [] set) {
          long hash = 0;
          for (int i = 0; set != null && i < set.length; i++) {
            hash = HashCommon.mix(hash + set[i]);
          }
          return (int) (hash >>> Integer.SIZE);
        }

        @Override
        public boolean equals(long @Nullable [] first, long @Nullable [] second) {
          return Arrays.equals(first, second);
        }
      };

  /** Takes a move. */
  interface Visitor {
    void visit(int from, int to);
  }

  private final Graph graph;
  private final Budget budget;
  private final long[][] rows;
  private final long[] all;

  BitGraph(Graph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    this.rows = new long[graph.vertexCount()][];
    this.all = setOf(IntStream.range(0, rows.length).toArray());
  }

  long[] setOf(int[] vertices) {
    long[] set = new long[(rows.length + 63) / 64];
    Arrays.stream(vertices).forEach(vertex -> flip(set, vertex));
    return set;
  }

  long[] row(int vertex) {
    if (rows[vertex] == null) {
      reserveSet();
      rows[vertex] = setOf(graph.neighbours(vertex));
    }
    return rows[vertex];
  }

  /** Accounts for a set and its entry in a table. */
  void reserveSet() {
    budget.reserve(40 + 8L * all.length);
  }

  /** Passes on each move from a state that lands on one of the given vertices. */
  void forEachMove(long[] state, long[] destinations, boolean slides, Visitor visitor) {
    budget.check();
    long[] once = state.clone();
    long[] twice = state.clone();
    for (int token = next(state, 0); token >= 0; token = next(state, token + 1)) {
      long[] row = row(token);
      for (int i = 0; i < row.length; i++) {
        twice[i] |= once[i] & row[i];
        once[i] |= row[i];
      }
    }
    for (int token = next(state, 0); token >= 0; token = next(state, token + 1)) {
      long[] row = row(token);
      for (int i = 0; i < row.length; i++) {
        for (long open = ((row[i] & ~twice[i]) | (slides ? 0 : ~once[i])) & destinations[i];
            open != 0;
            open &= open - 1) {
          visitor.visit(token, 64 * i + Long.numberOfTrailingZeros(open));
        }
      }
    }
  }

  /** The array is shared. */
  long[] all() {
    return all;
  }

  static long[] after(long[] state, int from, int to) {
    long[] next = state.clone();
    flip(next, from);
    flip(next, to);
    return next;
  }

  static boolean has(long[] set, int vertex) {
    return (set[vertex >> 6] >>> vertex & 1) != 0;
  }

  static void flip(long[] set, int vertex) {
    set[vertex >> 6] ^= 1L << vertex;
  }

  /** Returns the first member from this vertex on, or -1. */
  static int next(long[] set, int from) {
    for (int i = from >> 6; i < set.length; i++) {
      long word = i == from >> 6 ? set[i] & -1L << from : set[i];
      if (word != 0) {
        return 64 * i + Long.numberOfTrailingZeros(word);
      }
    }
    return -1;
  }
}
