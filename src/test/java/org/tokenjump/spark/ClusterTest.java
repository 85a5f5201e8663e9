package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.files;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.generate.RandomTokens;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Oracle;

@Tag("slow")
class ClusterTest {
  @TempDir Path dir;

  private static void splitAt(long bytes) {
    Cli.session().spark().sc().conf().set("spark.tokenjump.splitBytes", Long.toString(bytes));
  }

  @AfterEach
  void splitAsUsual() {
    Cli.session().spark().sc().conf().remove("spark.tokenjump.splitBytes");
  }

  private void writeParts(String name, Graph graph, LongUnaryOperator id, int partitions)
      throws IOException {
    StringBuilder text = new StringBuilder();
    IntStream.range(0, graph.vertexCount())
        .forEach(v -> text.append(id.applyAsLong(v) + " " + id.applyAsLong(v) + "\n"));
    graph.forEachEdge(
        (u, v) ->
            text.append(id.applyAsLong(u) + " " + id.applyAsLong(v) + "\n")
                .append(u % 2 == 0 ? id.applyAsLong(v) + "\t" + id.applyAsLong(u) + "\n" : ""));
    for (int part = 0; part < partitions; part++) {
      List<String> lines = text.toString().lines().toList();
      files(
          dir,
          "in/" + name + ".edges/part-" + part,
          IntStream.iterate(part, i -> i < lines.size(), i -> i + partitions)
              .mapToObj(lines::get)
              .collect(Collectors.joining("\n")));
    }
  }

