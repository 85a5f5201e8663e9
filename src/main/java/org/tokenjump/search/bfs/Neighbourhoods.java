package org.tokenjump.search.bfs;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Bits;

/**
 * The neighbours of each vertex as the non-zero words of a bitset, so that a sparse graph needs no
 * n by n matrix.
 */
final class Neighbourhoods {
  final int[] rowStart;
  final int[] rowWord;
  final long[] rowBits;
  final long[] vertices;

  Neighbourhoods(Graph graph, Budget budget) {
    int n = graph.vertexCount();
    int mostEntries = (int) Math.min(2 * graph.edgeCount(), (long) n * Bits.words(n));
    budget.reserve(12L * mostEntries + 4L * n);
    rowStart = new int[n + 1];
    rowWord = new int[mostEntries];
    rowBits = new long[mostEntries];
    vertices = new long[Bits.words(n)];
    int end = 0;
    for (int v = 0; v < n; v++) {
      Bits.set(vertices, v);
      for (int neighbour : graph.neighbours(v)) {
        if (end == rowStart[v] || rowWord[end - 1] != neighbour >>> 6) {
          rowWord[end++] = neighbour >>> 6;
        }
        rowBits[end - 1] |= 1L << neighbour;
      }
      rowStart[v + 1] = end;
    }
  }
}
