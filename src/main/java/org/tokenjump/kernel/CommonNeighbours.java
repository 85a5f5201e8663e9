package org.tokenjump.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;

/** Bounds the number of neighbours that three vertices share, which decides K(3,t)-freeness. */
final class CommonNeighbours {
  private static final long WORK_LIMIT = 50_000_000;

  private final Graph graph;
  private final int[] count;
  private long work;

  private CommonNeighbours(Graph graph) {
    this.graph = graph;
    this.count = new int[graph.vertexCount()];
  }

  /** The exact maximum (but at least 2) if a bounded search finds it, or else an upper bound. */
  static int ofAnyThreeAtMost(Graph graph) {
    return new CommonNeighbours(graph).search();
  }

  private int search() {
    int[] order = IntStream.range(0, graph.vertexCount()).toArray();
    IntArrays.stableSort(order, (a, b) -> Integer.compare(graph.degree(b), graph.degree(a)));
    int most = 2;
    for (int i = 0; i + 2 < order.length && graph.degree(order[i + 2]) > most; i++) {
      int first = order[i];
      int[] around = graph.neighbours(first);
      for (int second : sharingMoreThan(most, around, first, first)) {
        if (work > WORK_LIMIT) {
          break;
        }
        int[] common =
            Arrays.stream(graph.neighbours(second)).filter(v -> graph.adjacent(first, v)).toArray();
        work += graph.degree(second);
        while (sharingMoreThan(most, common, first, second).length > 0) {
          most++;
        }
      }
      if (work > WORK_LIMIT) {
        // Triples that are left lie in order[i..], and share no more than their least degree.
        return Math.max(most, graph.degree(order[i + 2]));
      }
    }
    return most;
  }

  /** The vertices, besides two, that have more than {@code threshold} neighbours in the set. */
  private int[] sharingMoreThan(int threshold, int[] set, int skipped, int alsoSkipped) {
    IntArrayList found = new IntArrayList();
    for (int member : set) {
      work += graph.degree(member);
      for (int vertex : graph.neighbours(member)) {
        if (++count[vertex] == threshold + 1 && vertex != skipped && vertex != alsoSkipped) {
          found.add(vertex);
        }
      }
    }
    for (int member : set) {
      for (int vertex : graph.neighbours(member)) {
        count[vertex] = 0;
      }
    }
    return work > WORK_LIMIT ? new int[0] : found.toIntArray();
  }
}