  /** Each graph is an edge list with sparse ids and repeated edges, and has several token files. */
  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "3, false", "3, true", "7, false", "7, true"})
  void placementsAgreeWithTheOracle(int partitions, boolean shortest) throws IOException {
    Map<String, Integer> distances = new HashMap<>();
    SplittableRandom random = new SplittableRandom(partitions);
    LongUnaryOperator id = v -> (v - 5) * 1_000_000_007_000L;
    for (int g = 0; g < 4; g++) {
      Instance first =
          g < 2
              ? Cases.of(g == 0 ? "fan" : "frozen-fan", 40, 3, partitions)
              : Cases.hubs(random.nextLong());
      writeParts("g" + g, first.graph(), id, partitions);
      for (int set = 0; set < 4; set++) {
        Instance instance =
            set == 0
                ? first
                : set == 1
                    ? first.reversed()
                    : RandomTokens.on(first.graph(), set, random).orElse(first);
        StringWriter tokens = new StringWriter();
        Tokens.write(
            Arrays.stream(instance.start()).mapToLong(id::applyAsLong).toArray(),
            Arrays.stream(instance.target()).mapToLong(id::applyAsLong).toArray(),
            tokens);
        files(dir, "in/g" + g + "_" + set + ".dat", tokens.toString());
        distances.put("g" + g + "_" + set, Oracle.distance(instance));
      }
    }
    for (String placement : List.of("task", "cluster")) {
      Map<String, JsonNode> records =
          records(
              0,
              dir.resolve(placement),
              "solve",
              dir.resolve("in"),
              "--placement",
              placement,
              "--shortest=" + shortest);
      distances.forEach(
          (name, distance) -> {
            assertThat(records.get(name).path("verdict").asText())
                .as(name)
                .isEqualTo(distance < 0 ? "NO" : "YES");
            if (shortest && distance >= 0) {
              assertThat(
                      List.of(
                          records.get(name).path("length").asInt(),
                          records.get(name).path("lowerBound").asInt()))
                  .containsOnly(distance);
            }
          });
      assertThat(records.get("g0_0").path("kernelVertices").asInt()).isLessThan(30);
    }
    assertThat(distances).containsEntry("g0_0", 4).containsEntry("g1_0", Oracle.UNREACHABLE);
  }

  @Test
  void aGeneratedFanHasOneKernelInBothPlacementsAndVerifiesOnTheCluster() {
    Path in = dir.resolve("in");
    Cli.run(
            "generate",
            "fan",
            "--vertices",
            "3e4",
            "--token-sets",
            "3",
            "--format",
            "edges",
            "--out",
            in)
        .exited(0);
    splitAt(200_000);
    Map<String, JsonNode> onCluster =
        records(0, dir.resolve("a"), "solve", in, "--placement", "cluster", "--shortest");
    assertThat(column(onCluster, "kernelVertices"))
        .hasSize(3)
        .isEqualTo(
            column(records(0, dir.resolve("b"), "solve", in, "--shortest"), "kernelVertices"));
    assertThat(
            column(
                    records(
                        0,
                        dir.resolve("c"),
                        "verify",
                        in,
                        "--results",
                        dir.resolve("a"),
                        "--placement",
                        "cluster"),
                    "status")
                .values())
        .containsOnly("confirmed");
  }

  @Test
  void thePapersKernelRestsOnAStatedClassAndALargeKernelSaysHowLarge() throws IOException {
    Cases.write(dir.resolve("in"), "fan", Cases.of("frozen-fan", 3000, 3, 1));
    Function<String, String> solve =
        options ->
            records(
                    0,
                    dir.resolve("out"),
                    Stream.concat(
                            Stream.of(
                                "solve", dir.resolve("in"), "--placement=cluster", "--overwrite"),
                            Stream.of(options.split(" ")))
                        .toArray())
                .get("fan_01")
                .toString();
    assertThat(solve.apply("--kernel=paper")).contains("UNKNOWN", "--assume planar");
    assertThat(solve.apply("--kernel=paper --assume=planar"))
        .contains("\"NO\"", "\"assumes\":\"planar\"");
    assertThat(solve.apply("--kernel=none --memory-limit=100k"))
        .contains("UNKNOWN", "too large for one task", "3000 vertices");
  }

  @Test
  void aFaultInALaterSplitHasItsLineInTheFile() throws IOException {
    String edges =
        IntStream.range(1, 400)
            .mapToObj(v -> "e " + v + " " + (v + 1) + "\r\n")
            .collect(Collectors.joining());
    String preamble = "c padding\n".repeat(150) + "p edge 400 400\n";
    files(
        dir,
        "in/bad.col",
        preamble + edges + "e 1 x\n",
        "in/bad.dat",
        "s 1\nt 2",
        "in/good.dat",
        "s 1\nt 2");
    Files.write(
        dir.resolve("in/good.col.gz"),
        Bytes.of("", preamble + edges + "e 9 9\n").gzipped().content());
    splitAt(500);
    Map<String, JsonNode> records =
        records(1, dir.resolve("out"), "solve", dir.resolve("in"), "--placement", "cluster");
    assertThat(records.get("bad").path("reason").asText()).contains("bad.col:551:");
    assertThat(records.get("good").toString()).contains("YES", "good.col.gz:551: a self-loop");
  }

  /** Small DIMACS files with every liberty and fault, where only the sizes may differ. */
  @Test
  void placementsAgreeOnOddAndDamagedFiles() throws IOException {
    files(
        dir,
        "in/twice.col",
        "p 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\n",
        "in/twice.dat",
        "s 1 3\nt 2 4\n",
        "in/zero.col",
        "p 5 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n",
        "in/zero_a.dat",
        "s 1 0\nt 2 4\n",
        "in/zero_b.dat",
        "s 1 5\nt 2 4\n",
        "in/zero_c.dat",
        "s 0 5\nt 2 4\n",
        "in/empty.edges/_SUCCESS",
        "",
        "in/empty.dat",
        "s\nt\n");
    writeOddFiles();
    splitAt(24);
    Map<String, JsonNode> inTask =
        records(1, dir.resolve("a"), "solve", dir.resolve("in"), "--shortest");
    Map<String, JsonNode> onCluster =
        records(
            1, dir.resolve("b"), "solve", dir.resolve("in"), "--shortest", "--placement=cluster");
    inTask.forEach(
        (id, record) ->
            Stream.of("verdict", "reason", "length", "warnings")
                .forEach(
                    field ->
                        assertThat(onCluster.get(id).path(field))
                            .as(id)
                            .isEqualTo(record.path(field))));
    assertThat(column(inTask, "verdict"))
        .containsAllEntriesOf(
            Map.of("twice", "ERROR", "zero_a", "YES", "zero_b", "YES", "zero_c", "ERROR"));
    assertThat(onCluster.get("zero_a").path("moves").toString()).contains("[0,");
    assertThat(
            column(
                records(
                    1,
                    dir.resolve("c"),
                    "verify",
                    dir.resolve("in"),
                    "--results",
                    dir.resolve("b"),
                    "--placement=cluster"),
                "status"))
        .allSatisfy(
            (id, status) ->
                assertThat(status.equals("confirmed"))
                    .as(id)
                    .isNotEqualTo(inTask.get(id).toString().contains("ERROR")));
  }

  private void writeOddFiles() throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    for (int g = 0; g < 24; g++) {
      int n = 4 + random.nextInt(3);
      int first = random.nextInt(2);
      List<String> lines = new ArrayList<>();
      for (int i = 2 + random.nextInt(6); i > 0; i--) {
        lines.add(
            random.nextInt(40) == 0
                ? "e 1"
                : "e " + (first + random.nextInt(n - 1)) + " " + (first + random.nextInt(n - 1)));
      }
      int promised = lines.size() - random.nextInt(-1, 3);
      files(dir, "in/g" + g + ".col", "p " + n + " " + promised + "\n" + String.join("\n", lines));
      for (int set = 0; set < 4; set++) {
        int[] at = random.ints(0, n + 1).distinct().limit(4).toArray();
        files(
            dir,
            "in/g" + g + "_" + set + ".dat",
            random.nextInt(20) == 0
                ? "s 1"
                : "s %d %d\nt %d %d".formatted(at[0], at[1], at[2], at[3]));
      }
    }
  }
}
