package org.tokenjump.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;

/** Finds independent sets in samples, where the rules need actual vertices to put tokens on. */
final class IndependentSets {
  private final Graph graph;
  private final boolean[] removed;
  private final int[] degree;
  private final IntArrayList chosen = new IntArrayList();

  private IndependentSets(Graph graph) {
    this.graph = graph;
    this.removed = new boolean[graph.vertexCount()];
    this.degree = new int[graph.vertexCount()];
    Arrays.setAll(degree, graph::degree);
  }

  /** A maximal independent set, ascending, by always taking a vertex of least remaining degree. */
  static int[] greedy(Graph graph) {
    return new IndependentSets(graph).takeGreedily();
  }

  /** An independent set of this size if there is one. Exponential in the size at worst. */
  static Optional<int[]> exact(Graph graph, int size, Budget budget) {
    IndependentSets search = new IndependentSets(graph);
    return search.branch(size, graph.vertexCount(), budget)
        ? Optional.of(search.chosen.intStream().sorted().toArray())
        : Optional.empty();
  }

  private int[] takeGreedily() {
    LongHeapPriorityQueue queue = new LongHeapPriorityQueue(graph.vertexCount());
    IntConsumer enqueue = v -> queue.enqueue(((long) degree[v] << 32) | v);
    IntStream.range(0, graph.vertexCount()).forEach(enqueue);
    while (!queue.isEmpty()) {
      int vertex = (int) queue.dequeueLong();
      if (!removed[vertex]) {
        take(vertex, enqueue);
      }
    }
    return chosen.intStream().sorted().toArray();
  }

  /** Some largest independent set meets the closed neighbourhood of any given vertex. */
  private boolean branch(int wanted, int remaining, Budget budget) {
    if (wanted == 0 || remaining < wanted) {
      return wanted == 0;
    }
    budget.check();
    int pivot =
        IntStream.range(0, degree.length)
            .filter(v -> !removed[v])
            .reduce((a, b) -> degree[b] < degree[a] ? b : a)
            .orElseThrow();
    for (int vertex : remainingAround(pivot)) {
      int[] gone = take(vertex, unused -> {});
      if (branch(wanted - 1, remaining - gone.length, budget)) {
        return true;
      }
      chosen.popInt();
      for (int back : gone) {
        removed[back] = false;
        for (int neighbour : graph.neighbours(back)) {
          degree[neighbour]++;
        }
      }
    }
    return false;
  }

  private int[] take(int vertex, IntConsumer degreeLowered) {
    chosen.add(vertex);
    int[] gone = remainingAround(vertex);
    for (int v : gone) {
      removed[v] = true;
    }
    for (int v : gone) {
      for (int neighbour : graph.neighbours(v)) {
        degree[neighbour]--;
        if (!removed[neighbour]) {
          degreeLowered.accept(neighbour);
        }
      }
    }
    return gone;
  }

  private int[] remainingAround(int vertex) {
    IntArrayList around = IntArrayList.of(vertex);
    for (int neighbour : graph.neighbours(vertex)) {
      if (!removed[neighbour]) {
        around.add(neighbour);
      }
    }
    return around.toIntArray();
  }
}
