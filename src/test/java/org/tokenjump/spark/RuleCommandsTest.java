package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.util.GraphGenerators;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.RuleCase;
import org.tokenjump.testing.Shapes;

/** The other rules and --longest through each command and placement. */
@Tag("slow")
class RuleCommandsTest {
  private static final String PATH = "p 5 4\ne 1 2\ne 2 3\ne 3 4\ne 4 5\n";

  @TempDir Path dir;

  private static SparkConf conf() {
    return Cli.session().spark().sc().conf();
  }

  @AfterEach
  void asUsual() {
    Stream.of("fewTokens", "splitBytes").forEach(name -> conf().remove("spark.tokenjump." + name));
  }

  private Map<String, JsonNode> run(int status, String out, String words) {
    return Cli.records(status, dir.resolve(out), resolved(words));
  }

  /** A word that begins with @ is a path in the folder. */
  private Object[] resolved(String words) {
    return Stream.of(words.split(" "))
        .map(word -> word.startsWith("@") ? dir.resolve(word.substring(1)) : word)
        .toArray();
  }

  /** Writes one instance of each kind that comes up, and returns their distances. */
  private Map<String, Integer> write(Rule rule, int count) throws IOException {
    Map<String, Integer> distances = new HashMap<>();
    Set<String> kinds = new HashSet<>();
    for (long seed = 0; distances.size() < count; seed++) {
      RuleCase ruleCase = rule.equals(Rule.SLIDE) ? RuleCase.slide(seed) : RuleCase.addRemove(seed);
      Instance instance = ruleCase.instance();
      if (ruleCase.rule().equals(rule)) {
        int distance = Oracle.distance(instance, rule);
        String kind =
            distance < 0 ? "no" : distance > rule.fewestMoves(instance) ? "detour" : "direct";
        long spare = Math.min(instance.tokens(), instance.target().length) - rule.atLeast();
        if (kinds.add(
            kind
                + Math.min(1, rule.equals(Rule.SLIDE) ? seed % 2 : spare)
                + (kind.equals("no") || instance.tokens() == instance.target().length))) {
          Cases.write(dir.resolve("in"), "g" + seed, instance);
          distances.put("g" + seed + "_01", distance);
        }
      }
    }
    return distances;
  }

