package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.Consumer;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.LimitReached;

/**
 * Lists the states that one phase leads to. Its arrivals are independent, and each is beside at
 * most one token, which must make that move. Any other tokens leave for the arrivals that are
 * beside none.
 */
final class WholePhase {
  private static final int MOST_MOVES = 1000;

  private final Graph graph;
  private final long[] before;
  private final long[] after;
  private final Consumer<long[]> sink;
  private final Budget budget;
  private final int[] tokens;

  /** These are the vertices that can be entered, and for each the token beside it, or -1. */
  private final IntArrayList entrances = new IntArrayList();

  private final IntArrayList blockers = new IntArrayList();

  WholePhase(Graph graph, long[] before, boolean slides, Consumer<long[]> sink, Budget budget) {
    this.graph = graph;
    this.before = before;
    this.after = before.clone();
    this.sink = sink;
    this.budget = budget;
    this.tokens = BitSet.valueOf(before).stream().toArray();
    if (tokens.length > MOST_MOVES) {
      throw new LimitReached("the tokens are too many to list all phases");
    }
    int[] count = new int[graph.vertexCount()];
    int[] blocker = new int[count.length];
    for (int token : tokens) {
      for (int neighbour : graph.neighbours(token)) {
        count[neighbour]++;
        blocker[neighbour] = token;
      }
    }
    for (int vertex = 0; vertex < count.length; vertex++) {
      if (count[vertex] == 1 || (count[vertex] == 0 && !slides && !BitGraph.has(before, vertex))) {
        entrances.add(vertex);
        blockers.add(count[vertex] == 0 ? -1 : blocker[vertex]);
      }
    }
  }

  void list() {
    arrive(0, 0, tokens.length);
  }

  /** So many arrivals have no token yet, and so many tokens have no move. */
  private void arrive(int first, int unpaid, int idle) {
    budget.check();
    depart(0, unpaid);
    for (int i = first; i < entrances.size() && idle > 0; i++) {
      int vertex = entrances.getInt(i);
      int blocker = blockers.getInt(i);
      if ((blocker < 0 || BitGraph.has(after, blocker)) && !isBesideArrival(vertex)) {
        flip(vertex, blocker);
        arrive(i + 1, blocker < 0 ? unpaid + 1 : unpaid, idle - 1);
        flip(vertex, blocker);
      }
    }
  }

  private boolean isBesideArrival(int vertex) {
    for (int other : graph.neighbours(vertex)) {
      if (BitGraph.has(after, other) && !BitGraph.has(before, other)) {
        return true;
      }
    }
    return false;
  }

  private void depart(int first, int count) {
    if (count == 0) {
      sink.accept(after.clone());
    }
    for (int i = first; count > 0 && i + count <= tokens.length; i++) {
      if (BitGraph.has(after, tokens[i])) {
        budget.check();
        flip(tokens[i], -1);
        depart(i + 1, count - 1);
        flip(tokens[i], -1);
      }
    }
  }

  private void flip(int vertex, int other) {
    BitGraph.flip(after, vertex);
    if (other >= 0) {
      BitGraph.flip(after, other);
    }
  }
}
