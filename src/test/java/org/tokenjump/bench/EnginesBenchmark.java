package org.tokenjump.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.model.Heap;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Storage;

/**
 * Solves a data set with all engines, and again without each one, to show what that engine is
 * worth. Each instance gets one thread, and two are solved at a time, as on a local Spark with two
 * cores.
 */
public final class EnginesBenchmark {
  private static final String ALL = "nothing";

  /** Differences below this are noise. */
  private static final double LEAST_SECONDS = 0.1;

  private record Trial(boolean decided, boolean optimal, double seconds) {}

  private EnginesBenchmark() {}

  /** The arguments are the word "engines", the data set, and options such as time-limit=2s. */
  public static void main(String[] args) {
    Map<String, String> given =
        Arrays.stream(args)
            .skip(2)
            .map(pair -> pair.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    Options options =
        Options.DEFAULTS
            .with(Options.THREADS, 1)
            .withEach(
                Options.OF_SOLVER,
                (option, read) -> Optional.ofNullable(given.get(option.name())).map(read));
    Storage storage = Storage.withoutSpark();
    List<Problem> problems = new ArrayList<>();
    Catalog.ofAllFiles(
            storage, List.of(new Manifest.Input(storage.qualify(args[1]), "")), Reading.AUTO)
        .forEach(item -> problems.add(item.loader().apply(options.rule()).instance()));
    problems.parallelStream().forEach(problem -> trial(problem, options));
    List<Map<String, Trial>> trials = new CopyOnWriteArrayList<>();
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, 2)
        .parallel()
        .forEach(
            thread -> {
              for (int i = next.getAndIncrement();
                  i < problems.size();
                  i = next.getAndIncrement()) {
                trials.add(trialsOf(problems.get(i), options));
              }
            });
    System.out.println("without      decided  lost gained slower faster optimal seconds");
    trials.get(0).keySet().forEach(name -> print(name, trials));
  }

  private static Map<String, Trial> trialsOf(Problem problem, Options options) {
    Map<String, Trial> trials = new LinkedHashMap<>();
    trials.put(ALL, trial(problem, options));
    for (EngineKind kind : EngineKind.values()) {
      trials.put(
          kind.label(),
          trial(problem, options.with(Options.SEARCH, EnumSet.complementOf(EnumSet.of(kind)))));
    }
    return trials;
  }

  private static Trial trial(Problem problem, Options options) {
    long began = System.nanoTime();
    // Long sequences are counted and not replayed, which would take longer than their search.
    Outcome outcome =
        new Pipeline(options.with(Options.MAX_MOVES, 10_000L))
            .solve(problem, Budgets.of(options, Heap.usable() / 3, 1, () -> false));
    return new Trial(
        outcome.verdict() != Verdict.UNKNOWN,
        outcome instanceof Outcome.Yes yes && yes.optimal(),
        (System.nanoTime() - began) / 1e9);
  }

  private static void print(String name, List<Map<String, Trial>> trials) {
    ToLongFunction<BiPredicate<Trial, Trial>> count =
        test -> trials.stream().filter(each -> test.test(each.get(name), each.get(ALL))).count();
    System.out.printf(
        "%-12s %7d %5d %6d %6d %6d %7d %7.1f%n",
        name,
        count.applyAsLong((without, all) -> without.decided),
        count.applyAsLong((without, all) -> all.decided && !without.decided),
        count.applyAsLong((without, all) -> !all.decided && without.decided),
        count.applyAsLong((without, all) -> takesTwice(without, all)),
        count.applyAsLong((without, all) -> takesTwice(all, without)),
        count.applyAsLong((without, all) -> without.optimal),
        trials.stream().mapToDouble(each -> each.get(name).seconds).sum());
  }

  private static boolean takesTwice(Trial slow, Trial quick) {
    return slow.decided
        && quick.decided
        && slow.seconds > Math.max(2 * quick.seconds, quick.seconds + LEAST_SECONDS);
  }
}
