package org.tokenjump.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

/** Data sets with a row for each instance, as Spark writes them. */
class DataSetsTest {
  private static final String FIELDS =
      "id string, vertices int, edges array<array<long>>, start array<long>, target array<long>";
  private static SparkSession spark;
  @TempDir Path dir;

  @BeforeAll
  static void onTheSharedContext() {
    Cli.session();
    spark = SparkSession.builder().config("spark.sql.shuffle.partitions", 2).getOrCreate();
  }

  private Path lines(int count) throws IOException {
    return Cli.files(
            dir,
            "in.jsonl",
            IntStream.range(0, count)
                .mapToObj(i -> Cases.jsonLine("a/b=" + i + " é%41", Cases.tight(i)))
                .collect(Collectors.joining()))
        .resolve("in.jsonl");
  }

  private Map<String, String> solved(int status, Object... arguments) throws IOException {
    Map<String, String> records = new HashMap<>();
    Cli.records(
            status,
            Files.createTempDirectory(dir, "run").resolve("out"),
            Stream.concat(Stream.of("solve", "--shortest"), Arrays.stream(arguments)).toArray())
        .forEach(
            (id, record) ->
                records.put(
                    id,
                    Stream.of("verdict", "length", "digest", "vertices", "reason")
                        .map(field -> record.path(field).asText())
                        .collect(Collectors.joining(" "))));
    return records;
  }

  @ParameterizedTest
  @CsvSource({
    "json, none, ''",
    "json, gzip, vertices",
    "json, snappy, id",
    "parquet, snappy, ''",
    "parquet, zstd, vertices",
    "parquet, gzip, id"
  })
  void everyLayoutGivesTheRecordsOfJsonLines(String format, String packing, String partition)
      throws IOException {
    Path lines = lines(partition.equals("id") ? 12 : 300);
    Path data = dir.resolve("all/data");
    spark
        .read()
        .schema(FIELDS)
        .json(lines.toString())
        .repartition(2)
        .write()
        .format(format)
        .option("compression", packing)
        .option("parquet.page.row.count.limit", 7)
        .option("parquet.block.size", 4000)
        .option("parquet.page.size.row.check.min", 1)
        .partitionBy(partition.isEmpty() ? new String[0] : new String[] {partition})
        .save(data.toString());
    Map<String, String> expected = solved(0, lines);
    assertThat(expected.values()).anyMatch(record -> record.startsWith("NO"));
    assertThat(solved(0, data)).isEqualTo(expected);
    assertThat(solved(0, data.getParent())).isEqualTo(expected);
  }

