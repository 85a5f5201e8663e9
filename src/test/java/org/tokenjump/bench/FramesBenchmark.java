package org.tokenjump.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.tokenjump.io.text.Json;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.spark.SparkTokenJump;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Frames;

/**
 * The instances of a JSON Lines file: through DataFrames, against {@code solve}. Their results are
 * collected.
 */
public final class FramesBenchmark {
  private FramesBenchmark() {}

  public static void main(String[] args) {
    Path dir = Path.of(args[1]);
    Cli.session();
    SparkSession spark = SparkSession.builder().getOrCreate();
    Map<String, Runnable> actions = new LinkedHashMap<>();
    actions.put(
        "solve",
        () -> Cli.run("solve", args[2], "--out", dir.resolve("solve"), "--overwrite").exited(0));
    Dataset<Row> lines = Frames.lines(spark, args[2]);
    Dataset<Row> edges = Frames.edges(lines).localCheckpoint();
    Dataset<Row> plans = Frames.plans(lines).localCheckpoint();
    Consumer<Dataset<Row>> collect = results -> results.collectAsList();

    actions.put(
        "tables, from the file",
        () ->
            collect.accept(
                SparkTokenJump.solveTables(
                    Frames.edges(lines), Frames.plans(lines), SolverOptions.defaults())));
    actions.put(
        "tables, at hand",
        () -> collect.accept(SparkTokenJump.solveTables(edges, plans, SolverOptions.defaults())));
    Map<String, Double> time = Stopwatch.medians(21, actions);
    time.forEach(
        (way, seconds) ->
            System.out.printf("%s / solve = %.2f%n", way, seconds / time.get("solve")));
    Map<String, JsonNode> records = Cli.records(dir.resolve("solve"));
    List<String> rows =
        SparkTokenJump.solveTables(edges, plans, SolverOptions.defaults()).toJSON().collectAsList();
    assertThat(rows)
        .hasSameSizeAs(records.values())
        .allSatisfy(text -> Frames.assertSame(Json.parse(text, JsonNode.class), records));
    System.out.println("all " + rows.size() + " rows equal their records");
    Cli.session().close();
  }
}
