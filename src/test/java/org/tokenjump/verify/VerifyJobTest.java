package org.tokenjump.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.files;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Shell;
import org.w3c.dom.Document;

class VerifyJobTest {
  private static final String PATH =
      "\"vertices\":5,\"edges\":[[1,2],[2,3],[3,4]],\"start\":[1,3],\"target\":[2,4]";
  private static final String GOOD = "\"verdict\":\"YES\",\"moves\":[[3,4],[1,2]],\"length\":2";
  private static final String LONG =
      "\"verdict\":\"YES\",\"moves\":[[1,5],[3,4],[5,2]],\"length\":3";

  @TempDir Path dir;

  private static String line(String id, String fields) {
    return "{\"id\":\"" + id + "\"," + fields + "}\n";
  }

  private Map<String, JsonNode> verify(int status, String instances, String results, Object... more)
      throws IOException {
    files(dir, "i.jsonl", instances, "run/results/part.jsonl", results);
    return records(
        status,
        dir.resolve("out"),
        Stream.concat(
                Stream.of("verify", dir.resolve("i.jsonl"), "--results", dir.resolve("run")),
                Stream.of(more))
            .toArray());
  }

  private static void expect(
      Map<String, JsonNode> records, String id, String status, String reason) {
    assertThat(
            records.get(id).path("status").asText()
                + ": "
                + records.get(id).path("reason").asText())
        .as(id)
        .startsWith(status + ":")
        .contains(reason);
  }

  @Test
  void ourOwnResultsAreConfirmedByAnotherEngine() {
    records(0, dir.resolve("run"), "solve", Shell.EXAMPLES, "--shortest");
    Map<String, JsonNode> records =
        records(0, dir.resolve("out"), "verify", Shell.EXAMPLES, "--results", dir.resolve("run"));
    assertThat(column(records, "status").values()).hasSize(6).containsOnly("confirmed");
    assertThat(records.get("no_01").path("checks").toString())
        .contains("proven again by")
        .doesNotContain("bfs");
    assertThat(
            Cli.run(
                    "verify",
                    Shell.EXAMPLES,
                    "--results",
                    dir.resolve("run"),
                    "--out",
                    dir.resolve("run"),
                    "--overwrite")
                .refusal())
        .contains("holds the input");
  }

  @Test
  void everyKindOfFalseRecordIsCaught() throws Exception {
    Map<String, String> claims =
        new TreeMap<>(
            Map.of(
                "good",
                GOOD,
                "illegal",
                GOOD.replace("[[3,4],[1,2]]", "[[1,2],[3,4]]"),
                "no",
                "\"verdict\":\"NO\"",
                "optimal",
                LONG + ",\"optimal\":true",
                "length",
                GOOD.replace(":2", ":1"),
                "twice",
                GOOD,
                "typed",
                "\"verdict\":\"MAYBE\"",
                "escape",
                "\"verdict\":\"YES\",\"movesFile\":\"../i.jsonl\"",
                "open",
                "\"verdict\":\"UNKNOWN\"",
                "<&\\u0001\\\">",
                "\"verdict\":\"ERROR\""));
    String instances =
        claims.keySet().stream().map(id -> line(id, PATH)).collect(Collectors.joining())
            + line("missing", PATH)
            + line("expected", PATH + ",\"expected\":{\"verdict\":\"NO\"}");
    String results =
        claims.entrySet().stream()
            .map(claim -> line(claim.getKey(), claim.getValue()))
            .collect(Collectors.joining());
    Map<String, JsonNode> records =
        verify(
            1,
            instances,
            results + line("twice", GOOD) + line("stray", GOOD) + line("expected", GOOD));
    expect(records, "good", "confirmed", "");
    expect(
        records, "illegal", "failed", "move 1 (1 to 2) is illegal: it lands beside the token on 3");
    expect(records, "no", "refuted", "2 moves solve it");
    expect(records, "optimal", "refuted", "2 are enough");
    expect(records, "length", "failed", "there are 2 moves");
    expect(records, "twice", "failed", "repeated record");
    expect(records, "typed", "failed", "part.jsonl:10: not a result");
    expect(records, "escape", "failed", "not inside the run's folder");
    expect(records, "open", "unanswered", "");
    expect(records, "missing", "failed", "missing record");
    expect(records, "stray", "failed", "stray record");
    expect(records, "expected", "failed", "NO is expected");
    assertThat(records.get("no").path("refutation").path("moves")).hasSize(2);
    Document junit =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(dir.resolve("out/junit.xml").toFile());
    assertThat(
            Stream.of("testcase", "failure", "skipped")
                .map(tag -> junit.getElementsByTagName(tag).getLength()))
        .containsExactly(13, 11, 1);
    assertThat(Files.readString(dir.resolve("out/summary.txt")))
        .startsWith("13 instances: 9 failed, 2 refuted");
  }

