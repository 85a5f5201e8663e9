package org.tokenjump.solver.internal;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.tokenjump.check.certificate.BadCertificate;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.TokenJump;

/** Solves an instance on a JGraphT graph. */
public final class GraphAdapter {
  private static final String SAME_LABEL =
      "a certificate needs each vertex to have a toString() of its own, on one line";

  private GraphAdapter() {}

  /** Throws IllegalArgumentException if the tokens do not fit the graph. */
  public static <V, E> Answer<V> solve(
      Graph<V, E> graph,
      Collection<? extends V> start,
      Collection<? extends V> target,
      SolverOptions options,
      Budget budget) {
    List<V> vertices = new ArrayList<>(graph.vertexSet());
    Pipeline pipeline = new Pipeline(options);
    Instance instance = instanceOf(graph, vertices, start, target, pipeline.rule());
    Outcome outcome = pipeline.solve(instance, budget).outcome();
    budget.restart();
    Outcome provable =
        !Certifier.applies(outcome, options) || byLabel(vertices).size() == vertices.size()
            ? outcome
            : new Outcome.No("", Proof.lacking(SAME_LABEL));
    return Answer.of(outcome, vertices::get, options.maxMoves())
        .certified(
            provable, key -> String.valueOf(vertices.get((int) key)), options, budget.share(1));
  }

  /**
   * Throws IllegalArgumentException if the certificate is refused, and {@link LimitReached} if that
   * cannot be told.
   */
  public static <V, E> Verdict check(
      Graph<V, E> graph,
      Collection<? extends V> start,
      Collection<? extends V> target,
      String certificate,
      Rule rule,
      Budget budget) {
    List<V> vertices = new ArrayList<>(graph.vertexSet());
    Map<String, Integer> byLabel = byLabel(vertices);
    if (byLabel.size() < vertices.size()) {
      throw new IllegalArgumentException(SAME_LABEL);
    }
    try {
      return new Certificate(new StringReader(certificate), rule, budget)
          .check(
              instanceOf(graph, vertices, start, target, rule),
              label -> byLabel.getOrDefault(label, -1))
          .verdict();
    } catch (BadCertificate bad) {
      throw new IllegalArgumentException(
          "line " + bad.line() + " of the certificate: " + bad.getMessage(), bad);
    }
  }

  /** Throws {@link LimitReached}. */
  public static <V, E> TokenJump.Diameter<V> diameter(
      Graph<V, E> graph, Diameters diameters, Budget budget) {
    List<V> vertices = new ArrayList<>(graph.vertexSet());
    Diameters.Found found =
        diameters.measure(
            instanceOf(graph, vertices, List.of(), List.of(), Rule.JUMP).graph(), budget);
    Function<int[], List<V>> named = end -> Arrays.stream(end).mapToObj(vertices::get).toList();
    return new TokenJump.Diameter<>(
        found.moves(),
        named.apply(found.ends().start()),
        named.apply(found.ends().target()),
        found.states(),
        found.components());
  }

  private static Map<String, Integer> byLabel(List<?> vertices) {
    Map<String, Integer> byLabel = new HashMap<>();
    IntStream.range(0, vertices.size())
        .forEach(v -> byLabel.put(String.valueOf(vertices.get(v)), v));
    byLabel.keySet().removeIf(label -> label.indexOf('\n') >= 0);
    return byLabel;
  }

  private static <V, E> Instance instanceOf(
      Graph<V, E> graph,
      List<V> vertices,
      Collection<? extends V> start,
      Collection<? extends V> target,
      Rule rule) {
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
        .or(() -> rule.faultInSizes(start.size(), target.size()))
        .ifPresent(
            fault -> {
              throw new IllegalArgumentException(fault);
            });
    return instance;
  }
}
