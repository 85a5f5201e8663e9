package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.tokenjump.testing.Cli.PATH;
import static org.tokenjump.testing.Cli.TOKENS;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.files;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.FaultyFileSystem;
import org.tokenjump.testing.Shell;

class SolveJobTest {

  @TempDir Path dir;

  private Path out() {
    return dir.resolve("out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"certified", "paper"})
  void eachExampleShowsWhatItIsNamedFor(String kernel) throws IOException {
    Map<String, JsonNode> records = records(0, out(), "solve", Shell.EXAMPLES, "--kernel", kernel);
    assertThat(column(records, "decidedBy"))
        .containsEntry("step1_01", "step-1")
        .containsEntry("step2_01", "step-2");
    assertThat(column(records, "verdict"))
        .hasSize(6)
        .containsEntry("no_01", "NO")
        .containsEntry("yes_01", "YES");
    assertThat(records.get("step3_01").path("kernelVertices").asInt()).isLessThan(34);
    assertThat(records.get("detour_01").path("moves").toString())
        .startsWith("[[5,")
        .endsWith(",5]]");
    JsonNode run = Json.MAPPER.readTree(Files.readString(out().resolve("run.json")));
    assertThat(run.path("formatVersion").asInt()).isEqualTo(1);
    assertThat(run.path("totals").path("YES").asInt()).isEqualTo(5);
    assertThat(out().resolve("_SUCCESS")).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--kernel=certified", "--kernel=paper", "--kernel=none", "--shortest"})
  void theExactSetIsAnsweredWithNothingWrong(String option) throws Exception {
    Path shared = Shell.PROJECT.resolveSibling("shared");
    assumeTrue(Files.exists(shared.resolve("score")), "the exact set is not beside this checkout");
    Path instances = shared.resolve("exact/instances.jsonl");
    Map<String, JsonNode> records = records(0, out(), "solve", instances, option);
    assertThat(Shell.run(0, dir, Map.of(), "python3", shared.resolve("score"), instances, out()))
        .containsPattern("total +900 +900 +900 +\\d+ +\\d+ +0");
    assertThat(records.values())
        .allMatch(
            record ->
                !option.equals("--shortest")
                    || !record.has("length")
                    || record.path("optimal").asBoolean());
  }

  @ParameterizedTest
  @ValueSource(strings = {"task", "cluster"})
  void badInputCostsNoOtherInstanceAndOddInputIsOrdinary(String placement) throws IOException {
    Path in =
        files(
            dir.resolve("in, é [1]"),
            "g.col",
            "p 7 5\ne 1 2\ne 2 1\ne 2 3\ne 3 4\ne 4 4\n",
            "g.txt",
            "notes",
            "README.md",
            "unrelated",
            "._g_1.dat",
            "junk",
            "g_same.dat",
            "s 1 3\nt 3 1",
            "g_none.dat",
            "s\nt",
            "g_one.dat",
            "s 1\nt 7",
            "g_a:b.dat",
            TOKENS,
            "g_adjacent.dat",
            "s 1 2\nt 1 3",
            "g_range.dat",
            "s 8\nt 1",
            "g_cut.col",
            "p 4 3\ne 1 2\n",
            "g_cut_1.dat",
            TOKENS,
            "sub/orphan.dat",
            TOKENS,
            "huge.col",
            "p 100000000000000 0",
            "huge.dat",
            TOKENS);
    Map<String, JsonNode> records =
        records(1, out(), "solve", in, "--placement", placement, "--shortest");
    assertThat(column(records, "length"))
        .hasSize(9)
        .containsAllEntriesOf(Map.of("g_same", "0", "g_none", "0", "g_one", "1", "g_a:b", "2"));
    Map.of(
            "g_adjacent",
            "g_adjacent.dat:1: start vertices 1 and 2 are adjacent",
            "g_range",
            "g_range.dat:1: start vertex 8 is out of range",
            "g_cut_1",
            "g_cut.col:2: the file ends",
            "sub/orphan",
            "orphan.dat:1: there is no graph",
            "huge",
            "huge.col:1: declares")
        .forEach((id, reason) -> assertThat(records.get(id).toString()).contains("ERROR", reason));
    assertThat(records.get("g_one").path("warnings").toString())
        .contains("g.col:6: a self-loop is dropped");
  }

  @Test
  void aRepeatedIdIsAnErrorWhereItIsRepeated() throws IOException {
    String line = Cases.jsonLine("x", Cases.tight(1));
    Path in =
        files(
            dir.resolve("in"),
            "a.jsonl",
            line + "\n{broken\n" + line,
            "b.jsonl",
            line + line.replace("\"x\"", "\"g\""),
            "g.col",
            PATH,
            "g.dat",
            TOKENS);
    Cli.run("solve", in, "--out", out()).exited(1);
    assertThat(Cli.allRecords(out()))
        .hasSize(6)
        .filteredOn(record -> record.has("reason"))
        .map(record -> record.path("reason").asText().replace(in + "/", ""))
        .satisfiesExactly(
            reason -> assertThat(reason).startsWith("a.jsonl:3: not valid JSON"),
            reason ->
                assertThat(reason).startsWith("a.jsonl:4: the id 'x' is already used by a.jsonl:1"),
            reason ->
                assertThat(reason).startsWith("b.jsonl:1: the id 'x' is already used by a.jsonl:1"),
            reason ->
                assertThat(reason).startsWith("b.jsonl:2: the id 'g' is already used by g.dat"));
  }

  @Test
  void linesAreNumberedAcrossSplitsAndInPackedFiles() throws IOException {
    String padding = (" ".repeat(999) + "\n").repeat(35_000);
    String lines =
        IntStream.range(0, 300)
            .mapToObj(i -> Cases.jsonLine("i" + i, Cases.cliques(i)))
            .collect(Collectors.joining());
    Path in =
        files(
            dir.resolve("in"),
            "a.jsonl",
            Cases.jsonLine("x", Cases.tight(1)) + padding + "{\"id\":\"late\"}\n");
    byte[] packed = Bytes.of("", lines).gzipped().content();
    Files.write(in.resolve("b.jsonl.gz"), Arrays.copyOf(packed, packed.length - 4));
    Map<String, String> reasons = column(records(1, out(), "solve", in), "reason");
    assertThat(reasons).hasSize(303).containsEntry("i299", "");
    assertThat(reasons.get("late")).contains("a.jsonl:35002:");
    assertThat(reasons.get("b.jsonl.gz:301")).contains("cut short");
  }

  @Test
  void listsGlobsAndSingleFilesAreInputs() throws IOException {
    files(
        dir,
        "set/a/g.col",
        PATH,
        "set/a/g_1.dat",
        TOKENS,
        "set/a/g_2.dat",
        TOKENS,
        "lists/all.csv",
        "set/a/g.col,set/a/g_1.dat\r\nset/a/g.col,set/a/gone.dat\r\nnonsense\r\n");
    assertThat(column(records(1, out(), "solve", dir.resolve("lists/all.csv")), "verdict"))
        .isEqualTo(Map.of("set/a/g_1", "YES", "set/a/gone", "ERROR", "all.csv:3", "ERROR"));
    assertThat(records(0, out(), "solve", dir + "/set/*/*_2.dat", "--overwrite"))
        .containsOnlyKeys("a/g_2");
    assertThat(records(0, out(), "solve", dir.resolve("set/a/g.col"), "--overwrite"))
        .containsOnlyKeys("g_1", "g_2");
    assertThat(Cli.run("solve", dir.resolve("nowhere"), "--out", dir.resolve("other")).refusal())
        .contains("there is no input");
    assertThat(dir.resolve("other")).doesNotExist();
    assertThat(
            Cli.run(
                    "solve",
                    files(dir, "empty.jsonl", "\n").resolve("empty.jsonl"),
                    "--out",
                    dir.resolve("other"))
                .refusal())
        .contains("no instances");
  }

  @Test
  void aSharedGraphIsParsedOnce() throws IOException {
    for (int i = 0; i < 12; i++) {
      files(dir, "in/shared_" + i + ".dat", TOKENS);
    }
    files(dir, "in/shared.col", PATH);
    assertThat(records(0, out(), "solve", "faulty:" + dir.resolve("in"))).hasSize(12);
    assertThat(FaultyFileSystem.OPENED).containsEntry("shared.col", 1);
  }

  @Test
  void hardLinesGetTasksOfTheirOwn() throws IOException {
    Instance hard = Cases.of("chain", 4, 80, 1);
    Path in =
        files(
                dir,
                "i.jsonl",
                Cases.jsonLine("hard1", hard)
                    + Cases.jsonLine("hard2", hard)
                    + Cases.jsonLine("easy", Cases.tight(1)))
            .resolve("i.jsonl");
    assertThat(
            column(
                records(0, out(), "solve", in, "--search", "bfs", "--time-limit", "300ms"),
                "reason"))
        .containsEntry("hard1", "time limit reached")
        .containsEntry("easy", "");
    assertThat(Files.readAllLines(out().resolve("results/part-00000-1.jsonl")))
        .singleElement()
        .asString()
        .contains("hard2");
    Files.delete(out().resolve("results/part-00000-1.jsonl"));
    assertThat(
            records(0, out(), "solve", in, "--search", "bfs", "--time-limit", "300ms", "--resume"))
        .hasSize(3);
  }

  @Test
  void longSequencesGoToAFileInsideTheRunOrAreOnlyCounted() throws IOException {
    Path in =
        files(
                dir,
                "i.jsonl",
                Cases.jsonLine("../../escape", Cases.of("chain", 4, 26, 1))
                    + Cases.jsonLine("vast", Cases.of("chain", 4, 140, 1)))
            .resolve("i.jsonl");
    Map<String, JsonNode> records = records(0, out(), "solve", in);
    assertThat(out().resolve(records.get("../../escape").path("movesFile").asText()).normalize())
        .hasParent(out().resolve("moves"))
        .exists();
    assertThat(records.get("vast").path("length").bigIntegerValue().bitLength()).isGreaterThan(64);
    assertThat(records.get("vast").toString())
        .contains("YES", "longer than --max-moves")
        .doesNotContain("\"moves");
    assertThat(
            column(records(0, dir.resolve("checked"), "verify", in, "--results", out()), "status"))
        .isEqualTo(Map.of("../../escape", "confirmed", "vast", "unconfirmed"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"task", "cluster"})
  void kernelsCanBeSolvedAndMappedBack(String placement) throws IOException {
    Map<String, JsonNode> records =
        records(
            0,
            out(),
            "kernelize",
            Shell.EXAMPLES,
            "--kernel",
            "paper",
            "--assume",
            "planar",
            "--placement",
            placement);
    assertThat(records.get("step3_01").toString())
        .contains(
            "\"step\":\"step-3\"",
            "\"rest\":2,\"attached\":28,\"classes\":1,\"kernelVertices\":26",
            "\"paperBound\":9632");
    assertThat(records.get("step3_01").has("assumes")).isEqualTo(placement.equals("cluster"));
    assertThat(Files.readAllLines(out().resolve("kernels/step1_01.map")))
        .hasSize(6)
        .startsWith("1 1")
        .last()
        .asString()
        .isNotEqualTo("6 6");
    assertThat(column(records(0, dir.resolve("a"), "solve", out().resolve("kernels")), "verdict"))
        .isEqualTo(column(records(0, dir.resolve("b"), "solve", Shell.EXAMPLES), "verdict"));
  }
}
