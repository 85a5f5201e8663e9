package org.tokenjump.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jgrapht.graph.Pseudograph;
import org.jspecify.annotations.Nullable;

/** An immutable simple graph on the vertices 0 to n - 1, as sorted adjacency arrays. */
public final class Graph implements Serializable {
  private final int[][] adjacency;
  private final long edgeCount;

  /** Each row must ascend, and each edge must be in the rows of both its ends. */
  public Graph(int[][] adjacency) {
    this.adjacency = adjacency;
    long degrees = 0;
    for (int[] row : adjacency) {
      degrees += row.length;
    }
    this.edgeCount = degrees / 2;
  }

  public int vertexCount() {
    return adjacency.length;
  }

  public long edgeCount() {
    return edgeCount;
  }

  /** The neighbours ascend. The array is shared, for the sake of hot loops: never write to it. */
  public int[] neighbours(int vertex) {
    return adjacency[vertex];
  }

  public int degree(int vertex) {
    return adjacency[vertex].length;
  }

  /** Returns how many neighbours of a vertex have a smaller number than the bound. */
  public int neighboursBelow(int vertex, int bound) {
    int found = Arrays.binarySearch(adjacency[vertex], bound);
    return found < 0 ? -found - 1 : found;
  }

  public boolean adjacent(int first, int second) {
    return Arrays.binarySearch(adjacency[first], second) >= 0;
  }

  /** Passes on each edge once, with its smaller end first. */
  public void forEachEdge(EdgeSink sink) {
    for (int v = 0; v < adjacency.length; v++) {
      for (int neighbour : adjacency[v]) {
        if (v < neighbour) {
          sink.edge(v, neighbour);
        }
      }
    }
  }

  /**
   * A copy for JGraphT's algorithms. A pseudograph, as that kind adds edges without looking for
   * them first.
   */
  public org.jgrapht.Graph<Integer, Object> toJgrapht() {
    org.jgrapht.Graph<Integer, Object> copy = new Pseudograph<>(null, Object::new, false);
    IntStream.range(0, adjacency.length).forEach(copy::addVertex);
    forEachEdge((u, v) -> copy.addEdge((int) u, (int) v));
    return copy;
  }

  /** The subgraph on the given ascending vertices, whose i-th becomes vertex i. */
  public Graph induced(int[] vertices) {
    if (vertices.length == adjacency.length) {
      return this;
    }
    IntUnaryOperator position = positionsOf(vertices);
    int[][] rows = new int[vertices.length][];
    IntArrayList row = new IntArrayList();
    for (int i = 0; i < vertices.length; i++) {
      row.clear();
      for (int neighbour : adjacency[vertices[i]]) {
        int at = position.applyAsInt(neighbour);
        if (at >= 0) {
          row.add(at);
        }
      }
      rows[i] = row.toIntArray();
    }
    return new Graph(rows);
  }

  /**
   * Returns at most so many vertices, in the order in which a breadth-first search from the given
   * ones meets them.
   */
  public int[] nearest(int[] sources, int most) {
    BitSet seen = new BitSet();
    IntArrayList found = new IntArrayList(sources);
    Arrays.stream(sources).forEach(seen::set);
    for (int next = 0; next < found.size() && found.size() < most; next++) {
      for (int neighbour : adjacency[found.getInt(next)]) {
        if (!seen.get(neighbour)) {
          seen.set(neighbour);
          found.add(neighbour);
        }
      }
    }
    return found.subList(0, Math.min(most, found.size())).toIntArray();
  }

  /** Returns the distance of each vertex from the nearest source, or -1 if none reaches it. */
  public int[] distancesFrom(int... sources) {
    int[] distance = new int[adjacency.length];
    Arrays.fill(distance, -1);
    Arrays.stream(sources).forEach(source -> distance[source] = 0);
    for (int vertex : nearest(sources, adjacency.length)) {
      for (int other : adjacency[vertex]) {
        distance[other] = distance[other] < 0 ? distance[vertex] + 1 : distance[other];
      }
    }
    return distance;
  }

  /** The vertices of each component, ascending. */
  public List<int[]> components() {
    List<int[]> components = componentsInOrderOfSearch();
    components.forEach(Arrays::sort);
    return components;
  }

  /** Returns all vertices, as a breadth-first search of one component after another meets them. */
  public int[] breadthFirstOrder() {
    return componentsInOrderOfSearch().stream().flatMapToInt(Arrays::stream).toArray();
  }

  private List<int[]> componentsInOrderOfSearch() {
    List<int[]> components = new ArrayList<>();
    boolean[] seen = new boolean[adjacency.length];
    int[] queue = new int[adjacency.length];
    for (int first = 0; first < adjacency.length; first++) {
      if (seen[first]) {
        continue;
      }
      int size = 0;
      queue[size++] = first;
      seen[first] = true;
      for (int next = 0; next < size; next++) {
        for (int neighbour : adjacency[queue[next]]) {
          if (!seen[neighbour]) {
            seen[neighbour] = true;
            queue[size++] = neighbour;
          }
        }
      }
      components.add(Arrays.copyOf(queue, size));
    }
    return components;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Graph graph && Arrays.deepEquals(adjacency, graph.adjacency);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(adjacency);
  }

  /** A table over all vertices pays only when a fair part of them is asked for. */
  private IntUnaryOperator positionsOf(int[] vertices) {
    if (vertices.length < adjacency.length / 256) {
      return v -> Arrays.binarySearch(vertices, v);
    }
    int[] position = new int[adjacency.length];
    for (int i = 0; i < vertices.length; i++) {
      position[vertices[i]] = i + 1;
    }
    return v -> position[v] - 1;
  }
}