  @ParameterizedTest
  @CsvSource({
    "add-remove, task, 10",
    "add-remove, cluster, 10",
    "add-remove, many, 10",
    "slide, task, 6",
    "slide, cluster, 6"
  })
  void eachPlacementGivesTheOraclesAnswersAndProvesThem(String name, String where, int count)
      throws IOException {
    Rule rule = name.equals("slide") ? Rule.SLIDE : Rule.addRemove(3);
    Map<String, Integer> distances = write(rule, count);
    conf()
        .set("spark.tokenjump.fewTokens", where.equals("many") ? "0" : "64")
        .set("spark.tokenjump.splitBytes", "100");
    String placement = " --placement " + (where.equals("task") ? "task" : "cluster");
    Map<String, JsonNode> records =
        run(
            0,
            "out",
            "solve @in --certify --shortest --rule "
                + name
                + (rule.equals(Rule.SLIDE) ? "" : " --at-least 3")
                + placement);
    distances.forEach(
        (id, distance) -> {
          JsonNode record = records.get(id);
          assertThat(record.path("verdict").asText())
              .as("%s", record)
              .isEqualTo(distance < 0 ? "NO" : "YES");
          assertThat(distance >= 0 || record.has("certificateFile")).as("%s", record).isTrue();
          assertThat(distance)
              .isBetween(record.path("lowerBound").asInt(-1), record.path("length").asInt(-1));
          assertThat(distance < 0 || record.path("optimal").asBoolean() || !where.equals("task"))
              .isTrue();
        });
    for (String other : new TreeSet<>(List.of(" --placement task", placement))) {
      assertThat(
              Cli.column(
                      run(0, "checked", "verify @in --results @out --overwrite" + other), "status")
                  .values())
          .containsOnly("confirmed");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 40})
  void manyTokensAreAddedAndRemovedOnAGraphThatNoTaskHolds(int spare) throws IOException {
    Instance mesh = Shapes.union(Cases.of("mesh", 30_000, 0, 1), Shapes.room(1));
    Instance instance =
        new Instance(mesh.graph(), Arrays.copyOf(mesh.start(), mesh.tokens() - 30), mesh.target());
    Cases.write(dir.resolve("in"), "g", instance);
    conf().set("spark.tokenjump.splitBytes", "400000");
    String flags = " --placement cluster --memory-limit 1m";
    JsonNode record =
        run(
                0,
                "out",
                "solve @in --rule add-remove --at-least " + (instance.tokens() - spare) + flags)
            .get("g_01");
    assertThat(record.path("length").asLong()).isEqualTo(Rule.addRemove(0).fewestMoves(instance));
    assertThat(record.has("movesFile")).isTrue();
    assertThat(run(0, "checked", "verify @in --results @out").get("g_01").path("status").asText())
        .isEqualTo("confirmed");
    Path json = dir.resolve("out/run.json");
    Files.writeString(
        json,
        Files.readString(json)
            .replaceFirst(
                "(\"at-least\" : )\\d+", "$1" + (instance.tokens() - Math.max(0, spare - 1))));
    assertThat(
            run(spare == 0 ? 0 : 1, "strict", "verify @in --results @out" + flags)
                .get("g_01")
                .path("reason")
                .asText())
        .matches(spare == 0 ? "" : ".*leaves fewer than.*");
  }

  @Test
  void aLongSequenceSurvivesAFileAVertexCalledNullAndTheCluster() throws IOException {
    String edges =
        IntStream.range(0, 40)
            .mapToObj(v -> "v" + v + ",v" + (v + 1) + "\n")
            .collect(Collectors.joining())
            .replace("v7,", "null,")
            .replace("v7\n", "null\n");
    Cli.files(dir, "in/named.csv", "source,target\n" + edges, "in/named.dat", "s v1 null\nt v3\n");
    Cases.write(dir.resolve("in"), "grid", Cases.of("grid", 20_000, 3, 1));
    Map<String, JsonNode> records =
        run(
            0,
            "out",
            "solve @in --rule add-remove --at-least 1 --longest --max-moves 10050 --placement cluster --memory-limit 2m");
    assertThat(records.values())
        .hasSize(2)
        .allMatch(record -> record.path("length").asInt() >= 10_049 && record.has("movesFile"));
    assertThat(run(0, "checked", "verify @in --results @out").get("named").toString())
        .contains("with no state repeated");
  }

  @Test
  void verifyHoldsARunToItsOwnQuestion() throws IOException {
    Cli.files(
        dir,
        "in/i.jsonl",
        "{\"id\":\"p\",\"edges\":[[1,2],[2,3]],\"start\":[1],\"target\":[3],\"expected\":{\"verdict\":\"YES\",\"length\":1}}");
    assertThat(run(0, "slid", "solve @in --rule slide").get("p").path("moves"))
        .hasToString("[[1,2],[2,3]]");
    run(0, "checked", "verify @in --results @slid");
    run(0, "long", "solve @in --longest");
    run(0, "short", "solve @in --longest --max-moves 1");
    assertThat(
            run(1, "worse", "verify @in --results @short --baseline @long")
                .get("p")
                .path("reason")
                .asText())
        .contains("grew shorter");
    Cli.files(
        dir,
        "slid/results/part-00000.jsonl",
        "{\"id\":\"p\",\"verdict\":\"YES\",\"moves\":[[1,3]]}",
        "long/results/part-00000.jsonl",
        "{\"id\":\"p\",\"verdict\":\"YES\",\"moves\":[[1,2],[2,1],[1,3]]}");
    assertThat(run(1, "a", "verify @in --results @slid").get("p").path("reason").asText())
        .contains("must slide");
    assertThat(run(1, "b", "verify @in --results @long").get("p").path("reason").asText())
        .contains("repeats the start");
    Map.of(
            "verify @in --results @slid --rule jump --out @c", "the run has the rule slide",
            "verify @in --results @slid --baseline @short --out @c", "another question",
            "solve @in --out @slid --resume", "--rule was slide",
            "solve @in --rule add-remove --out @c", "needs --at-least",
            "solve @in --longest --shortest --out @c", "exclude each other",
            "kernelize @in --rule slide --out @c", "for jumping alone")
        .forEach((words, cause) -> assertThat(Cli.run(resolved(words)).refusal()).contains(cause));
  }

