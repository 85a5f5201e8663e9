package org.tokenjump.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.tokenjump.cli.Main;
import org.tokenjump.dataset.OneInstance;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;

/** Measures whether the limits on time and memory hold, on plans that it generates. */
public final class LimitsBenchmark {
  private static final int COLOURS = 12;

  private LimitsBenchmark() {}

  /** The arguments are "parking" or "heap", and a folder for the plans. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[1]));
    if (args[0].equals("parking")) {
      for (int degree : new int[] {10, 24}) {
        timeParking(plan(folder, 100_000, degree));
      }
      return;
    }
    for (int vertices : new int[] {300, 3_000, 20_000}) {
      Problem problem = read(plan(folder, vertices, 26)).instance();
      for (String more : List.of("shortest=true", "phases=true", "parking=least")) {
        measureHeap(problem, more, 64);
      }
    }
  }

  /**
   * Two random colourings, and random edges that fit both. Returns the path without its endings.
   */
  private static String plan(Path folder, int vertices, int degree) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int[] start = random.ints(vertices + 1, 1, COLOURS + 1).toArray();
    int[] target = random.ints(vertices + 1, 1, COLOURS + 1).toArray();
    String stem = folder.resolve("random-" + vertices + "-" + degree).toString();
    try (Writer edges = Files.newBufferedWriter(Path.of(stem + ".csv"));
        Writer ends = Files.newBufferedWriter(Path.of(stem + ".plan.csv"))) {
      edges.write("from,to\n");
      for (long left = (long) vertices * degree / 2; left > 0; ) {
        int u = 1 + random.nextInt(vertices);
        int v = 1 + random.nextInt(vertices);
        if (start[u] != start[v] && target[u] != target[v]) {
          edges.write(u + "," + v + "\n");
          left--;
        }
      }
      PlanTable.write(vertices, v -> start[(int) v], v -> target[(int) v], COLOURS, ends);
    }
    return stem;
  }

  private static NamedInstance read(String stem) {
    Rule rule = Options.DEFAULTS.withText(Options.RULE, "recolour").rule();
    return OneInstance.read(stem + ".csv", stem + ".plan.csv", Reading.AUTO, rule);
  }

  private static void timeParking(String stem) {
    Map<String, Runnable> runs = new LinkedHashMap<>();
    for (String flag : List.of("--seed=1", "--parking=least")) {
      PrintWriter ignored = new PrintWriter(Writer.nullWriter());
      runs.put(
          flag,
          () ->
              Main.run(
                  ignored,
                  ignored,
                  "solve-one",
                  stem + ".csv",
                  stem + ".plan.csv",
                  "--rule=recolour",
                  "--time-limit=1s",
                  flag));
    }
    Map<String, Double> seconds = Stopwatch.medians(5, runs);
    System.out.printf(
        "%s: ratio %.2f%n", stem, seconds.get("--parking=least") / seconds.get("--seed=1"));
  }

  /** The live heap is what a full collection leaves, less what the instance alone takes. */
  private static void measureHeap(Problem problem, String more, long limitMib) {
    Options options = Options.DEFAULTS;
    for (String setting :
        List.of("rule=recolour", "time-limit=15s", "memory-limit=" + limitMib + "m", more)) {
      String[] pair = setting.split("=");
      options =
          options.withText(
              Options.OF_SOLVER.stream()
                  .filter(option -> option.name().equals(pair[0]))
                  .findAny()
                  .orElseThrow(),
              pair[1]);
    }
    Options chosen = options;
    long before = liveBytes();
    CompletableFuture<Outcome> search =
        CompletableFuture.supplyAsync(
            () -> new Pipeline(chosen).solve(problem, Budgets.of(chosen)));
    long peak = before;
    while (!search.isDone()) {
      peak = Math.max(peak, liveBytes());
      LockSupport.parkNanos(150_000_000);
    }
    System.out.printf(
        "%6d vertices %-14s %-8s peak %4d MiB, %3d%% of the limit%n",
        problem.tokens(),
        more,
        search.join().verdict(),
        (peak - before) >> 20,
        100 * (peak - before) / (limitMib << 20));
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP && pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
