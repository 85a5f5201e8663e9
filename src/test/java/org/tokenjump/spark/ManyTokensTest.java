package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.files;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.util.GraphGenerators;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Instance;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;

/** The cluster's way for many tokens, forced on instances that are small enough for the oracle. */
@Tag("slow")
class ManyTokensTest {
  @TempDir Path dir;

  private static void set(String name, long value) {
    Cli.session().spark().sc().conf().set("spark.tokenjump." + name, Long.toString(value));
  }

  @BeforeEach
  void treatAllAsMany() {
    set("fewTokens", 0);
  }

  @AfterEach
  void asUsual() {
    Stream.of("fewTokens", "splitBytes")
        .forEach(name -> Cli.session().spark().sc().conf().remove("spark.tokenjump." + name));
  }

  private Map<String, JsonNode> onCluster(String out, Object... flags) {
    return records(
        0,
        dir.resolve(out),
        Stream.concat(
                Stream.of("solve", dir.resolve("in"), "--placement=cluster", "--time-limit=20s"),
                Stream.of(flags))
            .toArray());
  }

  /** In a task, whose replay shares nothing with the cluster's. */
  private void assertReplays(String out) {
    assertThat(
            column(
                    records(
                        0,
                        dir.resolve(out + "-checked"),
                        "verify",
                        dir.resolve("in"),
                        "--results",
                        dir.resolve(out),
                        "--placement=task"),
                    "status")
                .values())
        .isSubsetOf("confirmed", "unanswered");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void placementsAgreeWithTheOracle(int partitions) throws IOException {
    Map<String, Integer> distances = new HashMap<>();
    Map<String, Integer> kinds = new HashMap<>();
    for (long seed = 100L * partitions; distances.size() < 6; seed++) {
      Instance instance = Cases.tight(seed);
      int distance = Oracle.distance(instance);
      if (kinds.merge(
              distance < 0 ? "no" : distance > instance.misplaced() ? "detour" : "direct",
              1,
              Integer::sum)
          <= 2) {
        Cases.write(dir.resolve("in"), "g" + seed, instance);
        distances.put("g" + seed + "_01", distance);
      }
    }
    set("splitBytes", partitions == 1 ? 1000 : 150 / partitions);
    Map<String, JsonNode> records = onCluster("out", "--shortest");
    distances.forEach(
        (id, distance) ->
            assertThat(
                    List.of(
                        records.get(id).path("length").asInt(-1),
                        records.get(id).path("lowerBound").asInt(-1)))
                .as(id)
                .containsOnly(distance));
    assertReplays("out");
  }

  private static Instance copies(Instance part, int count) {
    return Stream.generate(() -> part).limit(count).reduce(Shapes::union).orElseThrow();
  }

  /** No task may hold these graphs, nor the differences of the first two. */
  @Test
  void whatSweepsLeaveIsSolvedPlaceByPlaceAndANoHoldsForTheWhole() throws IOException {
    Instance square =
        new Instance(Cases.graph(4, 0, 1, 1, 2, 2, 3, 3, 0), new int[] {0, 2}, new int[] {1, 3});
    Instance rigid = copies(new Instance(square.graph(), square.start(), square.start()), 400);
    Instance lender = new Instance(Cases.graph(3, 0, 1, 0, 2), new int[] {0}, new int[] {0});
    Instance pentagon =
        new Instance(
            Cases.graph(5, 0, 1, 1, 2, 2, 3, 3, 4, 4, 0), new int[] {0, 2}, new int[] {0, 2});
    Map<String, Instance> instances =
        Map.of(
            "detours", copies(Cases.of("chain", 4, 4, 1), 150),
            "borrowers",
                Shapes.union(
                    copies(square, 200),
                    new Instance(
                        Cases.graph(6, 0, 1, 0, 2, 3, 4, 3, 5),
                        new int[] {0, 4, 5},
                        new int[] {1, 2, 3})),
            "frozen", Shapes.union(square, rigid),
            "far", Shapes.union(Shapes.union(square, rigid), lender),
            "unsure", Shapes.union(Shapes.union(square, copies(pentagon, 400)), lender));
    for (String name : instances.keySet()) {
      Cases.write(dir.resolve("in"), name, Cases.renumbered(instances.get(name), 1));
    }
    set("splitBytes", 8000);
    Map<String, JsonNode> records = onCluster("out", "--memory-limit=128k");
    assertThat(column(records, "verdict"))
        .as("%s", column(records, "reason"))
        .containsAllEntriesOf(
            Map.of("detours_01", "YES", "borrowers_01", "YES", "frozen_01", "NO", "far_01", "YES"))
        .doesNotContainEntry("unsure_01", "NO");
    assertThat(records.get("borrowers_01").path("optimal").asBoolean()).isTrue();
    assertReplays("out");
  }

  @Test
  void aMeshWithItsTokensInPartsIsSolvedOptimallyAndVerified() throws IOException {
    Instance mesh = Cases.of("mesh", 70_000, 0, 1);
    Cases.write(dir.resolve("in"), "g", mesh);
    List<String> lines = Files.readAllLines(dir.resolve("in/g_01.dat"));
    int half = lines.get(0).indexOf(' ', 50_000);
    files(
        dir,
        "in/g_02.dat/part-0",
        lines.get(0).substring(0, half),
        "in/g_02.dat/part-1",
        lines.get(1) + "\ns" + lines.get(0).substring(half),
        "in/g_02.dat/_SUCCESS",
        "");
    set("splitBytes", 1_000_000);
    assertThat(onCluster("out", "--memory-limit=1m").values())
        .hasSize(2)
        .allMatch(
            record ->
                record.path("length").asInt() == mesh.misplaced()
                    && record.has("movesFile")
                    && record.path("optimal").asBoolean());
    assertReplays("out");
    assertThat(onCluster("capped", "--max-moves=100").get("g_01").toString())
        .contains("YES", "longer than --max-moves")
        .doesNotContain("\"moves");
  }

  @Test
  void badTokensAreRefusedAsInATask() throws IOException {
    Path in =
        files(
            dir.resolve("in"),
            "g.col",
            "p 6 4\ne 1 2\ne 2 3\ne 3 4\ne 2 1",
            "h.edges",
            "1 2\n2 3",
            "g_adjacent.dat",
            "s 1 3\nt 3 4",
            "g_repeated.dat",
            "s 1 1\nt 1 3",
            "g_range.dat",
            "s 1\nt 9",
            "g_sizes.dat",
            "s 1 3\nt 1",
            "g_text.dat",
            "s x\nt 1",
            "g_zero.dat",
            "s 0 1\nt 3 5",
            "g_both.dat",
            "s 0 6\nt 3 5",
            "g_half.dat",
            "s 1",
            "h_absent.dat",
            "s 3\nt 7",
            "h_same.dat",
            "s 3\nt 3");
    Map<String, JsonNode> inTask = records(1, dir.resolve("a"), "solve", in);
    Map<String, JsonNode> spread = records(1, dir.resolve("b"), "solve", in, "--placement=cluster");
    for (String field : List.of("verdict", "reason", "length", "decidedBy")) {
      assertThat(column(spread, field)).isEqualTo(column(inTask, field));
    }
    assertThat(spread.get("g_zero").path("warnings"))
        .isEqualTo(inTask.get("g_zero").path("warnings"));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 1000})
  void theJoinRejectsEveryKindOfIllegalSequenceAsATaskDoes(int splitBytes) throws IOException {
    List<String> sequences =
        List.of(
            "3 4\n1 2",
            "1 2\n3 4",
            "3 4",
            "2 4\n1 2",
            "3 1",
            "3 3",
            "5 5\n3 4\n1 2",
            "3 9",
            "3 4\n1 x",
            "3 4\n1",
            "3 5\n1 2\n5 4\n4 3",
            "3 5\n5 3\n3 4\n1 2");
    StringBuilder results = new StringBuilder();
    for (int i = 0; i < sequences.size(); i++) {
      files(dir, "in/g_" + i + ".dat", "s 1 3\nt 2 4", "run/m" + i, sequences.get(i));
      results.append(
          "{\"id\":\"g_%d\",\"verdict\":\"YES\",\"movesFile\":\"m%1$d\"}\n".formatted(i));
    }
    files(
        dir,
        "in/g.edges",
        "1 2\n2 3\n3 4\n5 5\n3 2\n",
        "run/results/part-0.jsonl",
        results.toString());
    set("splitBytes", splitBytes);
    Function<String, Map<String, JsonNode>> verify =
        placement ->
            records(
                1,
                dir.resolve(placement),
                "verify",
                dir.resolve("in"),
                "--results",
                dir.resolve("run"),
                "--placement",
                placement);
    Map<String, JsonNode> joined = verify.apply("cluster");
    assertThat(column(joined, "reason")).isEqualTo(column(verify.apply("task"), "reason"));
    assertThat(column(joined, "status").values()).filteredOn("confirmed"::equals).hasSize(2);
  }

