package org.tokenjump.solver.internal;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.tokenjump.check.certificate.BadCertificate;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;

/**
 * Numbers the vertices of a JGraphT graph, and solves instances on it. Bad input is an
 * IllegalArgumentException.
 */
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

  public Answer<V> solve(
      Collection<? extends V> start,
      Collection<? extends V> target,
      Options options,
      Budget budget) {
    Outcome outcome =
        new Pipeline(options).solve(instanceOf(start, target, options.rule()), budget);
    budget.restart();
    return Answer.of(
        outcome,
        vertices::get,
        options,
        () -> {
          byLabel(LimitReached::new);
          return Certifier.text(outcome, this::label, budget.share(1));
        });
  }

  /**
   * Throws IllegalArgumentException if the certificate is refused, and {@link LimitReached} if that
   * cannot be told.
   */
  public Verdict check(
      Collection<? extends V> start,
      Collection<? extends V> target,
      String certificate,
      Rule rule,
      Budget budget) {
    Map<String, Integer> byLabel = byLabel(IllegalArgumentException::new);
    try {
      return new Certificate(new StringReader(certificate), rule, budget)
          .check(instanceOf(start, target, rule), label -> byLabel.getOrDefault(label, -1))
          .verdict();
    } catch (BadCertificate bad) {
      throw new IllegalArgumentException(
          "line " + bad.line() + " of the certificate: " + bad.getMessage(), bad);
    }
  }

  private Map<String, Integer> byLabel(Function<String, RuntimeException> ambiguous) {
    Map<String, Integer> byLabel = new HashMap<>();
    for (int v = 0; v < vertices.size(); v++) {
      if (byLabel.put(label(v), v) != null || label(v).contains("\n")) {
        throw ambiguous.apply(
            "a certificate needs each vertex to have a toString() of its own, on one line");
      }
    }
    return byLabel;
  }

  private String label(int vertex) {
    return String.valueOf(vertices.get(vertex));
  }

  private int indexOf(V vertex) {
    Integer found = index.get(vertex);
    if (found == null) {
      throw new IllegalArgumentException("vertex " + vertex + " is not in the graph");
    }
    return found;
  }

  private Instance instanceOf(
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
    return instance;
  }
}
