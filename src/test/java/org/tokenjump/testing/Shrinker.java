package org.tokenjump.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Subinstance;

/**
 * Makes a failing property print its seed and a small instance that fails in the same way. The
 * property passes its instance through {@link #drawn}, and is then run again on smaller ones.
 */
public final class Shrinker implements AroundTryHook {
  private static final int MOST_TRIES = 2000;
  private static final ThreadLocal<Instance> DRAWN = new ThreadLocal<>();
  private static final ThreadLocal<Instance> CANDIDATE = new ThreadLocal<>();

  /** Returns the instance, or while a failure is being shrunk, the candidate for it. */
  public static Instance drawn(Instance instance) {
    DRAWN.set(instance);
    return Objects.requireNonNullElse(CANDIDATE.get(), instance);
  }

  public static RuleCase drawn(RuleCase ruleCase) {
    return new RuleCase(drawn(ruleCase.instance()), ruleCase.rule());
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor executor, List<Object> parameters) {
    return shrinking(executor, parameters);
  }

  static TryExecutionResult shrinking(TryExecutor executor, List<Object> parameters) {
    DRAWN.remove();
    TryExecutionResult result = executor.execute(parameters);
    if (!result.isFalsified() || DRAWN.get() == null) {
      return result;
    }
    Instance smallest =
        shrunk(
            DRAWN.get(),
            candidate -> {
              CANDIDATE.set(candidate);
              try {
                return placeOf(executor.execute(parameters)).equals(placeOf(result));
              } finally {
                CANDIDATE.remove();
              }
            });
    String message =
        "fails for the seed " + parameters + ", shrunk to " + Cases.jsonLine("shrunk", smallest);
    return TryExecutionResult.falsified(
        new AssertionError(message, result.throwable().orElse(null)));
  }

  /** Two failures count as the same if they are thrown from the same lines of the project. */
  private static List<StackTraceElement> placeOf(TryExecutionResult result) {
    return result.throwable().stream()
        .flatMap(failure -> Arrays.stream(failure.getStackTrace()))
        .takeWhile(frame -> !frame.getClassName().equals(Shrinker.class.getName()))
        .filter(frame -> frame.getClassName().startsWith("org.tokenjump."))
        .toList();
  }

  private static Instance shrunk(Instance first, Predicate<Instance> fails) {
    Instance smallest = first;
    int tries = 0;
    for (Iterator<Instance> next = smaller(first); next.hasNext() && tries++ < MOST_TRIES; ) {
      Instance candidate = next.next();
      if (fails.test(candidate)) {
        smallest = candidate;
        next = smaller(candidate);
      }
    }
    return smallest;
  }

  /** Lists the instances with one token less at each end, one vertex less, or one edge less. */
  private static Iterator<Instance> smaller(Instance instance) {
    Graph graph = instance.graph();
    List<Supplier<Instance>> candidates = new ArrayList<>();
    for (int from : instance.start()) {
      for (int to : instance.target()) {
        candidates.add(
            () ->
                new Instance(
                    graph, without(instance.start(), from), without(instance.target(), to)));
      }
    }
    int[] all = IntStream.range(0, graph.vertexCount()).toArray();
    int[] terminals = instance.terminals();
    Arrays.stream(all)
        .filter(v -> Arrays.binarySearch(terminals, v) < 0)
        .forEach(
            v -> candidates.add(0, () -> Subinstance.of(instance, without(all, v)).instance()));
    graph.forEachEdge((u, v) -> candidates.add(() -> withoutEdge(instance, u, v)));
    return candidates.stream().map(Supplier::get).iterator();
  }

  private static int[] without(int[] vertices, int vertex) {
    return Arrays.stream(vertices).filter(v -> v != vertex).toArray();
  }

  private static Instance withoutEdge(Instance instance, long first, long second) {
    GraphBuilder builder = new GraphBuilder();
    instance
        .graph()
        .forEachEdge((u, v) -> builder.add((int) u, (int) (u == first && v == second ? u : v)));
    return new Instance(
        builder.build(instance.graph().vertexCount()), instance.start(), instance.target());
  }
}
