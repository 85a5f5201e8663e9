package org.tokenjump.search.waiting;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Recolouring;

/**
 * A digraph in which a vertex waits for those whose present colours clash with its target. It takes
 * time in proportion to the edges, however many colours there are.
 *
 * @param waitsFor for each vertex, those that must move before it can
 */
public record Waiting(int[][] waitsFor) {
  /** A vertex without a fixed colour in the second colouring waits for nobody. */
  public static Waiting of(Recolouring problem, int[] from, int[] to) {
    int[][] rows = new int[from.length][];
    IntArrayList row = new IntArrayList();
    for (int vertex = 0; vertex < rows.length; vertex++) {
      row.clear();
      if (to[vertex] >= 0 && to[vertex] != from[vertex]) {
        problem.forEachClash(to[vertex], from, held -> row.add(problem.vertexOf(held)));
      }
      rows[vertex] = row.toIntArray();
    }
    return new Waiting(rows);
  }

  /** Returns the digraph on some vertices, whose i-th becomes vertex i. */
  public Waiting among(int[] vertices) {
    Int2IntOpenHashMap index =
        new Int2IntOpenHashMap(vertices, IntStream.range(0, vertices.length).toArray());
    return new Waiting(
        Arrays.stream(vertices)
            .mapToObj(
                vertex ->
                    Arrays.stream(waitsFor[vertex]).filter(index::containsKey).map(index).toArray())
            .toArray(int[][]::new));
  }

  /** Returns the digraph in which only the vertices that pass the test are waited for. */
  public Waiting forOnly(IntPredicate kept) {
    return new Waiting(
        Arrays.stream(waitsFor)
            .map(row -> row.length == 0 ? row : Arrays.stream(row).filter(kept).toArray())
            .toArray(int[][]::new));
  }

  /**
   * Returns the components of more than one vertex, whose members all wait for each other in the
   * end.
   */
  public List<int[]> cycles() {
    return components().stream().filter(component -> component.length > 1).toList();
  }

  /** Returns the most vertices that are joined by waiting, in either direction. */
  public int largestLinked() {
    GraphBuilder links = new GraphBuilder();
    IntStream.range(0, waitsFor.length)
        .forEach(
            vertex -> Arrays.stream(waitsFor[vertex]).forEach(other -> links.add(vertex, other)));
    return links.build(waitsFor.length).components().stream()
        .mapToInt(component -> component.length)
        .max()
        .orElse(0);
  }

  /**
   * Returns the strongly connected components, each after all that it waits for. This is Tarjan's
   * algorithm on plain arrays, as JGraphT's needs an object for each vertex and edge.
   */
  public List<int[]> components() {
    List<int[]> components = new ArrayList<>();
    // A height is 0 until its vertex is seen. The lowest height that a vertex reaches is the
    // largest int once its component is known.
    int[] height = new int[waitsFor.length];
    int[] lowest = new int[waitsFor.length];
    int[] next = new int[waitsFor.length];
    IntArrayList open = new IntArrayList();
    IntArrayList path = new IntArrayList();
    for (int root = 0; root < waitsFor.length; root++) {
      if (height[root] == 0) {
        path.add(root);
      }
      while (!path.isEmpty()) {
        int vertex = path.topInt();
        if (height[vertex] == 0) {
          open.add(vertex);
          height[vertex] = open.size();
          lowest[vertex] = open.size();
        }
        if (next[vertex] < waitsFor[vertex].length) {
          int other = waitsFor[vertex][next[vertex]];
          if (height[other] == 0) {
            path.add(other);
          } else {
            lowest[vertex] = Math.min(lowest[vertex], lowest[other]);
            next[vertex]++;
          }
        } else if (lowest[path.popInt()] == height[vertex]) {
          int[] component = open.subList(height[vertex] - 1, open.size()).toIntArray();
          open.size(open.size() - component.length);
          Arrays.stream(component).forEach(member -> lowest[member] = Integer.MAX_VALUE);
          components.add(component);
        }
      }
    }
    return components;
  }
}
