package org.tokenjump.solver.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jgrapht.Graph;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.solver.SolverOptions;

/** Solves an instance on a JGraphT graph. */
public final class GraphAdapter {
  private GraphAdapter() {}

  /** Throws IllegalArgumentException if the tokens do not fit the graph. */
  public static <V, E> Answer<V> solve(
      Graph<V, E> graph,
      Collection<? extends V> start,
      Collection<? extends V> target,
      SolverOptions options,
      Budget budget) {
    List<V> vertices = new ArrayList<>(graph.vertexSet());
    Map<V, Integer> index = new HashMap<>();
    vertices.forEach(vertex -> index.put(vertex, index.size()));
    ToIntFunction<V> indexOf =
        vertex -> {
          Integer found = index.get(vertex);
          if (found == null) {
            throw new IllegalArgumentException("vertex " + vertex + " is not in the graph");
          }
          return found;
        };
    GraphBuilder builder = new GraphBuilder();
    graph
        .edgeSet()
        .forEach(
            edge ->
                builder.add(
                    indexOf.applyAsInt(graph.getEdgeSource(edge)),
                    indexOf.applyAsInt(graph.getEdgeTarget(edge))));
    Instance instance =
        new Instance(
            builder.build(vertices.size()),
            start.stream().mapToInt(indexOf).toArray(),
            target.stream().mapToInt(indexOf).toArray());
    IntFunction<String> label = v -> String.valueOf(vertices.get(v));
    Instance.faultIn(instance.graph(), "start", instance.start(), label)
        .or(() -> Instance.faultIn(instance.graph(), "target", instance.target(), label))
        .or(() -> Instance.faultInSizes(start.size(), target.size()))
        .ifPresent(
            fault -> {
              throw new IllegalArgumentException(fault);
            });
    return Answer.of(
        new Pipeline(options).solve(instance, budget).outcome(), vertices::get, options.maxMoves());
  }
}
