package org.tokenjump.search.blocks;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.independence.Effort;

/**
 * What a part can do and at what cost, as the rest of the graph sees it. Whatever the rest does
 * meanwhile, the cheapest path from the start to the target that fits in with it costs, with the
 * offset, as many moves as the part really needs. Every reduction keeps that;
 * docs/internals/lengths.md has the proofs.
 *
 * @param edges for each node, those that leave it
 * @param offset moves that every path makes beyond the costs of its edges
 * @param height how many graphs lie below it, itself included
 */
record CostGraph(
    Border border,
    List<Node> nodes,
    List<List<Edge>> edges,
    int start,
    int target,
    BigInteger offset,
    Origin origin,
    int height) {
  CostGraph(
      Border border,
      List<Node> nodes,
      List<List<Edge>> edges,
      int start,
      int target,
      BigInteger offset,
      Origin origin) {
    this(
        border,
        nodes,
        edges,
        start,
        target,
        offset,
        origin,
        1 + origin.sources().stream().mapToInt(CostGraph::height).max().orElse(0));
  }

  /**
   * A place where the part can wait.
   *
   * @param label the outside vertices that it blocks
   * @param occupied the inside vertices that some state with just that label holds
   */
  record Node(long[] label, long[] occupied) {}

  /**
   * Moves that the part makes while the rest stands still.
   *
   * @param need all that is blocked on the way, at both ends too
   * @param cost positive
   * @param way the edges that it stands for in the graph that this one was made from
   */
  record Edge(int head, long[] need, BigInteger cost, List<Edge> way) {}

  /** What a graph was made from, which its edges are unfolded into. */
  sealed interface Origin {
    List<CostGraph> sources();
  }

  /** The nodes are these layouts, and an edge is one move. */
  record OfBlock(int[] layouts) implements Origin {
    @Override
    public List<CostGraph> sources() {
      return List.of();
    }
  }

  /** A node is a pair, and an edge is one of either side. */
  record OfPairs(List<CostGraph> sources, int[] leftNodes, int[] rightNodes) implements Origin {}

  /** The nodes are some of another graph's, and an edge is a path there. */
  record OfPaths(List<CostGraph> sources) implements Origin {}

  /** A node is a class of another graph's nodes. Each member has its own match for an edge. */
  record OfClasses(List<CostGraph> sources, int[] classOf, BigInteger[] remaining, int[] kept)
      implements Origin {}

  static CostGraph ofBlock(Part plain) {
    Border border = plain.boundary.border();
    List<Node> nodes =
        IntStream.range(0, plain.size())
            .mapToObj(
                node ->
                    new Node(
                        Bits.of(border.outside().length, plain.boundary.blocked()[node]),
                        Bits.of(border.inside().length, plain.boundary.occupied()[node])))
            .toList();
    List<List<Edge>> edges =
        IntStream.range(0, plain.size())
            .mapToObj(
                node ->
                    Arrays.stream(plain.edges[node])
                        .mapToObj(
                            head ->
                                new Edge(
                                    head,
                                    Bits.union(nodes.get(node).label, nodes.get(head).label),
                                    BigInteger.ONE,
                                    List.of()))
                        .toList())
            .toList();
    return new CostGraph(
        border,
        nodes,
        edges,
        plain.start,
        plain.target,
        BigInteger.ZERO,
        new OfBlock(plain.vertices));
  }

  int size() {
    return nodes.size();
  }

  long edgeCount() {
    return edges.stream().mapToLong(List::size).sum();
  }

  long[] label(int node) {
    return nodes.get(node).label;
  }

  /** Applies both reductions for as long as they gain anything. */
  CostGraph reduced(Effort effort) throws Effort.Spent {
    CostGraph smallest = Postponing.of(this, effort);
    for (CostGraph merged = EqualFutures.of(smallest, effort);
        merged.size() < smallest.size();
        merged = EqualFutures.of(smallest, effort)) {
      smallest = Postponing.of(merged, effort);
    }
    return smallest;
  }
}
