package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.io.text.Json;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Colourings;

class RecolourCommandsTest {
  private static final Path RADIO = Path.of("data/radio");

  @TempDir Path dir;

  private Map<String, JsonNode> verified(int status, Path in, String run) {
    return Cli.records(
        status, dir.resolve("checked"), "verify", in, "--results", dir.resolve(run), "--overwrite");
  }

  @Test
  void filesOfEachKindGetTheOraclesAnswersOnBothPlacementsAndAllAreConfirmed() throws IOException {
    Map<String, Colourings> cases = new TreeMap<>();
    for (Colourings.ConflictKind kind : Colourings.ConflictKind.values()) {
      Map<String, Colourings> byKind = new TreeMap<>();
      LongStream.range(0, 200)
          .mapToObj(seed -> Colourings.random(kind, seed))
          .filter(drawn -> drawn.gaps().size() + drawn.pairs().size() > 2)
          .forEach(drawn -> byKind.putIfAbsent(kind + "-" + drawn.kindOfCase(), drawn));
      for (String id : byKind.keySet()) {
        Cli.files(
            dir,
            "in/" + id + ".csv",
            byKind.get(id).graphCsv(kind),
            "in/" + id + ".plan.csv",
            byKind.get(id).planCsv());
      }
      cases.putAll(byKind);
    }
    Path in = dir.resolve("in");

    for (String placement : List.of("task", "cluster")) {
      Map<String, JsonNode> records =
          Cli.records(
              0,
              dir.resolve(placement),
              "solve",
              in,
              "--rule",
              "recolour",
              "--shortest",
              "--certify",
              "--placement",
              placement);
      assertThat(records).hasSize(9).containsOnlyKeys(cases.keySet());
      cases.forEach(
          (id, drawn) -> {
            assertThat(records.get(id).path("length").asInt(-1)).as(id).isEqualTo(drawn.distance());
            if (drawn.distance() >= 0) {
              drawn.replay(
                  Json.listOf(
                      records.get(id).path("moves"),
                      move -> Json.listOf(move, JsonNode::intValue)));
            }
          });
    }
    Map<String, JsonNode> checked = verified(0, in, "task");
    assertThat(Cli.column(checked, "status").values()).containsOnly("confirmed");
    assertThat(checked.get("GAPS-no").path("checks").findValuesAsText("by"))
        .contains("certificate");
  }

  @Test
  void verifyRefusesMovesThatBreakAnyRule() throws IOException {
    Map<String, String> moves =
        Map.of(
            "gap", "[\"a\",1,4]",
            "allowed", "[\"a\",1,0]",
            "source", "[\"a\",2,3]",
            "form", "[\"a=1\",\"a=2\"]",
            "end", "[\"a\",1,3]");
    StringBuilder records = new StringBuilder();
    for (String id : moves.keySet()) {
      Cli.files(dir, "in/g_" + id + ".plan.csv", "vertex,start,target\na,1,2\nb,5,5\n");
      records.append(
          "{\"id\":\"g_" + id + "\",\"verdict\":\"YES\",\"moves\":[" + moves.get(id) + "]}\n");
    }
    Cli.files(
        dir, "in/g.csv", "from,to,gap\na,b,2\n", "run/results/part.jsonl", records.toString());

    Map<String, String> reasons =
        Cli.column(
            Cli.records(
                1,
                dir.resolve("checked"),
                "verify",
                dir.resolve("in"),
                "--results",
                dir.resolve("run"),
                "--rule",
                "recolor",
                "--colors",
                "5"),
            "reason");

    assertThat(reasons.get("g_gap")).contains("a from 1 to 4", "clashes with b=5");
    assertThat(reasons.get("g_allowed")).contains("does not allow a=0");
    assertThat(reasons.get("g_source")).contains("does not have a=2");
    assertThat(reasons.get("g_form")).contains("[vertex,from,to]");
    assertThat(reasons.get("g_end")).contains("lacks a=2");
  }

  @Test
  void aGeneratedChangeoverIsSolvedIntoAFileOfMovesThatVerifies() throws IOException {
    Cli.run("generate", "colouring", "--vertices", "15000", "--out", dir.resolve("in")).exited(0);

    JsonNode record =
        Cli.records(0, dir.resolve("run"), "solve", dir.resolve("in"), "--rule", "recolour")
            .get("colouring-n15000-s1");

    assertThat(record.has("movesFile")).isTrue();
    assertThat(Cli.column(verified(0, dir.resolve("in"), "run"), "status").values())
        .containsExactly("confirmed");
  }

