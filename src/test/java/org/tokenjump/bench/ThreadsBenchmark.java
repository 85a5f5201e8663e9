package org.tokenjump.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;

/** The 20 instances of some runs that took longest to decide or prove, on one thread and on two. */
public final class ThreadsBenchmark {
  private static final int INSTANCES = Integer.getInteger("instances", 20);
  private static final int ROUNDS = Integer.getInteger("rounds", 3);
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

  private ThreadsBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<Slowest> slowest = slowestAlone(List.of(args).subList(1, args.length));

    double logs = 0;
    for (Slowest instance : slowest) {
      Map<String, Runnable> actions = byThreads(instance);
      System.out.println(instance.id());
      List<Double> time = List.copyOf(Stopwatch.medians(ROUNDS, actions).values());
      System.out.printf("  two / one = %.2f%n", time.get(1) / time.get(0));
      logs += Math.log(time.get(1) / time.get(0));
    }
    System.out.printf("geometric mean of two / one = %.3f%n", Math.exp(logs / slowest.size()));
  }

  /**
   * A record's time includes compilation and the other tasks of its run, so twice as many are timed
   * again.
   */
  private static List<Slowest> slowestAlone(List<String> runs) {
    Map<Slowest, Double> seconds = new HashMap<>();
    for (Slowest instance : Slowest.among(runs, 2 * INSTANCES)) {
      seconds.put(instance, Stopwatch.seconds(byThreads(instance).values().iterator().next()));
    }
    return seconds.keySet().stream()
        .sorted(Comparator.comparing(seconds::get).reversed())
        .limit(INSTANCES)
        .toList();
  }

  private static Map<String, Runnable> byThreads(Slowest instance) {
    Problem problem = instance.load();
    Options options = instance.options().with(Options.TIME_LIMIT, TIME_LIMIT);
    Map<String, Runnable> actions = new LinkedHashMap<>();
    actions.put("  one thread", () -> solve(problem, options.with(Options.THREADS, 1)));
    actions.put("  two threads", () -> solve(problem, options.with(Options.THREADS, 2)));
    return actions;
  }

  private static void solve(Problem problem, Options options) {
    Outcome outcome = new Pipeline(options).solve(problem, Budgets.of(options));
    assertThat(
            outcome instanceof Outcome.Yes yes
                ? yes.optimal() || !options.get(Options.SHORTEST)
                : outcome instanceof Outcome.No)
        .isTrue();
  }
}
