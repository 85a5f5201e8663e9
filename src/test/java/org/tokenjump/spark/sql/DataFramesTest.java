package org.tokenjump.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.io.text.Json;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.spark.SolveFunction;
import org.tokenjump.spark.SparkTokenJump;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Frames;

class DataFramesTest {
  private static SparkSession spark;

  @TempDir Path dir;

  @BeforeAll
  static void onTheSharedContext() {
    Cli.session();
    spark = SparkSession.builder().config("spark.sql.shuffle.partitions", 2).getOrCreate();
  }

  private static Dataset<Row> table(String columns, String rows) {
    return spark.sql("select * from values " + rows + " as t(" + columns + ")");
  }

  private static Map<String, JsonNode> byId(Dataset<Row> results) {
    return results.toJSON().collectAsList().stream()
        .map(text -> Json.parse(text, JsonNode.class))
        .collect(Collectors.toMap(row -> row.path("id").asText(), row -> row));
  }

  @Test
  void theTablesAndTheFunctionGiveTheRecordsOfSolve() throws IOException {
    Path in =
        Cli.files(
                dir,
                "in.jsonl",
                LongStream.range(0, 80)
                    .mapToObj(seed -> Cases.jsonLine("c" + seed, Cases.any(seed)))
                    .collect(Collectors.joining()))
            .resolve("in.jsonl");
    Map<String, JsonNode> records = Cli.records(0, dir.resolve("out"), "solve", in);
    Dataset<Row> lines = Frames.lines(spark, in);
    Map<String, JsonNode> rows =
        byId(
            SparkTokenJump.solveTables(
                Frames.edges(lines), Frames.plans(lines), SolverOptions.defaults()));
    assertThat(Cli.column(records, "verdict").values()).contains("YES", "NO");
    assertThat(rows.values()).hasSize(80).allSatisfy(row -> Frames.assertSame(row, records));

    // PySpark's registerJavaFunction calls this method, with null unless it is given a type.
    spark.udf().registerJava("tokenjump", SolveFunction.class.getName(), null);
    assertThat(lines.selectExpr("tokenjump(struct(*))").collectAsList())
        .hasSize(80)
        .allSatisfy(
            row -> {
              ObjectNode record = Json.parse(row.getString(0), ObjectNode.class);
              JsonNode expected = records.get(record.path("id").asText());
              assertThat(Cli.withoutTimes(record)).isEqualTo(Cli.withoutTimes(expected));
            });
  }

  @Test
  void theFunctionTakesStructsMapsOptionsAndText() {
    spark.udf().registerJava("tokenjump", SolveFunction.class.getName(), null);
    Row answers =
        spark
            .sql(
                """
        select tokenjump(named_struct('edges', array(struct('a', 'b', 2)), 'start', map('a', 1, 'b', 3), 'target', map('a', 3, 'b', 1),
                 'options', named_struct('rule', 'recolour', 'colours', 5, 'phases', true, 'time_limit', '9s'))),
               java_method('org.tokenjump.spark.SolveFunction', 'solve', '{"edges":[[1,2]],"start":[1],"target":[2]}'),
               tokenjump(null)
        """)
            .head();
    assertThat(answers.getString(0)).contains("\"phases\":3", "[\"b\",");
    assertThat(answers.getString(1)).contains("\"moves\":[[1,2]]");
    assertThat(answers.getString(2)).contains("ERROR", "expected a JSON object");
  }

  @Test
  void aJobTakesItsModulusItsOpenEndsAndItsCostsFromColumns() {
    JsonNode row =
        byId(SparkTokenJump.solveTables(
                table("id, `from`, `to`, modulus", "(1, 'a', 'b', 3), (1, 'b', 'c', null)"),
                table(
                    "id, vertex, start, allowed, viewers",
                    "(1, 'a', 1, '1 2', 9), (1, 'b', 4, '4 5 6', 2), (1, 'c', 5, '5', 1)"),
                SolverOptions.defaults()
                    .withRule("recolour")
                    .withOpenEnds(true)
                    .withCost("viewers")
                    .withShortest(true)))
            .get("1");
    assertThat(row.toString())
        .contains("\"vertex\":\"b\",\"from\":4,\"to\":6}]", "\"cost\":2", "\"costBound\":2");
  }

