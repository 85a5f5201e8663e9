package org.tokenjump.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Verdict;

/**
 * Compares runs instance by instance: coverage by source, PAR2, the virtual best solver, and what
 * the page needs to set one series against another.
 */
public final class Comparison {
  /** The totals count every instance. The page lists so many for each series, shared among them. */
  private static final int LISTED_CELLS = 100_000;

  /** What one series has made of one instance, over its seeds. */
  private static final class Cell {
    private int solved;
    private long solvedMillis;
    private @Nullable BigInteger shortest;
    private final Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
  }

  private final List<Series> series = new ArrayList<>();
  private final Map<String, Map<Series, Cell>> cells = new TreeMap<>();

  /** Returns the first folder of an id, which in an experiment is the name of its source. */
  static String sourceOf(String id) {
    return id.substring(0, Math.max(0, id.indexOf('/')));
  }

  /** Returns what takes the records of a run. They must all come before those of the next. */
  public Consumer<Result> beginRun(String name, Map<String, String> options) {
    if (series.stream().noneMatch(known -> known.takes(name, options))) {
      series.add(new Series(Series.nameOf(name, options), options));
    }
    Series own =
        series.stream().filter(known -> known.takes(name, options)).findFirst().orElseThrow();
    own.beginRun(options);
    return result -> {
      own.add(result);
      Decision decision = result.decision();
      Cell cell =
          cells
              .computeIfAbsent(result.id(), unused -> new IdentityHashMap<>(2))
              .computeIfAbsent(own, unused -> new Cell());
      cell.verdicts.add(decision.verdict());
      if (decision.answered()) {
        cell.solved++;
        cell.solvedMillis += result.millis();
        BigInteger length = decision.length();
        cell.shortest =
            cell.shortest == null || length == null ? length : cell.shortest.min(length);
      }
    };
  }

  ObjectNode toJson() {
    Map<String, List<String>> idsBySource =
        cells.keySet().stream()
            .collect(
                Collectors.groupingBy(Comparison::sourceOf, TreeMap::new, Collectors.toList()));
    ObjectNode json = Json.object().put("instances", cells.size());
    ArrayNode sources = json.putArray("sources");
    idsBySource.forEach(
        (source, ids) -> sources.addObject().put("name", source).put("instances", ids.size()));
    ArrayNode all = json.putArray("series");
    series.forEach(
        own -> all.add(own.toJson(idsBySource.keySet()).put("par2", meanOf(id -> par2(id, own)))));

    Map<Long, Double> answeredIn = new TreeMap<>();
    cells
        .keySet()
        .forEach(
            id -> {
              Series best = bestFor(id);
              Cell cell = cellOf(id, best);
              if (cell.solved > 0) {
                answeredIn.merge(
                    RunSummary.binOfTime(cell.solvedMillis / cell.solved),
                    share(id, best),
                    Double::sum);
              }
            });
    json.putObject("virtualBest")
        .put("par2", meanOf(id -> par2(id, bestFor(id))))
        .putPOJO(
            "solved",
            idsBySource.values().stream()
                .map(ids -> ids.stream().mapToDouble(id -> share(id, bestFor(id))).sum())
                .toList())
        .putPOJO(
            "answeredIn",
            answeredIn.entrySet().stream()
                .map(bin -> List.of(bin.getKey(), bin.getValue()))
                .toList());

    ArrayNode rows = json.putArray("rows");
    Map<Boolean, List<String>> byDifference =
        cells.keySet().stream()
            .collect(
                Collectors.partitioningBy(
                    id -> series.stream().map(own -> outcomeOf(id, own)).distinct().count() > 1));
    Stream.of(true, false)
        .flatMap(
            differs ->
                byDifference.getOrDefault(differs, List.of()).stream()
                    .sorted(Comparator.comparingInt(id -> HashCommon.mix(id.hashCode()))))
        .limit(LISTED_CELLS / Math.max(2, series.size()))
        .sorted()
        .forEach(
            id -> {
              ArrayNode row = rows.addArray().add(id);
              series.forEach(
                  own ->
                      outcomeOf(id, own)
                          .forEach(row.addArray().add(Math.round(par2(id, own)))::add));
            });
    return json;
  }

  /**
   * Returns the verdicts, how many seeds have answered unless all or none have, and the shortest
   * length.
   */
  private List<String> outcomeOf(String id, Series own) {
    Cell cell = cellOf(id, own);
    return List.of(
        cell.verdicts.stream().map(Verdict::name).collect(Collectors.joining(" or "))
            + (cell.solved % own.runs() == 0
                ? ""
                : ", " + cell.solved + " of " + own.runs() + " answered"),
        Objects.toString(cell.shortest, ""));
  }

  /**
   * The virtual best solver takes, for each instance, the series that answers it most often, and of
   * those the quickest.
   */
  private Series bestFor(String id) {
    return Collections.min(
        series,
        Comparator.<Series>comparingDouble(own -> -share(id, own))
            .thenComparingDouble(own -> par2(id, own)));
  }

  private double share(String id, Series own) {
    return (double) cellOf(id, own).solved / own.runs();
  }

  /** Returns the mean time over the seeds. An instance that a run lacks counts as not answered. */
  private double par2(String id, Series own) {
    Cell cell = cellOf(id, own);
    return (cell.solvedMillis + (own.runs() - cell.solved) * own.penaltyMillis()) / own.runs();
  }

  private double meanOf(ToDoubleFunction<String> value) {
    return cells.keySet().stream().mapToDouble(value).average().orElse(0);
  }

  private Cell cellOf(String id, Series own) {
    Cell cell = cells.getOrDefault(id, Map.of()).get(own);
    return cell == null ? new Cell() : cell;
  }

  boolean isEmpty() {
    return series.isEmpty();
  }
}