  @Test
  void solveOneListsStatesOfAnySizeWhichVerifyReads() throws IOException {
    Cli.files(dir, "in/g.col", PATH, "in/g.dat", "s 2\nt 1 3\n");
    String answer =
        Cli.run(resolved("solve-one @in/g.col @in/g.dat --rule add-remove --at-least 0"))
            .exited(0)
            .out();
    assertThat(answer).isEqualTo("s 2\nt 1 3\na YES\na 2\na\na 1\na 1 3\n");
    Cli.files(dir, "theirs/g.out", answer);
    run(0, "a", "verify @in --answers @theirs --rule add-remove --at-least 0");
    assertThat(
            run(1, "b", "verify @in --answers @theirs --rule add-remove --at-least 1")
                .get("g")
                .path("reason")
                .asText())
        .contains("g.out:5: move 1 (remove 2)");
    assertThat(
            Cli.run(resolved("solve-one @in/g.col @in/g.dat --rule add-remove --at-least 2"))
                .exited(1)
                .err())
        .contains("g.dat:2: start has 1 tokens, which is fewer");
  }

  @Test
  void aJobFileAsksEachQuestionAndTheReportDrawsIt() throws IOException {
    String job =
        "[instances own]\npath = in\n[setting a]\nrule = add-remove\nat-least = 1\n[setting b]\nrule = slide\nlongest = true\n";
    Cli.files(
        dir,
        "in/g.col",
        PATH,
        "in/g.dat",
        "s 1\nt 3\n",
        "good.job",
        job,
        "bad.job",
        job + "at-least = 2\n");
    Cli.run(resolved("experiment @good.job --out @out")).exited(0);
    assertThat(dir.resolve("out/results.csv"))
        .content()
        .contains(",rule,at-least,longest,", ",add-remove,1,false,", ",slide,,true,");
    assertThat(dir.resolve("out/report.html"))
        .content()
        .contains("\"question\":\"slide, longest\"", "\"moves\":[[null,2],[0,null]]");
    assertThat(Cli.run(resolved("experiment @bad.job --out @bad")).refusal())
        .contains("bad.job:9: at-least goes with");
  }

  @Test
  void theSparkLibraryAddsAndRemoves() {
    JavaSparkContext spark = Cli.session().spark();
    var grid = GraphGenerators.gridGraph(spark.sc(), 2, 3);
    SolverOptions options = SolverOptions.defaults().withRule("add-remove").withAtLeast(1);
    List<Solution.Move<Long>> moves =
        List.of(
            new Solution.Move<>(null, 5L),
            new Solution.Move<>(0L, null),
            new Solution.Move<>(null, 1L));
    assertThat(SparkTokenJump.solve(grid, List.of(0L), List.of(1L, 5L), options).moves())
        .isEqualTo(moves);
    assertThat(
            SparkTokenJump.solve(
                    grid,
                    spark.parallelize(List.of(0L)),
                    spark.parallelize(List.of(1L, 5L)),
                    options)
                .moves()
                .collect())
        .isEqualTo(moves);
  }
}
