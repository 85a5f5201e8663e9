package org.tokenjump.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Verdict;

/**
 * The runs of a setting that differ in their seed alone, and what they have solved. A run without
 * such siblings is a series by itself.
 */
public final class Series {
  private final String name;
  private final Map<String, String> options;
  private final List<Map<String, Long>> solvedBySource = new ArrayList<>();
  private final List<String> seeds = new ArrayList<>();
  private final double timeLimitMillis;
  private long optimal;
  private long errors;

  Series(String name, Map<String, String> options) {
    this.name = name;
    this.options = options;
    // run.json has the limit in milliseconds, with the unit behind it.
    this.timeLimitMillis =
        Double.parseDouble("0" + options.getOrDefault("time-limit", "").replaceAll("\\D", ""));
  }

  /** Returns what the name of a setting gains from one value of a list. */
  public static String suffix(String option, String value) {
    return "-" + option + "-" + value;
  }

  static String nameOf(String run, Map<String, String> options) {
    String suffix = suffix("seed", options.getOrDefault("seed", ""));
    return run.endsWith(suffix) ? run.substring(0, run.length() - suffix.length()) : run;
  }

  /** Whether a run with this name and these options belongs to it. */
  boolean takes(String run, Map<String, String> others) {
    return name.equals(nameOf(run, others)) && withoutSeed(options).equals(withoutSeed(others));
  }

  void beginRun(Map<String, String> own) {
    seeds.add(own.getOrDefault("seed", ""));
    solvedBySource.add(new HashMap<>());
  }

  /** Counts a record of the latest run. */
  void add(Result result) {
    Decision decision = result.decision();
    solvedBySource
        .get(runs() - 1)
        .merge(Comparison.sourceOf(result.id()), decision.answered() ? 1L : 0, Long::sum);
    optimal += decision.calledOptimal() ? 1 : 0;
    errors += decision.verdict() == Verdict.ERROR ? 1 : 0;
  }

  int runs() {
    return seeds.size();
  }

  /** Returns what PAR2 counts for an instance that is not answered. */
  double penaltyMillis() {
    return 2 * timeLimitMillis;
  }

  ObjectNode toJson(Collection<String> sources) {
    LongSummaryStatistics totals =
        solvedBySource.stream()
            .mapToLong(run -> run.values().stream().mapToLong(count -> count).sum())
            .summaryStatistics();
    return Json.object()
        .put("name", name)
        .putPOJO("options", withoutSeed(options))
        .putPOJO("seeds", seeds)
        .putPOJO(
            "solved",
            sources.stream()
                .map(
                    source ->
                        solvedBySource.stream()
                            .mapToLong(run -> run.getOrDefault(source, 0L))
                            .average()
                            .orElse(0))
                .toList())
        .put("least", totals.getMin())
        .put("most", totals.getMax())
        .put("optimal", (double) optimal / runs())
        .put("errors", (double) errors / runs());
  }

  private static Map<String, String> withoutSeed(Map<String, String> options) {
    Map<String, String> rest = new TreeMap<>(options);
    rest.remove("seed");
    return rest;
  }
}
