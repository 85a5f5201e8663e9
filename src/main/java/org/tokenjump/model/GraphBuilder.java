package org.tokenjump.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Collects edges in any order. Repeated edges collapse and self-loops are dropped. */
public final class GraphBuilder {
  private static final int[] ISOLATED = {};

  private final IntArrayList ends;

  public GraphBuilder() {
    this(0);
  }

  public GraphBuilder(int expectedEdges) {
    ends = new IntArrayList(2 * expectedEdges);
  }

  public GraphBuilder add(int first, int second) {
    if (first != second) {
      ends.add(first);
      ends.add(second);
    }
    return this;
  }

  public Graph build(int vertexCount) {
    int[] end = ends.elements();
    int[] filled = new int[vertexCount];
    for (int i = 0; i < ends.size(); i++) {
      filled[end[i]]++;
    }
    int[][] adjacency = new int[vertexCount][];
    for (int v = 0; v < vertexCount; v++) {
      adjacency[v] = filled[v] == 0 ? ISOLATED : new int[filled[v]];
      filled[v] = 0;
    }
    for (int i = 0; i < ends.size(); i++) {
      int vertex = end[i];
      adjacency[vertex][filled[vertex]++] = end[i ^ 1];
    }
    for (int v = 0; v < vertexCount; v++) {
      adjacency[v] = sortedDistinct(adjacency[v]);
    }
    return new Graph(adjacency);
  }

  private static int[] sortedDistinct(int[] row) {
    Arrays.sort(row);
    int size = 0;
    for (int neighbour : row) {
      if (size == 0 || row[size - 1] != neighbour) {
        row[size++] = neighbour;
      }
    }
    return size == row.length ? row : Arrays.copyOf(row, size);
  }
}
