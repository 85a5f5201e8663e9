package org.tokenjump.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;

/** Numbers the vertices of a JGraphT graph. Bad input is an IllegalArgumentException. */
public final class GraphAdapter<V> {
  private final List<V> vertices;
  private final Map<V, Integer> index = new HashMap<>();
  private final Graph graph;

  public <E> GraphAdapter(org.jgrapht.Graph<V, E> source) {
    vertices = new ArrayList<>(source.vertexSet());
    vertices.forEach(vertex -> index.put(vertex, index.size()));
    GraphBuilder builder = new GraphBuilder();
    for (E edge : source.edgeSet()) {
      builder.add(indexOf(source.getEdgeSource(edge)), indexOf(source.getEdgeTarget(edge)));
    }
    graph = builder.build(vertices.size());
  }

  public Graph graph() {
    return graph;
  }

  public List<V> named(int[] some) {
    return Arrays.stream(some).mapToObj(vertices::get).toList();
  }

  private String label(int vertex) {
    return String.valueOf(vertices.get(vertex));
  }

  V vertex(int number) {
    return vertices.get(number);
  }

  int indexOf(V vertex) {
    Integer found = index.get(vertex);
    if (found == null) {
      throw new IllegalArgumentException("vertex " + vertex + " is not in the graph");
    }
    return found;
  }

  public NamedProblem<V> between(
      Collection<? extends V> start, Collection<? extends V> target, Rule rule) {
    Instance instance =
        new Instance(
            graph,
            start.stream().mapToInt(this::indexOf).toArray(),
            target.stream().mapToInt(this::indexOf).toArray());
    Optional<String> fault =
        Instance.faultIn(graph, "start", instance.start(), this::label)
            .or(() -> Instance.faultIn(graph, "target", instance.target(), this::label))
            .or(() -> rule.faultInSizes(start.size(), target.size()));
    if (fault.isPresent()) {
      throw new IllegalArgumentException(fault.get());
    }
    return new NamedProblem<>(instance, vertices::get);
  }
}
