package org.tokenjump.solver;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jgrapht.Graph;
import org.tokenjump.model.Budget;
import org.tokenjump.model.FarthestPair;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Diameters;
import org.tokenjump.solver.internal.GraphAdapter;
import org.tokenjump.solver.internal.options.Options;

/**
 * Solves independent set reconfiguration under token jumping. A move takes one token to any vertex
 * where the set stays independent, unless the options name another rule. Edge directions, repeated
 * edges and self-loops are ignored.
 *
 * <p>Calls may run concurrently. Each may use 60% of the heap unless it is given a memory limit.
 * Interrupting the calling thread ends a search with UNKNOWN.
 */
public final class TokenJump {
  /**
   * The largest distance between two states that reach each other.
   *
   * @param moves that distance
   * @param start one of two such states; empty if there is no state at all
   * @param target the other
   * @param states how many states have that number of tokens; under {@code add-remove}, any number
   *     that is allowed
   * @param components into how many classes those fall
   * @param <V> the type of the vertices
   */
  public record Diameter<V>(
      long moves, List<V> start, List<V> target, long states, long components) {}

  private TokenJump() {}

  /**
   * Solves an instance with the default options.
   *
   * @throws IllegalArgumentException unless start and target are independent sets of one size
   */
  public static <V, E> Solution<V> solve(
      Graph<V, E> graph, Collection<? extends V> start, Collection<? extends V> target) {
    return solve(graph, start, target, SolverOptions.defaults());
  }

  /**
   * Solves an instance.
   *
   * @throws IllegalArgumentException unless start and target are independent sets of sizes that the
   *     rule allows, or if the options contradict each other
   */
  public static <V, E> Solution<V> solve(
      Graph<V, E> graph,
      Collection<? extends V> start,
      Collection<? extends V> target,
      SolverOptions options) {
    Budget budget = budgetOf(options);
    return new Solution<>(
        new GraphAdapter<>(graph)
            .between(start, target, options.internal().rule())
            .solve(options.internal(), budget));
  }

  /**
   * Solves a change-over between two colourings. A move leads from a vertex with one colour to the
   * same vertex with another.
   *
   * @throws IllegalArgumentException if either colouring breaks a rule, or if the options name the
   *     rule {@code slide} or {@code add-remove}
   */
  public static <V, C> Solution<Changeover.Choice<V, C>> solve(
      Changeover<V, C> changeover, SolverOptions options) {
    Budget budget = budgetOf(options);
    Options all = changeover.complete(forColours(options));
    return new Solution<>(changeover.problem(all).solve(all, budget));
  }

  /**
   * Checks a certificate against an instance, with code that shares nothing with the solver's.
   *
   * @param options only their rule and their time and memory limits apply
   * @return the verdict that the certificate proves, once all its bounds hold too; or UNKNOWN if it
   *     has only bounds, or a limit is reached first
   * @throws IllegalArgumentException if the certificate is refused, or the instance is invalid
   */
  public static <V, E> Solution.Verdict check(
      Graph<V, E> graph,
      Collection<? extends V> start,
      Collection<? extends V> target,
      String certificate,
      SolverOptions options) {
    Rule rule = options.internal().rule();
    return Solution.Verdict.valueOf(
        new GraphAdapter<>(graph)
            .between(start, target, rule)
            .check(certificate, options.internal(), budgetOf(options))
            .name());
  }

  /**
   * Checks a certificate against a change-over, with code that shares nothing with the solver's.
   *
   * @param options only their time and memory limits apply
   * @return the verdict that the certificate proves, once all its bounds hold too; or UNKNOWN if it
   *     has only bounds, or a limit is reached first
   * @throws IllegalArgumentException if the certificate is refused, or the change-over is invalid
   */
  public static <V, C> Solution.Verdict check(
      Changeover<V, C> changeover, String certificate, SolverOptions options) {
    Options all = changeover.complete(forColours(options));
    return Solution.Verdict.valueOf(
        changeover.problem(all).check(certificate, all, budgetOf(options)).name());
  }

  /**
   * Lists all states of a small graph, and finds two that are furthest apart.
   *
   * @param tokens their number, or nothing for the widest of all numbers
   * @param options only their rule and their time and memory limits apply
   * @return nothing if a limit is reached first
   * @throws IllegalArgumentException if the tokens are negative, or are given with {@code
   *     add-remove}
   */
  public static <V, E> Optional<Diameter<V>> diameter(
      Graph<V, E> graph, OptionalInt tokens, SolverOptions options) {
    Diameters diameters =
        new Diameters(options.internal(), tokens.isPresent() ? tokens.getAsInt() : null);
    GraphAdapter<V> adapter = new GraphAdapter<>(graph);
    try {
      FarthestPair pair = diameters.measure(adapter.graph(), budgetOf(options));
      return Optional.of(
          new Diameter<>(
              pair.moves(),
              adapter.named(pair.ends().start()),
              adapter.named(pair.ends().target()),
              pair.states(),
              pair.components()));
    } catch (LimitReached limit) {
      return Optional.empty();
    }
  }

  private static Options forColours(SolverOptions options) {
    Rule.Kind named = options.internal().get(Options.RULE);
    if (named != Rule.RECOLOUR.kind() && named != Rule.DEFAULT.kind()) {
      throw new IllegalArgumentException(
          "a change-over does not go with the rule " + named.label());
    }
    return options.internal().with(Options.RULE, Rule.RECOLOUR.kind());
  }

  private static Budget budgetOf(SolverOptions options) {
    return Budgets.of(options.internal(), Thread.currentThread()::isInterrupted);
  }
}
