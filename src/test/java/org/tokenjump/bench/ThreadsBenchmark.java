package org.tokenjump.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.testing.Cli;

/**
 * The 20 instances of some runs that took longest to decide or prove, on one core and on two: by
 * threads, or each alone on a cluster of two executors.
 */
public final class ThreadsBenchmark {
  private static final int INSTANCES = Integer.getInteger("instances", 20);
  private static final int ROUNDS = Integer.getInteger("rounds", 3);
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

  private ThreadsBenchmark() {}

  public static void main(String[] args) throws IOException {
    boolean onCluster = args[0].equals("executors");
    if (onCluster) {
      System.setProperty("spark.master", "local-cluster[2,1,6144]");
      System.setProperty("spark.executor.memory", "6g");
      System.setProperty("spark.ui.enabled", "false");
      Session.start("benchmark");
    }
    List<Slowest> slowest = slowestAlone(List.of(args).subList(1, args.length));
    Path out = Files.createTempDirectory("tokenjump-benchmark");
    double logs = 0;
    for (Slowest instance : slowest) {
      Map<String, Runnable> actions = onCluster ? byExecutors(instance, out) : byThreads(instance);
      System.out.println(instance.id());
      List<Double> time = List.copyOf(Stopwatch.medians(ROUNDS, actions).values());
      System.out.printf("  two / one = %.2f%n", time.get(1) / time.get(0));
      logs += Math.log(time.get(1) / time.get(0));
    }
    System.out.printf("geometric mean of two / one = %.3f%n", Math.exp(logs / slowest.size()));
    if (onCluster) {
      Cli.session().spark().stop();
    }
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

  /** One thread keeps the second executor from joining. */
  private static Map<String, Runnable> byExecutors(Slowest instance, Path out) {
    Map<String, Runnable> actions = new LinkedHashMap<>();
    actions.put("  one executor", () -> submit(instance, out, "--threads=1"));
    actions.put("  two executors", () -> submit(instance, out));
    return actions;
  }

  private static void submit(Slowest instance, Path out, String... more) {
    List<Object> words =
        new ArrayList<>(
            List.of("solve", instance.files().tokenFiles().get(0).path(), "--overwrite"));
    instance
        .options()
        .with(Options.TIME_LIMIT, TIME_LIMIT)
        .stored(Options.OF_SOLVER)
        .forEach(
            (name, value) -> {
              if (!value.equals(false)) {
                words.add(value.equals(true) ? "--" + name : "--" + name + "=" + value);
              }
            });
    words.addAll(List.of(more));
    assertThat(Cli.records(0, out, words.toArray()).values())
        .singleElement()
        .matches(record -> Slowest.isSettled(record, instance.options()));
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
