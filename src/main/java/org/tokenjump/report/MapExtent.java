package org.tokenjump.report;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;

/** Chooses the vertices and the edges of a graph that a map shows. */
final class MapExtent {
  /**
   * Without coordinates, a small layout is much clearer. So only the surroundings are laid out: so
   * many vertices, and some more for each that matters.
   */
  private static final int SURROUNDINGS = 100;

  private static final int SURROUNDINGS_OF_EACH = 6;

  private MapExtent() {}

  /**
   * Returns the ascending vertices around those that matter. With coordinates, edges may be left
   * out and so do not count.
   */
  static int[] vertices(Graph graph, int[] mattering, boolean hasPoints) {
    int most =
        hasPoints
            ? Drawing.MOST_VERTICES
            : (int)
                Math.min(
                    Drawing.MOST_VERTICES,
                    SURROUNDINGS + (long) SURROUNDINGS_OF_EACH * mattering.length);
    int[] vertices =
        graph.vertexCount() <= most
            ? IntStream.range(0, graph.vertexCount()).toArray()
            : nearest(graph, mattering, most);
    while (!hasPoints && graph.induced(vertices).edgeCount() > Drawing.MOST_EDGES) {
      vertices = nearest(graph, mattering, vertices.length * 3 / 4);
    }
    return vertices;
  }

  /** Returns the ends of the edges, two by two. Of too many, the shortest are kept. */
  static int[] edges(Graph part, Layout layout) {
    IntArrayList ends = new IntArrayList();
    part.forEachEdge(
        (u, v) -> {
          ends.add((int) u);
          ends.add((int) v);
        });
    int[] order = IntStream.range(0, ends.size() / 2).toArray();
    if (order.length > Drawing.MOST_EDGES) {
      double[] lengths =
          Arrays.stream(order)
              .mapToDouble(
                  edge -> layout.distance(ends.getInt(2 * edge), ends.getInt(2 * edge + 1)))
              .toArray();
      DoubleArrays.radixSortIndirect(order, lengths, true);
    }
    return Arrays.stream(order)
        .limit(Drawing.MOST_EDGES)
        .flatMap(edge -> IntStream.of(ends.getInt(2 * edge), ends.getInt(2 * edge + 1)))
        .toArray();
  }

  /** If not all that matter fit, it shows the surroundings of the first. */
  private static int[] nearest(Graph graph, int[] mattering, int most) {
    return Arrays.stream(
            graph.nearest(mattering.length > most ? new int[] {mattering[0]} : mattering, most))
        .sorted()
        .toArray();
  }
}
