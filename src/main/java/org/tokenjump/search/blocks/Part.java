package org.tokenjump.search.blocks;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Graph;

/**
 * A union of blocks with the contracted graph of its states. The states in one node block the same
 * outside vertices and reach each other unseen, so any of them stands for all.
 */
final class Part {
  /** The layouts of a single block, one for each node; empty for a merged part. */
  final int[] vertices;

  /** The states that a merged part was contracted from; null for a single block. */
  final @Nullable Quotient quotient;

  final Boundary boundary;
  final int[][] edges;
  final int start;
  final int target;
  final int height;

  /**
   * How the nodes touch the rest of the graph.
   *
   * @param occupied for each node, the positions inside the border that one of its states holds
   * @param blocked for each node, the positions outside it that its states block
   */
  record Boundary(Border border, int[][] occupied, int[][] blocked) {}

  private Part(
      int[] vertices,
      @Nullable Quotient quotient,
      Boundary boundary,
      int[][] edges,
      int start,
      int target) {
    this.vertices = vertices;
    this.quotient = quotient;
    this.boundary = boundary;
    this.edges = edges;
    this.start = start;
    this.target = target;
    this.height =
        quotient == null
            ? 0
            : 1 + Math.max(quotient.product.left.height, quotient.product.right.height);
  }

  static Part merged(Quotient quotient, Graph graph) {
    return new Part(
        new int[0],
        quotient,
        quotient.product.boundary(graph, quotient.pairs),
        quotient.edges,
        quotient.nodeOf(0),
        quotient.nodeOf(quotient.product.targetPair()));
  }

  static Part ofBlock(Blocks blocks, int[] block, int start, int target) {
    Graph graph = blocks.graph();
    IntPredicate isOutside = v -> Arrays.binarySearch(block, v) < 0;
    int[] outside =
        Arrays.stream(block)
            .flatMap(v -> Arrays.stream(graph.neighbours(v)))
            .filter(isOutside)
            .distinct()
            .sorted()
            .toArray();
    int[][] occupied = new int[block.length][];
    int[][] blocked = new int[block.length][];
    int[][] edges = new int[block.length][];
    for (int i = 0; i < block.length; i++) {
      occupied[i] = new int[] {i};
      blocked[i] =
          Arrays.stream(graph.neighbours(block[i]))
              .filter(isOutside)
              .map(v -> Arrays.binarySearch(outside, v))
              .toArray();
      edges[i] =
          Arrays.stream(blocks.steps(block[i])).map(v -> Arrays.binarySearch(block, v)).toArray();
    }
    return new Part(
        block,
        null,
        new Boundary(new Border(block, outside), occupied, blocked),
        edges,
        Arrays.binarySearch(block, start),
        Arrays.binarySearch(block, target));
  }

  int size() {
    return edges.length;
  }
}
