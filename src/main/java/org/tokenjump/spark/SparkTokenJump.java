package org.tokenjump.spark;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Graph;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.records.Decision;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Answer;
import org.tokenjump.solver.internal.GraphAdapter;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.Questions;
import org.tokenjump.spark.cluster.DistributedFacts;
import org.tokenjump.spark.cluster.DistributedGraph;
import org.tokenjump.spark.cluster.FewTokensInstance;
import org.tokenjump.spark.cluster.GraphxInput;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.spark.tokens.DistributedMoves;
import org.tokenjump.spark.tokens.JoinReplay;
import org.tokenjump.spark.tokens.ManyTokensInstance;
import org.tokenjump.spark.tokens.ManyTokensSolver;
import org.tokenjump.spark.tokens.TokenRows;

/** Solves token jumping from your own Spark job. */
public final class SparkTokenJump {
  /**
   * An instance whose graph fits in one task.
   *
   * @param graph a serializable graph, as JGraphT's own are if their vertices and edges are
   * @param start an independent set
   * @param target another, of the same size unless tokens are added and removed
   * @param <V> the type of the vertices
   */
  public record Problem<V>(org.jgrapht.Graph<V, ?> graph, Collection<V> start, Collection<V> target)
      implements Serializable {}

  private SparkTokenJump() {}

  /** Registers this library's classes with Kryo. Call it if your job uses Kryo. */
  public static SparkConf configure(SparkConf conf) {
    return Session.registerClasses(conf);
  }

  /**
   * Solves each instance, lazily, in the task that holds it. An invalid one gets the verdict ERROR.
   * Give the RDD enough partitions that hard instances do not wait for each other.
   */
  public static <K, V> JavaPairRDD<K, Solution<V>> solve(
      JavaPairRDD<K, Problem<V>> problems, SolverOptions options) {
    Questions.ruleOf(options);
    return problems.mapValues(
        problem -> {
          try {
            Answer<V> answer =
                GraphAdapter.solve(
                    problem.graph(),
                    problem.start(),
                    problem.target(),
                    options,
                    Tasks.budget(options));
            Tasks.stopIfKilled();
            return new Solution<>(answer);
          } catch (IllegalArgumentException invalid) {
            return new Solution<>(
                Answer.<V>without(Verdict.ERROR, 0, String.valueOf(invalid.getMessage())));
          }
        });
  }

  /**
   * Solves one instance on a graph of any size, by kernelizing it on the cluster. Attributes and
   * edge directions are ignored. The paper's kernel gives UNKNOWN here, as it needs the graph's
   * class.
   *
   * @throws IllegalArgumentException unless start and target are independent sets of sizes that the
   *     rule allows
   */
  public static Solution<Long> solve(
      Graph<?, ?> graph, Collection<Long> start, Collection<Long> target, SolverOptions options) {
    Rule rule = Questions.ruleOf(options);
    Tokens tokens = new Tokens("", endOf(start), endOf(target));
    JavaSparkContext spark = new JavaSparkContext(graph.edges().context());
    try (DistributedGraph distributed = GraphxInput.distribute(graph)) {
      return new Solution<>(
          Stage.of(
                  spark,
                  "tokenjump",
                  () ->
                      DistributedFacts.forEach(
                          distributed,
                          List.of(tokens),
                          options.memoryLimit(),
                          (ends, facts) ->
                              solve(new FewTokensInstance(facts, ends, rule), options)))
              .get(0));
    } catch (BadInput invalid) {
      throw new IllegalArgumentException(invalid.fault(), invalid);
    } catch (LimitReached limit) {
      return new Solution<>(Answer.<Long>without(Verdict.UNKNOWN, 0, limit.reason()));
    }
  }

  /**
   * Solves one instance with any number of tokens on a graph of any size, by sweeps on the cluster.
   * Neither the driver nor a task needs room for all tokens or all moves. The kernel and the engine
   * that the options name serve for what the sweeps leave. It makes no certificates, and takes
   * neither the rule {@code slide} nor {@link SolverOptions#withLongest}.
   *
   * @throws IllegalArgumentException unless start and target are independent sets of sizes that the
   *     rule allows
   */
  public static LargeSolution solve(
      Graph<?, ?> graph, JavaRDD<Long> start, JavaRDD<Long> target, SolverOptions options) {
    Rule rule = Questions.ruleOf(options);
    if (rule.slides() || options.longest()) {
      throw new IllegalArgumentException(
          "sliding and long sequences need the ends as collections, and not as RDDs");
    }
    JavaSparkContext spark = new JavaSparkContext(start.context());
    try (DistributedGraph distributed = GraphxInput.distribute(graph)) {
      return Stage.of(
          spark,
          "tokenjump",
          () ->
              JobFailures.explained(
                  () -> {
                    ManyTokensInstance instance =
                        new ManyTokensInstance(
                            distributed, TokenRows.of(start, target, distributed), rule);
                    return ManyTokensSolver.solve(
                        instance,
                        new Pipeline(options),
                        (outcome, ids) -> Decision.without(Verdict.UNKNOWN, ""),
                        found ->
                            new LargeSolution(
                                found.decision(),
                                found
                                    .moves()
                                    .map(moves -> replayed(instance, moves.pinned()))
                                    .orElseGet(spark::emptyRDD)));
                  }));
    } catch (BadInput invalid) {
      throw new IllegalArgumentException(invalid.fault(), invalid);
    } catch (LimitReached limit) {
      return new LargeSolution(Decision.without(Verdict.UNKNOWN, limit.reason()), spark.emptyRDD());
    }
  }

  private static JavaRDD<Solution.Move<Long>> replayed(
      ManyTokensInstance instance, DistributedMoves moves) {
    JoinReplay.of(instance, moves);
    return moves.each().map(move -> new Solution.Move<>((Long) move.from(), (Long) move.to()));
  }

  private static Answer<Long> solve(FewTokensInstance instance, SolverOptions options) {
    Answer<Long> answer =
        instance.solve(
            new Pipeline(options),
            null,
            (outcome, kernel) ->
                Answer.of(outcome, kernel::id, options.maxMoves())
                    .certified(
                        outcome,
                        key ->
                            Long.toString(
                                outcome instanceof Outcome.No ? key : kernel.id((int) key)),
                        options,
                        Tasks.budget(options)));
    if (answer.verdict() == Verdict.YES && answer.reason().isEmpty()) {
      IntFunction<String> label =
          v -> v == Moves.NOWHERE ? Moves.NO_LABEL : answer.vertices().get(v).toString();
      instance.replay(
          sink ->
              answer
                  .moves()
                  .forEach((from, to) -> sink.accept(label.apply(from), label.apply(to))));
    }
    return answer;
  }

  private static Tokens.End endOf(Collection<Long> vertices) {
    return new Tokens.End(vertices.stream().map(String::valueOf).toList(), 0);
  }
}
