package org.tokenjump.search.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tokenjump.model.Budget;
import org.tokenjump.search.blocks.CostGraph.Edge;
import org.tokenjump.search.blocks.CostGraph.Node;
import org.tokenjump.search.independence.Effort;
import org.tokenjump.testing.Oracle;

/**
 * Each reduction keeps the cost of the cheapest path, whatever the rest of the graph does
 * meanwhile.
 */
class CostReductionsTest {
  private static final int OUTSIDE = 3;
  private static final long NONE = 1_000_000;

  /**
   * Two near copies of one random graph, with edges across, so that many nodes are almost alike.
   */
  private static CostGraph drawn(SplittableRandom random) {
    int half = random.nextInt(2, 6);
    long[] labels =
        random.longs(half, 0, 1 << OUTSIDE).map(label -> label & random.nextLong()).toArray();
    LongUnaryOperator blurred =
        bits -> random.nextInt(12) == 0 ? bits ^ 1 << random.nextInt(OUTSIDE) : bits;
    List<Node> nodes =
        IntStream.range(0, 2 * half)
            .mapToObj(
                node ->
                    new Node(new long[] {blurred.applyAsLong(labels[node % half])}, new long[1]))
            .toList();
    List<List<Edge>> edges = Stream.<List<Edge>>generate(ArrayList::new).limit(2L * half).toList();
    for (int count = random.nextInt(half, 3 * half); count > 0; count--) {
      int tail = random.nextInt(half);
      int head = random.nextInt(half);
      int extra = random.nextInt(2);
      int cost = random.nextInt(1, 4);
      for (int from : new int[] {tail, tail + half}) {
        int to = head + half * random.nextInt(2);
        long need =
            extra << random.nextInt(OUTSIDE)
                | nodes.get(from).label()[0]
                | nodes.get(to).label()[0];
        edges
            .get(from)
            .add(
                new Edge(
                    to,
                    new long[] {need},
                    BigInteger.valueOf(cost + random.nextInt(6) / 5),
                    List.of()));
      }
    }
    return new CostGraph(
        new Border(new int[0], new int[OUTSIDE]),
        nodes,
        edges,
        0,
        random.nextInt(2 * half),
        BigInteger.ZERO,
        new CostGraph.OfBlock(new int[0]));
  }

  /** The rest holds each of these sets in turn. */
  private static long cheapest(CostGraph graph, long[] timeline) {
    long[] cost = new long[graph.size()];
    Arrays.fill(cost, NONE);
    cost[graph.start()] = graph.offset().longValue();
    for (long held : timeline) {
      Arrays.setAll(cost, node -> (graph.label(node)[0] & held) == 0 ? cost[node] : NONE);
      for (int turn = 0; turn < cost.length * cost.length; turn++) {
        int tail = turn % cost.length;
        for (Edge edge : graph.edges().get(tail)) {
          if ((edge.need()[0] & held) == 0) {
            cost[edge.head()] = Math.min(cost[edge.head()], cost[tail] + edge.cost().longValue());
          }
        }
      }
    }
    return cost[graph.target()];
  }

  @Property(tries = 6000, seed = "1")
  void theCheapestPathCostsTheSameUnderEachTimeline(@ForAll long seed) throws Effort.Spent {
    SplittableRandom random = new SplittableRandom(seed);
    CostGraph graph = drawn(random);
    long alone = cheapest(graph, new long[1]);
    if (alone == NONE) {
      return;
    }
    Effort effort = new Effort(Budget.unlimited());
    effort.allow(Long.MAX_VALUE);
    CostGraph postponed = Postponing.of(graph, effort);
    CostGraph merged = EqualFutures.of(graph, effort);
    List<CostGraph> reduced = List.of(postponed, merged, graph.reduced(effort));
    boolean detour = false;
    for (int i = 0; i < 60; i++) {
      long[] timeline =
          random
              .longs(random.nextInt(1, 7), 0, 1 << OUTSIDE)
              .map(held -> random.nextInt(3) == 0 ? 0 : held & random.nextLong())
              .toArray();
      long cost = cheapest(graph, timeline);
      for (CostGraph smaller : reduced) {
        assertThat(cheapest(smaller, timeline)).isEqualTo(cost);
      }
      detour |= cost > alone && cost < NONE;
    }
    Oracle.cover(
        detour + " " + (reduced.get(2).size() < postponed.size()), "true true", "true false");
  }
}