  @Test
  void solvingAndVerifyingCanBothBeResumedWhenFinished() {
    for (int time = 0; time < 2; time++) {
      records(0, dir.resolve("run"), "solve", Shell.EXAMPLES, "--resume");
      assertThat(
              records(
                  0,
                  dir.resolve("out"),
                  "verify",
                  Shell.EXAMPLES,
                  "--results",
                  dir.resolve("run"),
                  "--resume"))
          .hasSize(6);
    }
  }

  @Test
  void anyIdSurvivesSolvingAndVerifying() throws IOException {
    Path in =
        files(
                dir,
                "i.jsonl",
                Stream.of("é", "\\ud83d\\ude00", "a\\nb", "\\u0000")
                    .map(id -> line(id, PATH))
                    .collect(Collectors.joining()))
            .resolve("i.jsonl");
    assertThat(records(0, dir.resolve("run"), "solve", in)).hasSize(4);
    assertThat(
            column(
                    records(0, dir.resolve("out"), "verify", in, "--results", dir.resolve("run")),
                    "status")
                .values())
        .hasSize(4)
        .containsOnly("confirmed");
  }

  @Test
  void aClaimThatCannotBeCheckedInTimeIsNeverConfirmed() throws IOException {
    Map<String, JsonNode> records =
        verify(
            0,
            Cases.jsonLine("hard", Cases.of("chain", 4, 80, 1)),
            line("hard", "\"verdict\":\"NO\""),
            "--search",
            "bfs",
            "--time-limit",
            "50ms");
    expect(records, "hard", "unconfirmed", "time limit reached");
    assertThat(Files.readString(dir.resolve("out/junit.xml"))).contains("<skipped");
  }

  @Test
  void aBaselineShowsWhatGotWorse() throws IOException {
    files(
        dir,
        "before/results/part.jsonl",
        line("changed", "\"verdict\":\"NO\"")
            + line("lost", GOOD)
            + line("longer", GOOD)
            + line("better", LONG)
            + line("retired", GOOD));
    Map<String, JsonNode> records =
        verify(
            1,
            Stream.of("changed", "lost", "longer", "better")
                .map(id -> line(id, PATH))
                .collect(Collectors.joining()),
            line("changed", GOOD)
                + line("lost", "\"verdict\":\"UNKNOWN\"")
                + line("longer", LONG)
                + line("better", GOOD),
            "--baseline",
            dir.resolve("before"));
    assertThat(records).hasSize(4);
    expect(records, "changed", "failed", "changed from NO");
    expect(records, "lost", "failed", "no longer answered");
    expect(records, "longer", "failed", "grew longer");
    expect(records, "better", "confirmed", "");
  }

  @Test
  void answerFilesAreCheckedStateByState() throws IOException {
    Map<String, String> answers =
        Map.of(
            "good",
            "c hello\nA yes\na 3 1\na 1 4\na 2 4",
            "size",
            "a YES\na 1 3\na 4\na 2 4",
            "leap",
            "a YES\na 1 3\na 2 4",
            "begin",
            "a YES\na 1 4\na 2 4",
            "end",
            "a YES\na 1 3\na 1 4",
            "bare",
            "a YES",
            "idle",
            "a YES\na 1 3\na 1 3",
            "double",
            "a YES\na 1 3\na 1 1",
            "no",
            "a NO",
            "silent",
            "");
    files(dir, "in/set/g.col", Cli.PATH);
    for (Map.Entry<String, String> answer : answers.entrySet()) {
      files(
          dir,
          "in/set/g_" + answer.getKey() + ".dat",
          Cli.TOKENS,
          "answers/g_" + answer.getKey() + ".out",
          answer.getValue());
    }
    Map<String, JsonNode> records =
        records(
            1,
            dir.resolve("out"),
            "verify",
            dir.resolve("in"),
            "--answers",
            dir.resolve("answers"));
    expect(records, "set/g_good", "confirmed", "");
    expect(records, "set/g_no", "refuted", "");
    expect(records, "set/g_silent", "unanswered", "");
    Map.of(
            "size",
            "g_size.out:3: move 1 is illegal: its state has 1 tokens",
            "leap",
            "in 2 tokens",
            "begin",
            "is not the start",
            "end",
            "no token on target vertex 2",
            "bare",
            "no state follows",
            "idle",
            "in 0 tokens",
            "double",
            "repeats vertex 1")
        .forEach((name, reason) -> expect(records, "set/g_" + name, "failed", reason));
  }
}
