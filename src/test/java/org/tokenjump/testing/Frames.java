package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.tokenjump.io.text.Json;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.spark.SolveFunction;
import org.tokenjump.spark.SparkTokenJump;

/**
 * The instances of a JSON Lines file as DataFrames. Its main method serves the tests on other
 * Sparks.
 */
public final class Frames {
  private Frames() {}

  public static Dataset<Row> lines(SparkSession spark, Object file) {
    return spark
        .read()
        .schema(
            "id string, vertices int, edges array<array<int>>, start array<int>, target array<int>")
        .json(file.toString());
  }

  /** A row without a second end declares each vertex. */
  public static Dataset<Row> edges(Dataset<Row> lines) {
    return lines
        .selectExpr(
            "id",
            "explode(concat(edges, transform(sequence(1, vertices), v -> array(v, null)))) as edge")
        .selectExpr("id", "edge[0] as src", "edge[1] as dst");
  }

  public static Dataset<Row> plans(Dataset<Row> lines) {
    return lines
        .selectExpr("*", "explode(array_union(start, target)) as vertex")
        .selectExpr(
            "id",
            "vertex",
            "array_contains(start, vertex) as start",
            "array_contains(target, vertex) as target");
  }

  /** Fails unless a row of results, as JSON, says what the record with its id says. */
  public static void assertSame(JsonNode row, Map<String, JsonNode> records) {
    JsonNode record = records.get(row.path("id").asText());
    for (String field :
        "verdict length lowerBound optimal decidedBy vertices edges tokens kernelVertices warnings"
            .split(" ", -1)) {
      assertThat(row.path(field)).as("%s of %s", field, record).isEqualTo(record.path(field));
    }
    assertThat(
            Json.listOf(
                row.path("moves"), move -> "[" + move.path("from") + "," + move.path("to") + "]"))
        .isEqualTo(Json.listOf(record.path("moves"), JsonNode::toString));
  }

  /**
   * Takes a file with one instance, and a Parquet export. It prints what each way into Spark SQL
   * gives.
   */
  public static void main(String[] args) throws IOException {
    try (SparkSession spark =
        SparkSession.builder().master("local[2]").config("spark.ui.enabled", false).getOrCreate()) {
      Dataset<Row> lines = lines(spark, args[0]);
      spark.udf().registerJava("tokenjump", SolveFunction.class.getName(), null);
      System.out.println(
          SparkTokenJump.solveTables(edges(lines), plans(lines), SolverOptions.defaults())
              .selectExpr("length", "moves[0].to")
              .head());
      System.out.println(
          lines.selectExpr("get_json_object(tokenjump(struct(*)), '$.length')").head());
      System.out.println(spark.read().parquet(args[1]).select("length").head());
    }
  }
}
