package org.tokenjump.bench;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.tokenjump.generate.Recipe;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.search.bfs.Exploration;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;

/** Explores a whole configuration graph with our BFS and with a textbook one. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
public class BfsBenchmark {
  /**
   * Vertices, mean degree and tokens of a random graph: loose and tight, in one word and in
   * several.
   */
  @Param({"40 6 5", "64 10 16", "130 60 4", "100 24 14"})
  public String shape;

  private Instance instance;

  static Instance instanceOf(String shape) {
    int[] numbers = Stream.of(shape.split(" ")).mapToInt(Integer::parseInt).toArray();
    return Cases.of(
        new Recipe("random", numbers[0], numbers[2], 1, 1, new Recipe.Shape(numbers[1], 1, 3)));
  }

  @Setup
  public void build() {
    instance = instanceOf(shape);
  }

  @Benchmark
  public long bitset() {
    return Exploration.countReachable(instance.graph(), instance.start(), Budget.unlimited());
  }

  /** For each token, every vertex that is free of the other tokens' neighbourhoods. */
  @Benchmark
  public int textbook() {
    Graph graph = instance.graph();
    BitSet[] around = new BitSet[graph.vertexCount()];
    Arrays.setAll(around, v -> Oracle.setOf(graph.neighbours(v)));
    Set<BitSet> seen = new HashSet<>(Set.of(Oracle.setOf(instance.start())));
    Deque<BitSet> queue = new ArrayDeque<>(seen);
    while (!queue.isEmpty()) {
      BitSet state = queue.remove();
      for (int token = state.nextSetBit(0); token >= 0; token = state.nextSetBit(token + 1)) {
        BitSet others = (BitSet) state.clone();
        others.clear(token);
        for (int v = 0; v < around.length; v++) {
          if (!state.get(v) && !around[v].intersects(others)) {
            BitSet next = (BitSet) others.clone();
            next.set(v);
            if (seen.add(next)) {
              queue.add(next);
            }
          }
        }
      }
    }
    return seen.size();
  }

  public static void main(String[] args) throws RunnerException, NoSuchFieldException {
    for (String shape : BfsBenchmark.class.getField("shape").getAnnotation(Param.class).value()) {
      BfsBenchmark benchmark = new BfsBenchmark();
      benchmark.instance = instanceOf(shape);
      Budget account = Budget.unlimited();
      long states =
          Exploration.countReachable(
              benchmark.instance.graph(), benchmark.instance.start(), account);
      System.out.printf(
          "%s: %d states (textbook %d), %.1f bytes each%n",
          shape, states, benchmark.textbook(), (double) account.memoryUsed() / states);
    }
    new Runner(new OptionsBuilder().include(BfsBenchmark.class.getSimpleName()).build()).run();
  }
}
