package org.tokenjump.spark;

import java.util.Collection;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Graph;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Move;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Answer;
import org.tokenjump.solver.internal.GraphAdapter;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.SparkTokenJump.Problem;
import org.tokenjump.spark.cluster.DistributedFacts;
import org.tokenjump.spark.cluster.DistributedGraph;
import org.tokenjump.spark.cluster.FewTokensInstance;
import org.tokenjump.spark.cluster.GraphxInput;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.spark.tokens.DistributedMoves;
import org.tokenjump.spark.tokens.JoinReplay;
import org.tokenjump.spark.tokens.ManyTokensInstance;
import org.tokenjump.spark.tokens.ManyTokensSolver;
import org.tokenjump.spark.tokens.TokenRows;

/**
 * The bodies of the methods of {@link SparkTokenJump} for RDDs and GraphX. Sending a lambda to a
 * task loads every type in the signatures of its class, so they stand apart from those that name
 * Spark SQL, which a caller may lack.
 */
final class RddCalls {
  private RddCalls() {}

  static <K, V> JavaPairRDD<K, Solution<V>> solve(
      JavaPairRDD<K, Problem<V>> problems, SolverOptions options) {
    Options values = options.internal();
    // Options that contradict each other are refused here, and not in each task.
    values.rule();
    return problems.mapValues(problem -> new Solution<>(answer(problem, values)));
  }

  static Solution<Long> solve(
      Graph<?, ?> graph, Collection<Long> start, Collection<Long> target, SolverOptions options) {
    Options values = options.internal();
    Rule rule = ruleOnCluster(values);
    Tokens tokens = new Tokens(endOf(start), endOf(target));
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
                          values.find(Options.MEMORY_LIMIT),
                          (ends, facts) -> solve(new FewTokensInstance(facts, ends, rule), values)))
              .get(0));
    } catch (BadInput invalid) {
      throw new IllegalArgumentException(invalid.fault(), invalid);
    } catch (LimitReached limit) {
      return new Solution<>(Answer.<Long>without(Verdict.UNKNOWN, limit.reason()));
    }
  }

  static LargeSolution solve(
      Graph<?, ?> graph, JavaRDD<Long> start, JavaRDD<Long> target, SolverOptions options) {
    Rule rule = ruleOnCluster(options.internal());
    if (!rule.reducesToJumpsInPlace() || options.longest()) {
      throw new IllegalArgumentException(
          rule.hasColours()
              ? "the rule recolour needs a Changeover"
              : "sliding and long sequences need the ends as collections, and not as RDDs");
    }
    JavaSparkContext spark = new JavaSparkContext(start.context());
    try (DistributedGraph distributed = GraphxInput.distribute(graph)) {
      return Stage.of(
          spark,
          "tokenjump",
          () ->
              JobFailures.explained(
                  () ->
                      solve(
                          new ManyTokensInstance(
                              distributed, TokenRows.of(start, target, distributed), rule),
                          spark,
                          options)));
    } catch (BadInput invalid) {
      throw new IllegalArgumentException(invalid.fault(), invalid);
    } catch (LimitReached limit) {
      return new LargeSolution(new Outcome.Unknown(limit.reason(), 0), 0, spark.emptyRDD());
    }
  }

  private static JavaRDD<Solution.Move<Long>> replayed(
      ManyTokensInstance instance, DistributedMoves moves) {
    JoinReplay.of(instance, moves);
    return moves.each().map(move -> new Solution.Move<>((Long) move.from(), (Long) move.to()));
  }

  private static LargeSolution solve(
      ManyTokensInstance instance, JavaSparkContext spark, SolverOptions options) {
    long most = options.maxMoves();
    return ManyTokensSolver.solve(
        instance,
        options.internal(),
        (outcome, ids) -> Certification.NOT_ASKED,
        (outcome, vertices, moves, certification) ->
            new LargeSolution(
                outcome,
                most,
                outcome.movesUpTo(most).isPresent()
                    ? replayed(instance, moves.get().pinned())
                    : spark.emptyRDD()));
  }

  private static Answer<Long> solve(FewTokensInstance instance, Options options) {
    Answer<Long> answer =
        instance.solve(
            options,
            null,
            (outcome, ids, size) ->
                Answer.of(
                    Conclusion.of(outcome),
                    ids::id,
                    options,
                    new Certifier(ids::label, () -> Tasks.budget(options)),
                    Certifier::inMemory));
    if (answer.verdict() == Verdict.YES && answer.reason().isEmpty()) {
      instance.replay(
          sink ->
              new Solution<>(answer)
                  .moves()
                  .forEach(move -> sink.accept(new Move(move.from(), move.to()))));
    }
    return answer;
  }

  private static <V> Answer<V> answer(Problem<V> problem, Options options) {
    try {
      Answer<V> answer =
          new GraphAdapter<>(problem.graph())
              .between(problem.start(), problem.target(), options.rule())
              .solve(options, Tasks.budget(options));
      Tasks.stopIfKilled();
      return answer;
    } catch (IllegalArgumentException invalid) {
      return Answer.without(Verdict.ERROR, String.valueOf(invalid.getMessage()));
    }
  }

  private static Rule ruleOnCluster(Options options) {
    if (options.asksForPlanning()) {
      throw new IllegalArgumentException(
          "phases, parking and explanations need the graph as a Problem, and not as a GraphX graph");
    }
    return options.rule();
  }

  private static Tokens.End endOf(Collection<Long> vertices) {
    return new Tokens.End(vertices.stream().map(String::valueOf).toList(), "", 0);
  }
}