  @Test
  void coloursKeepTheirTypesAndABadInstanceCostsNoOtherItsRow() {
    Map<String, JsonNode> rows =
        byId(
            SparkTokenJump.solveTables(
                table(
                    "ID, `from`, `to`, gap",
                    "(1, 'a', 'b', 2.0), (2, 'a', 'b', 2), (3, 'a', 'b', 2), (4, 'a', 'b', 1), (5, 'a', 'b', null), (null, 'a', 'b', 1)"),
                table(
                    "id, vertex, start, target, allowed",
                    "(1, 'a', 1, 3, array()), (1, 'b', 3, 1, array(5)), (2, 'a', 1, 3, null), (2, 'b', 3, 1, null), (3, 'a', 1, 3, null), (3, 'b', 2, 1, null), (5, 'a', 1, 1, null), (6, 'c', 1, 2, null)"),
                SolverOptions.defaults()
                    .withRule("recolour")
                    .withPhases(true)
                    .withExplain(true)
                    .withCertify(true)));
    assertThat(rows.get("1").path("moves").path(0).toString())
        .isEqualTo("{\"phase\":1,\"step\":1,\"vertex\":\"b\",\"from\":3,\"to\":5}");
    assertThat(rows.get("2").toString())
        .contains("{\"id\":2,", "\"obstacle\":[\"a\",\"b\"]", "tokenjump-certificate");
    assertThat(rows.get("6").path("warnings").toString()).contains("the graph lacks 'c'");
    Map.of(
            "3",
            "instance '3': the start has 1 clash",
            "4",
            "the plan has no vertices",
            "5",
            "the gap must be a whole number",
            "",
            "some rows have no id")
        .forEach((id, reason) -> assertThat(rows.get(id).path("reason").asText()).contains(reason));
  }

  @Test
  void aMissingColumnIsNamedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                SparkTokenJump.solveTables(
                    table("id, mast, km", "(1, 1, 2)"),
                    table("id, vertex, start, target", "(1, 1, 1, 1)"),
                    SolverOptions.defaults()))
        .withMessage("the DataFrame with [id, mast, km] needs a column from or src or source");
  }

  @Test
  void anExportOpensWithTypedColumnsAndLengthsOfAnySize() throws IOException {
    Cli.files(
        dir,
        "in.jsonl",
        Cases.jsonLine("short", Cases.of("chain", 4, 4, 1))
            + Cases.jsonLine("long", Cases.of("chain", 4, 140, 1))
            + Cases.jsonLine("vast", Cases.of("chain", 4, 254, 1)));
    Map<String, JsonNode> records =
        Cli.records(
            0, dir.resolve("out"), "solve", dir.resolve("in.jsonl"), "--search", "contraction");
    Cli.run("export", dir.resolve("out"), "--out", dir.resolve("all.parquet")).exited(0);
    Cli.run("export", dir.resolve("out"), "--out", dir.resolve("moves.parquet"), "--moves")
        .exited(0);
    Dataset<Row> all = spark.read().parquet(dir.resolve("all.parquet").toString());
    assertThat(all.schema().simpleString())
        .startsWith(
            "struct<run:string,id:string,verdict:string,length:decimal(38,0),lowerBound:decimal(38,0),optimal:boolean,decidedBy:string,vertices:bigint");
    assertThat(all.where("id = 'long'").head().getDecimal(3).toBigInteger())
        .isEqualTo(records.get("long").path("length").bigIntegerValue())
        .isGreaterThan(BigInteger.TWO.pow(64));
    assertThat(Cli.column(byId(all), "lengthText")).isEqualTo(Cli.column(records, "length"));
    assertThat(byId(all).get("vast").has("length")).isFalse();
    assertThat(
            spark
                .read()
                .parquet(dir.resolve("moves.parquet").toString())
                .orderBy("step")
                .collectAsList()
                .stream()
                .map(row -> "[" + row.<Long>getAs("from") + "," + row.<Long>getAs("to") + "]"))
        .isEqualTo(Json.listOf(records.get("short").path("moves"), JsonNode::toString));
  }

  @Test
  void edgesWithoutAnIdAreOneGraphForAllPlans() {
    Dataset<Row> edges =
        spark.sql("values (1, 2), (2, 3), (3, 4), (4, 1), (9, null)").toDF("from", "to");
    Dataset<Row> plans =
        spark
            .sql(
                "values ('stuck', 1, true, false), ('stuck', 3, true, false), ('stuck', 9, true, true), ('stuck', 2, false, true), ('stuck', 4, false, true), ('free', 1, true, false), ('free', 2, false, true)")
            .toDF("id", "vertex", "start", "target");
    assertThat(
            SparkTokenJump.solveTables(edges, plans, SolverOptions.defaults())
                .select("id", "verdict")
                .collectAsList())
        .map(Row::mkString)
        .containsExactlyInAnyOrder("stuckNO", "freeYES");
  }

  /** A search that runs to its time limit gives another record each time. */
  @Test
  void aFilterSeesTheRecordThatIsShown() {
    spark.udf().registerJava("tokenjump", SolveFunction.class.getName(), null);
    String record =
        "tokenjump(struct(array(array(id, id + 1)) edges, sequence(1, 20) start, sequence(21, 40) target, 90 vertices, struct(true longest, '20ms' time_limit, 1000000 max_moves) options))";
    Dataset<Row> both =
        spark
            .range(50, 56)
            .selectExpr(record + " a", record.replace("90 v", "45 + 45 v") + " || '' b")
            .where("a = b");
    assertThat(both.collectAsList()).hasSize(6);
  }
}
