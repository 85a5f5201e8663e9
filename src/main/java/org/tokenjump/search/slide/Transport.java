package org.tokenjump.search.slide;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.tokenjump.model.Bound;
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
  static Bound toNearest(Instance instance) {
    return byPotentials(instance, instance.graph().distancesFrom(instance.target()))
        .max(byPotentials(instance, instance.graph().distancesFrom(instance.start())));
  }

  /**
   * The least cost of matching the tokens to the target's vertices, found as a flow; or 0 if the
   * graph is too large.
   */
  static Bound matched(Instance instance) {
    if (instance.graph().edgeCount() * Math.max(40, instance.misplaced()) > MOST_WORK) {
      return Bound.NONE;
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
    CapacityScalingMinimumCostFlow<Integer, DefaultEdge> flow =
        new CapacityScalingMinimumCostFlow<>(1);
    // No edge is ever full, so the dual values differ by at most 1 along each.
    flow.getMinimumCostFlow(
        new MinimumCostFlowProblem.MinimumCostFlowProblemImpl<>(
            network, vertex -> supply[vertex], edge -> instance.tokens() + 1));
    Map<Integer, Double> dual = flow.getDualSolution();
    double least = Collections.min(dual.values());
    return byPotentials(
        instance,
        IntStream.range(0, supply.length)
            .map(vertex -> (int) Math.round(requireNonNull(dual.get(vertex)) - least))
            .toArray());
  }

  /** A slide changes the sum of the tokens' potentials by at most 1. */
  private static Bound byPotentials(Instance instance, int[] potential) {
    ToLongFunction<int[]> sum =
        end -> Arrays.stream(end).mapToLong(token -> potential[token]).sum();
    return new Bound(
        Math.abs(sum.applyAsLong(instance.start()) - sum.applyAsLong(instance.target())),
        (out, budget) -> {
          out.line("potentials");
          IntStream.range(0, potential.length)
              .filter(vertex -> potential[vertex] > 0)
              .forEach(vertex -> out.line("potential").number(potential[vertex]).vertex(vertex));
        });
  }
}
