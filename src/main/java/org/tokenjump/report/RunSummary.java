package org.tokenjump.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.text.Json;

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

  private static final Comparator<Result> WORTH_A_ROW =
      Comparator.comparing((Result result) -> !result.sizes().warnings().isEmpty())
          .thenComparingLong(Result::millis);

  private record Cell(long x, long y) {}

  private final ObjectNode json;
  private final Map<String, Long> verdicts = new TreeMap<>();
  private final Map<String, Long> decidedBy = new TreeMap<>();
  private final Map<Long, Long> answeredIn = new TreeMap<>();
  private final Map<Cell, Long> kernelSizes = new LinkedHashMap<>();
  private final Map<Cell, Long> times = new LinkedHashMap<>();

  private final Map<Cell, Long> kernelsByTokens = new LinkedHashMap<>();

  /** Each verdict has room of its own, so that many of one hide none of another. */
  private final Map<String, Top> rows = new TreeMap<>();

  private final int room;
  private final Gallery gallery;

  /** The runs of one report share its room for rows and drawings. */
  public RunSummary(String name, String question, boolean finished, int runCount) {
    json = Json.object().put("name", name).put("question", question).put("finished", finished);
    room = Math.max(LEAST_ROWS, TABLE_ROWS / runCount) / 2;
    gallery = new Gallery(runCount);
  }

  /** Says which command has made the run. Its options tell which series it belongs to. */
  public void describe(String command, Map<String, String> options) {
    json.put("command", command).put("series", Series.nameOf(json.path("name").asText(), options));
  }

  public void add(Result whole) {
    Result result = whole.with(whole.decision().withoutMoves());
    add(result, result.decision().verdict().name());
    gallery.offer(result);
  }

  /** The kind is the verdict, or what a record of another command has in its place. */
  void add(Result result, String kind) {
    Decision decision = result.decision();
    verdicts.merge(kind, 1L, Long::sum);
    if (!decision.decidedBy().isEmpty()) {
      decidedBy.merge(decision.decidedBy(), 1L, Long::sum);
    }
    if (decision.answered()) {
      answeredIn.merge(binOfTime(result.millis()), 1L, Long::sum);
    }
    if (result.sizes().vertices() != null) {
      long vertices = bin(result.sizes().vertices(), COARSE);
      times.merge(new Cell(vertices, bin(result.millis(), COARSE)), 1L, Long::sum);
      if (decision.kernelVertices() != null) {
        kernelSizes.merge(
            new Cell(vertices, bin(decision.kernelVertices(), COARSE)), 1L, Long::sum);
      }
    }
    if (decision.kernelVertices() != null && result.sizes().tokens() != null) {
      kernelsByTokens.merge(
          new Cell(bin(result.sizes().tokens(), FINE), bin(decision.kernelVertices(), FINE)),
          1L,
          Long::sum);
    }
    rows.computeIfAbsent(kind, unused -> new Top(room, WORTH_A_ROW)).offer(result);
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
    Map.of("kernelSizes", kernelSizes, "times", times, "kernelsByTokens", kernelsByTokens)
        .forEach(
            (field, cells) -> {
              ArrayNode points = json.putArray(field);
              cells.forEach(
                  (cell, count) -> points.addArray().add(cell.x()).add(cell.y()).add(count));
            });
    ArrayNode table = json.putArray("rows");
    rows.forEach(
        (kind, top) -> top.bestFirst().forEach(result -> table.add(RecordRow.of(result, kind))));
    gallery.addTo(json);
    return json;
  }

  static long binOfTime(long millis) {
    return bin(millis, FINE);
  }

  private static long bin(long value, double factor) {
    return value <= 20
        ? value
        : Math.round(Math.pow(factor, Math.rint(Math.log((double) value) / Math.log(factor))));
  }
}