  @Test
  void solveOneTakesAPlanUnderAnyNameAndItsAnswerVerifies() throws IOException {
    Path plan = Files.copy(RADIO.resolve("masts.plan.csv"), dir.resolve("next week"));

    String answer =
        Cli.run("solve-one", RADIO.resolve("masts.csv"), plan, "--rule", "recolour")
            .exited(0)
            .out();

    assertThat(answer).startsWith("a YES\nm ").contains("m \"Old Town\" ");
    Cli.files(dir, "answers/masts.out", answer);
    assertThat(
            Cli.column(
                Cli.records(
                    0,
                    dir.resolve("checked"),
                    "verify",
                    RADIO,
                    "--answers",
                    dir.resolve("answers"),
                    "--rule",
                    "recolour"),
                "status"))
        .containsEntry("masts", "confirmed");
  }

  @Test
  void aJobFileRecoloursAndItsReportDrawsTheColours() throws IOException {
    Cli.files(
        dir,
        "sweep.job",
        "[instances radio]\npath = "
            + RADIO.toAbsolutePath().toUri()
            + "\n[setting channels]\nrule = recolour\ncolours = 21..25\n");

    Cli.run("experiment", dir.resolve("sweep.job"), "--out", dir.resolve("out")).exited(0);

    assertThat(Files.readString(dir.resolve("out/report.html")))
        .contains("recolour, colours 21..25", "\"colours\":[", "Old Town");
  }

  @Test
  void plansPairWithGraphsAsTokenFilesDoAndAGraphMayStillBeCalledPlan() throws IOException {
    String marks = "vertex,start,target\n1,x,\n2,,x\n3,x,\n4,,x\n";
    Cli.files(
        dir,
        "in/g.col",
        Cli.PATH,
        "in/g_a.plan.csv",
        marks,
        "in/g_b.dat",
        Cli.TOKENS,
        "in/g_c.plan.csv/part-00000.csv",
        marks,
        "in/lone.plan.csv",
        marks,
        "in/floor.plan.csv",
        "1,2\n2,3\n3,4\n",
        "in/floor.plan_01.dat",
        Cli.TOKENS,
        "in/g.plan.col",
        Cli.PATH,
        "in/g.plan.txt",
        Cli.TOKENS,
        "in/list.txt",
        "g.col,g_a.plan.csv\n");

    assertThat(
            Cli.column(
                Cli.records(
                    1, dir.resolve("all"), "solve", dir.resolve("in"), "--placement", "cluster"),
                "verdict"))
        .isEqualTo(
            Map.of(
                "g_a",
                "YES",
                "g_b",
                "YES",
                "g_c",
                "YES",
                "floor.plan_01",
                "YES",
                "g.plan",
                "YES",
                "lone",
                "ERROR"));
    assertThat(Cli.records(0, dir.resolve("listed"), "solve", dir.resolve("in/list.txt")))
        .containsOnlyKeys("g_a");
    assertThat(
            Cli.column(
                    Cli.records(
                        1,
                        dir.resolve("colours"),
                        "solve",
                        dir.resolve("in/g_b.dat"),
                        "--rule",
                        "recolour",
                        "--placement",
                        "cluster"),
                    "reason")
                .get("g_b"))
        .contains("plan table");
  }

  @Test
  void commandsAndFlagsThatDoNotGoWithColoursSaySo() {
    assertThat(Cli.run("solve", RADIO, "--colours", "4", "--out", dir).refusal())
        .contains("--colours goes with --rule recolour");
    assertThat(
            Cli.run("solve", RADIO, "--rule", "recolour", "--colours", "9..2", "--out", dir)
                .refusal())
        .contains("--colours: '9..2' is no range");
    assertThat(Cli.run("census", RADIO, "--rule", "recolour", "--out", dir).refusal())
        .contains("needs a plan");
    assertThat(Cli.run("kernelize", RADIO, "--rule", "recolour", "--out", dir).refusal())
        .contains("jumping alone");
  }
}