  @Test
  void theLibraryTakesTheEndsAsRdds() {
    JavaSparkContext spark = Cli.session().spark();
    var grid = GraphGenerators.gridGraph(spark.sc(), 20, 20);
    Function<Integer, JavaRDD<Long>> end =
        shift ->
            spark.parallelize(
                LongStream.range(0, 400)
                    .filter(v -> v / 20 % 2 == 0 && v % 2 == shift)
                    .boxed()
                    .toList(),
                3);
    LargeSolution solution =
        SparkTokenJump.solve(grid, end.apply(0), end.apply(1), SolverOptions.defaults());
    assertThat(solution).hasToString("YES in 100 moves");
    assertThat(solution.optimal()).isTrue();
    assertThat(solution.moves().collect().stream().map(Solution.Move::to))
        .containsExactlyInAnyOrderElementsOf(end.apply(1).collect());
    assertThatThrownBy(
            () ->
                SparkTokenJump.solve(
                    grid, end.apply(0), end.apply(0).union(end.apply(1)), SolverOptions.defaults()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("are adjacent");
  }

  @Test
  void aLineOfTokensMayHaveAnyLength() {
    List<String> names =
        IntStream.range(0, 30_000)
            .mapToObj(i -> i % 3 == 0 ? "a \"" + i + "\", b" : "v" + i)
            .toList();
    Tokens tokens =
        Tokens.read(
            Bytes.of(
                "g.dat",
                "c"
                    + " word".repeat(30_000)
                    + "\r\n"
                    + Tokens.line("s", names.stream())
                    + "t"
                    + " ".repeat(InputLimits.LINE_BYTES + 9)
                    + "7"));
    assertThat(tokens.start()).isEqualTo(new Tokens.End(names, tokens.start().file(), 2));
    assertThat(tokens.target()).isEqualTo(new Tokens.End(List.of("7"), tokens.start().file(), 3));
  }
}
