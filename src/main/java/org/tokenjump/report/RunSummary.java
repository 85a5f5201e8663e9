package org.tokenjump.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Verdict;

/** Aggregates the records of a run into a size that does not depend on their number. */
public final class RunSummary {
  private static final int TABLE_ROWS = 20_000;
  private static final int LEAST_ROWS = 2000;

  /**
   * Neighbouring bins on the log scales differ by this factor. Small integers keep bins of their
   * own.
   */
  private static final double FINE = 1.02;

  private static final double COARSE = 1.15;

  private record Cell(long x, long y) {}

  private final ObjectNode json;
  private final Map<String, Long> verdicts = new TreeMap<>();
  private final Map<String, Long> decidedBy = new TreeMap<>();
  private final Map<Long, Long> answeredIn = new TreeMap<>();
  private final Map<Cell, Long> kernelSizes = new LinkedHashMap<>();
  private final Map<Cell, Long> times = new LinkedHashMap<>();

  /** Each verdict has room of its own, so that many of one hide none of another. */
  private final Map<Verdict, Top> rows = new EnumMap<>(Verdict.class);

  private final Gallery gallery;

  /** The runs of one report share its room for rows and drawings. */
  public RunSummary(String name, String question, boolean finished, int runCount) {
    json = Json.object().put("name", name).put("question", question).put("finished", finished);
    int room = Math.max(LEAST_ROWS, TABLE_ROWS / runCount) / 2;
    Comparator<Result> order =
        Comparator.comparing((Result result) -> !result.sizes().warnings().isEmpty())
            .thenComparingLong(Result::millis);
    Arrays.stream(Verdict.values()).forEach(verdict -> rows.put(verdict, new Top(room, order)));
    gallery = new Gallery(runCount);
  }

  public void add(Result whole) {
    Decision decision = whole.decision().withoutMoves();
    Result result = whole.with(decision);
    verdicts.merge(decision.verdict().name(), 1L, Long::sum);
    if (!decision.decidedBy().isEmpty()) {
      decidedBy.merge(decision.decidedBy(), 1L, Long::sum);
    }
    if (decision.answered()) {
      answeredIn.merge(bin(result.millis(), FINE), 1L, Long::sum);
    }
    if (result.sizes().vertices() != null) {
      long vertices = bin(result.sizes().vertices(), COARSE);
      times.merge(new Cell(vertices, bin(result.millis(), COARSE)), 1L, Long::sum);
      if (decision.kernelVertices() != null) {
        kernelSizes.merge(
            new Cell(vertices, bin(decision.kernelVertices(), COARSE)), 1L, Long::sum);
      }
    }
    Objects.requireNonNull(rows.get(decision.verdict())).offer(result);
    gallery.offer(result);
  }

  /** For the record holders of a census, how many of all its graphs have each diameter. */
  public void showDiameters(Map<String, String> graphs) {
    ObjectNode bars = json.putObject("diameters");
    graphs.forEach((diameter, count) -> bars.put(diameter, Long.parseLong(count)));
  }

  /** Whether there is nothing to count or to chart. */
  boolean hasOneRecord() {
    return verdicts.values().stream().mapToLong(count -> count).sum() == 1
        && !json.has("diameters");
  }

  public Gallery gallery() {
    return gallery;
  }

  ObjectNode toJson() {
    verdicts.forEach(json.putObject("verdicts")::put);
    decidedBy.forEach(json.putObject("decidedBy")::put);
    ArrayNode cactus = json.putArray("answeredIn");
    answeredIn.forEach((millis, count) -> cactus.addArray().add(millis).add(count));
    Map.of("kernelSizes", kernelSizes, "times", times)
        .forEach(
            (field, cells) -> {
              ArrayNode points = json.putArray(field);
              cells.forEach(
                  (cell, count) -> points.addArray().add(cell.x()).add(cell.y()).add(count));
            });
    rows.values().stream()
        .flatMap(Top::bestFirst)
        .map(RecordRow::of)
        .forEach(json.putArray("rows")::add);
    gallery.addTo(json);
    return json;
  }

  private static long bin(long value, double factor) {
    return value <= 20
        ? value
        : Math.round(Math.pow(factor, Math.rint(Math.log((double) value) / Math.log(factor))));
  }
}
