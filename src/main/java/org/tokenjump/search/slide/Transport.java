package org.tokenjump.search.slide;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.tokenjump.model.Instance;

/**
 * Bounds on the number of slides from the distances alone, as if tokens could pass through each
 * other. The graph must be connected.
 */
final class Transport {
  /**
   * JGraphT's search cannot be interrupted, so it runs only where the edges times the tokens to
   * move are at most this.
   */
  private static final long MOST_WORK = 20_000_000;

  private Transport() {}

  /** Each token has to get at least to the nearest vertex of the other end. Linear time. */
  static long toNearest(Instance instance) {
    return Math.max(distances(instance), distances(instance.reversed()));
  }

  /**
   * The least cost of matching the tokens to the target's vertices, found as a flow; or 0 if the
   * graph is too large.
   */
  static long matched(Instance instance) {
    if (instance.graph().edgeCount() * Math.max(40, instance.misplaced()) > MOST_WORK) {
      return 0;
    }
    DefaultDirectedGraph<Integer, DefaultEdge> network =
        new DefaultDirectedGraph<>(DefaultEdge.class);
    IntStream.range(0, instance.positions()).forEach(network::addVertex);
    instance
        .graph()
        .forEachEdge(
            (u, v) -> {
              network.addEdge((int) u, (int) v);
              network.addEdge((int) v, (int) u);
            });
    int[] supply = new int[instance.positions()];
    Arrays.stream(instance.start()).forEach(vertex -> supply[vertex]++);
    Arrays.stream(instance.target()).forEach(vertex -> supply[vertex]--);
    return Math.round(
        new CapacityScalingMinimumCostFlow<Integer, DefaultEdge>(1)
            .getFlowCost(
                new MinimumCostFlowProblem.MinimumCostFlowProblemImpl<>(
                    network, vertex -> supply[vertex], edge -> instance.tokens())));
  }

  private static long distances(Instance instance) {
    int[] distance = instance.graph().distancesFrom(instance.target());
    return Arrays.stream(instance.start()).mapToLong(token -> distance[token]).sum();
  }
}
