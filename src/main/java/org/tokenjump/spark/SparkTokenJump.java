package org.tokenjump.spark;

import java.io.Serializable;
import java.util.Collection;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.sql.InstanceFrames;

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
    return RddCalls.solve(problems, options);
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
    return RddCalls.solve(graph, start, target, options);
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
    return RddCalls.solve(graph, start, target, options);
  }

  /**
   * Solves the instances in two DataFrames, and returns a row for each. The columns mean what they
   * do in the tables that the commands read. Each graph must fit in one task, and an invalid
   * instance gets the verdict ERROR.
   *
   * @param edges has the columns {@code id}, {@code from} and {@code to}; for colours also {@code
   *     gap}, or {@code from_colour} and {@code to_colour}. A row without {@code to} declares a
   *     vertex. Without {@code id}, the edges are one graph for all plans, and this call collects
   *     them
   * @param plans has the columns {@code id}, {@code vertex}, {@code start} and {@code target}; for
   *     colours also {@code allowed}
   * @throws IllegalArgumentException if a column is missing, or if the options contradict each
   *     other
   */
  public static Dataset<Row> solveTables(
      Dataset<Row> edges, Dataset<Row> plans, SolverOptions options) {
    return InstanceFrames.solve(edges, plans, options.internal());
  }
}