  @Test
  void theOtherCommandsTakeADataSetAndARunOfItResumes() throws IOException {
    Path data = dir.resolve("data.parquet");
    spark
        .read()
        .schema(FIELDS)
        .json(lines(200).toString())
        .coalesce(1)
        .write()
        .parquet(data.toString());
    Path out = dir.resolve("out");
    Map<String, JsonNode> whole = Cli.records(0, out, "solve", data, "--certify");
    Files.delete(out.resolve("results/part-00002.jsonl"));
    Files.delete(out.resolve("_SUCCESS"));
    assertThat(Cli.column(Cli.records(0, out, "solve", data, "--certify", "--resume"), "digest"))
        .isEqualTo(Cli.column(whole, "digest"));
    assertThat(
            Cli.run("verify", data, "--results", out, "--out", dir.resolve("checked"))
                .exited(0)
                .out())
        .startsWith("200 instances: 200 confirmed");
    assertThat(Cli.records(0, dir.resolve("kernels"), "kernelize", data)).hasSize(200);
    assertThat(Cli.run("inspect", data, "--json").exited(0).out().lines()).hasSize(200);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void mapsStructsAndNullsMeanWhatTheyDoInJson(boolean inTheOlderLayout) throws IOException {
    Dataset<Row> rows =
        spark
            .sql(
                """
        values ('gap', array(named_struct('from', 'a', 'to', 'b', 'gap', 2)), map('a', 1.0D, 'b', 3.0D), map('a', 3.0D, 'b', 5.0D), null),
               ('tight', array(named_struct('from', 'a', 'to', 'b', 'gap', null)), map('a', 1, 'b', 2), map('a', 2, 'b', 1), map('a', array(1.0, 2.0))),
               ('spare', array(named_struct('from', 'a', 'to', 'b', 'gap', null)), map('a', 1, 'b', 2), map('a', 2, 'b', 1), map('a', array(1, 2, 7), 'b', null)),
               ('no edges', array(), map('a', 1), map('a', 2), map()),
               ('no colour', array(), map('a', 1), map('a', null), null),
               ('no edge', array(null), map('a', 1), map('a', 2), null),
               ('no start', array(), null, map('a', 2), null)""")
            .toDF("ID", "Edges", "start", "target", "allowed");
    spark.conf().set("spark.sql.parquet.writeLegacyFormat", inTheOlderLayout);
    rows.coalesce(1).write().parquet(dir.resolve("data").toString());
    spark.conf().unset("spark.sql.parquet.writeLegacyFormat");
    assertThat(solved(1, dir.resolve("data"), "--rule", "recolour"))
        .hasSize(7)
        .allSatisfy(
            (id, record) ->
                assertThat(record)
                    .matches(
                        Map.of(
                                "gap",
                                "YES 2 .*",
                                "tight",
                                "NO .*",
                                "spare",
                                "YES 3 .*",
                                "no edges",
                                "YES 1 .*",
                                "no colour",
                                "ERROR .*parquet:5: .*",
                                "no edge",
                                "ERROR .*parquet:6: each edge.*",
                                "no start",
                                "ERROR .*parquet:7: the field 'start' is missing")
                            .get(id)));
  }

  @Test
  void rowsWithoutIdsInTwoPartitionsStayApart() throws IOException {
    spark
        .read()
        .schema(FIELDS)
        .json(lines(10).toString())
        .withColumn("half", functions.expr("monotonically_increasing_id() % 2"))
        .drop("id")
        .write()
        .partitionBy("half")
        .parquet(dir.resolve("data").toString());
    assertThat(solved(0, dir.resolve("data")).keySet())
        .hasSize(10)
        .allMatch(id -> id.matches("half=[01]/part-.*parquet:[1-5]"));
  }

  /** Each row has one record, and none of those is about another instance than the row's. */
  @Test
  void aDamagedPageCostsNoOtherPartItsRecords() throws IOException {
    Path lines = lines(200);
    Path data = dir.resolve("data");
    spark
        .read()
        .schema(FIELDS)
        .json(lines.toString())
        .repartition(2)
        .write()
        .option("compression", "none")
        .option("parquet.page.row.count.limit", 10)
        .option("parquet.page.size.row.check.min", 1)
        .parquet(data.toString());
    Path part;
    try (Stream<Path> files = Files.list(data)) {
      part = files.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow();
    }
    byte[] bytes = Files.readAllBytes(part);
    // The column of ids ends well before this.
    Arrays.fill(bytes, 4000, 4040, (byte) 0x55);
    Files.write(part, bytes);
    Map<String, String> expected = solved(0, lines);
    Map<String, String> found = solved(1, data);
    assertThat(found.keySet()).isEqualTo(expected.keySet());
    found.entrySet().removeAll(expected.entrySet());
    assertThat(found.values())
        .hasSizeBetween(1, 100)
        .allMatch(record -> record.matches("ERROR .*parquet:\\d+: not valid Parquet.*"));
    Files.write(part, Arrays.copyOf(bytes, 900));
    assertThat(solved(1, data)).hasSize(101);
  }

  @Test
  void aWriteThatIsUnfinishedIsAnErrorAndAGraphWithTokensStaysAGraph() throws IOException {
    String line = Cases.jsonLine("x", Cases.tight(1));
    Cli.files(
        dir,
        "in/half/part-0.json",
        line,
        "in/half/_temporary/0/part-1.json",
        line,
        "in/begun/_temporary/0/task/part-0.json",
        line,
        "in/g.json",
        "{\"nodes\":[{\"id\":1},{\"id\":2}],\"edges\":[{\"source\":1,\"target\":2}],\"start\":1}",
        "in/g.dat",
        "s 1\nt 2",
        "in/notes.json",
        "{\"edges\":5}");
    assertThat(solved(1, dir.resolve("in")))
        .hasSize(3)
        .allSatisfy(
            (id, record) ->
                assertThat(record).matches(id.equals("g") ? "YES 1 .*" : "ERROR .*_temporary.*"));
  }
}
