package org.tokenjump.search.cliques;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Graph;

/**
 * A union of cliques with the contracted graph of its states. The states in one node block the same
 * outside vertices and reach each other unseen, so any of them stands for all.
 */
final class Part {
  /** The vertices of a single clique, one for each node; empty for a merged part. */
  final int[] vertices;

  /** The states that a merged part was contracted from; null for a single clique. */
  final @Nullable Product product;

  final Boundary boundary;
  final int[][] edges;
  final int start;
  final int target;
  final int height;

  /**
   * How the nodes touch the rest of the graph.
   *
   * @param inside the part's vertices that have a neighbour outside, ascending
   * @param outside those neighbours, ascending
   * @param occupied for each node, the positions in {@code inside} that one of its states holds
   * @param blocked for each node, the positions in {@code outside} that its states block
   */
  record Boundary(int[] inside, int[] outside, int[][] occupied, int[][] blocked) {}

  Part(
      int[] vertices,
      @Nullable Product product,
      Boundary boundary,
      int[][] edges,
      int start,
      int target) {
    this.vertices = vertices;
    this.product = product;
    this.boundary = boundary;
    this.edges = edges;
    this.start = start;
    this.target = target;
    this.height = product == null ? 0 : 1 + Math.max(product.left.height, product.right.height);
  }

  static Part ofClique(Graph graph, int[] clique, int start, int target) {
    IntPredicate isOutside = v -> Arrays.binarySearch(clique, v) < 0;
    int[] outside =
        Arrays.stream(clique)
            .flatMap(v -> Arrays.stream(graph.neighbours(v)))
            .filter(isOutside)
            .distinct()
            .sorted()
            .toArray();
    int[][] occupied = new int[clique.length][];
    int[][] blocked = new int[clique.length][];
    int[][] edges = new int[clique.length][];
    for (int i = 0; i < clique.length; i++) {
      int node = i;
      occupied[i] = new int[] {i};
      blocked[i] =
          Arrays.stream(graph.neighbours(clique[i]))
              .filter(isOutside)
              .map(v -> Arrays.binarySearch(outside, v))
              .toArray();
      edges[i] = IntStream.range(0, clique.length).filter(other -> other != node).toArray();
    }
    return new Part(
        clique,
        null,
        new Boundary(clique, outside, occupied, blocked),
        edges,
        Arrays.binarySearch(clique, start),
        Arrays.binarySearch(clique, target));
  }

  int size() {
    return edges.length;
  }
}
