package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.tokenjump.model.Graph;
import org.tokenjump.search.blocks.CostGraph.Edge;
import org.tokenjump.search.blocks.CostGraph.Node;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.independence.Effort;

/**
 * The pairs of nodes of two parts that the start pair reaches. One side takes an edge if its need
 * misses the other's tokens.
 */
final class CostProduct {
  private static final int BYTES_PER_EDGE = 96;

  /** One side, with its sets restated for the other side and for the union. */
  private record Side(CostGraph graph, List<Node> nodes, List<List<Option>> options) {
    static Side of(CostGraph graph, Border other, Border union) {
      Border own = graph.border();
      UnaryOperator<long[]> outward = Border.projection(own.outside(), union.outside());
      UnaryOperator<long[]> inward = Border.projection(own.inside(), union.inside());
      UnaryOperator<long[]> across = Border.projection(own.outside(), other.inside());
      return new Side(
          graph,
          graph.nodes().stream()
              .map(node -> new Node(outward.apply(node.label()), inward.apply(node.occupied())))
              .toList(),
          graph.edges().stream()
              .map(
                  edges ->
                      edges.stream()
                          .map(
                              edge ->
                                  new Option(
                                      edge,
                                      List.of(edge),
                                      across.apply(edge.need()),
                                      outward.apply(edge.need())))
                          .toList())
              .toList());
    }
  }

  private record Option(Edge edge, List<Edge> way, long[] needOfOther, long[] needOutside) {}

  private final Border border;
  private final Side left;
  private final Side right;
  private final Effort effort;
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final IntArrayList leftNodes = new IntArrayList();
  private final IntArrayList rightNodes = new IntArrayList();
  private final List<Node> nodes = new ArrayList<>();

  private CostProduct(CostGraph left, CostGraph right, Graph graph, Effort effort) {
    this.border = left.border().with(right.border(), graph);
    this.left = Side.of(left, right.border(), border);
    this.right = Side.of(right, left.border(), border);
    this.effort = effort;
    numbers.defaultReturnValue(-1);
  }

  /** The instance must be YES. */
  static CostGraph of(CostGraph left, CostGraph right, Graph graph, Effort effort)
      throws Effort.Spent {
    effort.spend(
        2000
            + 80 * (left.edgeCount() + right.edgeCount())
            + 40L * (left.border().outside().length + right.border().outside().length));
    return new CostProduct(left, right, graph, effort).explore();
  }

  private CostGraph explore() throws Effort.Spent {
    List<List<Edge>> edges = new ArrayList<>();
    number(left.graph.start(), right.graph.start());
    for (int pair = 0; pair < nodes.size(); pair++) {
      int a = leftNodes.getInt(pair);
      int b = rightNodes.getInt(pair);
      List<Edge> out = new ArrayList<>();
      addEdges(left.options.get(a), right, b, head -> number(head, b), out);
      addEdges(right.options.get(b), left, a, head -> number(a, head), out);
      edges.add(out);
      effort.hold(BYTES_PER_EDGE * (2L + out.size()));
      effort.spend(
          60 + 40L * out.size() + 4L * (left.options.get(a).size() + right.options.get(b).size()));
    }
    int target = numbers.get(Product.key(left.graph.target(), right.graph.target()));
    if (target < 0) {
      throw new IllegalStateException("two parts of a YES do not reach their targets");
    }
    return new CostGraph(
        border,
        nodes,
        edges,
        0,
        target,
        left.graph.offset().add(right.graph.offset()),
        new CostGraph.OfPairs(
            List.of(left.graph, right.graph), leftNodes.toIntArray(), rightNodes.toIntArray()));
  }

  private static void addEdges(
      List<Option> options, Side waiting, int at, IntUnaryOperator pairWith, List<Edge> out) {
    for (Option option : options) {
      if (!Bits.meet(option.needOfOther, waiting.graph.nodes().get(at).occupied())) {
        out.add(
            new Edge(
                pairWith.applyAsInt(option.edge.head()),
                Bits.union(option.needOutside, waiting.nodes.get(at).label()),
                option.edge.cost(),
                option.way));
      }
    }
  }

  private int number(int a, int b) {
    int known = numbers.putIfAbsent(Product.key(a, b), nodes.size());
    if (known >= 0) {
      return known;
    }
    Node first = left.nodes.get(a);
    Node second = right.nodes.get(b);
    leftNodes.add(a);
    rightNodes.add(b);
    nodes.add(
        new Node(
            Bits.union(first.label(), second.label()),
            Bits.union(first.occupied(), second.occupied())));
    return nodes.size() - 1;
  }
}
