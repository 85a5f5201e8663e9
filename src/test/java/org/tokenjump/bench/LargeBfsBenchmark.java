package org.tokenjump.bench;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Workers;
import org.tokenjump.search.bfs.Exploration;

/**
 * BFS through millions of states: on one thread, on two, and by the jar of an earlier release in
 * the same JVM. Memory is the live heap, with two threads.
 */
public final class LargeBfsBenchmark {
  /**
   * Vertices, mean degree and tokens of a random graph: loose and tight, in one word and in three.
   */
  private static final String SHAPES = "64 10 7,64 10 13,130 44 6,130 24 19";

  private static final int ROUNDS = Integer.getInteger("rounds", 3);

  private LargeBfsBenchmark() {}

  public static void main(String[] args) throws IOException {
    URL[] jars = {
      Path.of(args[1]).toUri().toURL(), jarOf(IntArrayList.class), jarOf(org.jgrapht.Graph.class)
    };
    try (URLClassLoader release = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      for (String shape :
          args.length > 2 ? List.of(args).subList(2, args.length) : List.of(SHAPES.split(","))) {
        measure(shape, BfsBenchmark.instanceOf(shape), release);
      }
    }
  }

  private static URL jarOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static void measure(String shape, Instance instance, ClassLoader release) {
    PeakHeap heap = new PeakHeap();
    long states = heap.whileCounting(instance);
    System.out.printf(
        "%s: %d states, %.1f bytes each at the peak%n", shape, states, (double) heap.peak / states);
    Map<String, Runnable> actions = new LinkedHashMap<>();
    actions.put("  the release", () -> assertThat(countBy(release, instance)).isEqualTo(states));
    actions.put(
        "  one thread", () -> assertThat(count(instance, on(1, () -> false))).isEqualTo(states));
    actions.put(
        "  two threads", () -> assertThat(count(instance, on(2, () -> false))).isEqualTo(states));
    List<Double> time = List.copyOf(Stopwatch.medians(ROUNDS, actions).values());
    System.out.printf(
        "  release / one = %.2f, one / two = %.2f%n",
        time.get(0) / time.get(1), time.get(1) / time.get(2));
  }

  /** Collects the garbage between two steps, whenever the search has grown by a hundredth. */
  private static final class PeakHeap {
    private final long before = live();
    private final Budget budget = on(2, this::sample);
    private long sampledAt = 1 << 24;
    private long peak;

    long whileCounting(Instance instance) {
      return count(instance, budget);
    }

    private boolean sample() {
      if (budget.memoryUsed() > sampledAt * 1.01) {
        sampledAt = budget.memoryUsed();
        peak = Math.max(peak, live() - before);
      }
      return false;
    }

    private static long live() {
      System.gc();
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
  }

  private static Budget on(int threads, BooleanSupplier atEachStep) {
    return Budget.startingNow(Duration.ofDays(1), Long.MAX_VALUE, atEachStep)
        .on(new Workers(threads));
  }

  private static long count(Instance instance, Budget budget) {
    return budget
        .workers()
        .during(() -> Exploration.countReachable(instance.graph(), instance.start(), budget));
  }

  private static long countBy(ClassLoader release, Instance instance) {
    int[][] rows =
        IntStream.range(0, instance.positions())
            .mapToObj(instance.graph()::neighbours)
            .toArray(int[][]::new);
    try {
      Class<?> graph = release.loadClass(Graph.class.getName());
      Class<?> budget = release.loadClass(Budget.class.getName());
      Constructor<?> ofRows = graph.getDeclaredConstructor(int[][].class);
      ofRows.setAccessible(true);
      return (int)
          release
              .loadClass(Exploration.class.getName())
              .getMethod("countReachable", graph, int[].class, budget)
              .invoke(
                  null,
                  ofRows.newInstance((Object) rows),
                  instance.start(),
                  budget.getMethod("unlimited").invoke(null));
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException("the jar is not that of release 0.2.0", failure);
    }
  }
}
