package org.tokenjump.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

class ReuseTest {
  @TempDir Path dir;

  private Map<String, JsonNode> solve(String run, Object... flags) {
    return Cli.records(
        0,
        dir.resolve(run),
        Stream.concat(Stream.of("solve", dir.resolve("in"), "--certify"), Stream.of(flags))
            .toArray());
  }

  private Map<String, JsonNode> verify(int status, String run, Object... flags) {
    return Cli.records(
        status,
        dir.resolve(run + "-checked"),
        Stream.concat(
                Stream.of(
                    "verify", dir.resolve("in"), "--results", dir.resolve(run), "--overwrite"),
                Stream.of(flags))
            .toArray());
  }

  private static Set<String> reusedIn(Map<String, JsonNode> records) {
    return records.keySet().stream()
        .filter(id -> records.get(id).path("reused").asBoolean())
        .collect(Collectors.toSet());
  }

  @BeforeEach
  void writeInstances() throws IOException {
    Cases.write(dir.resolve("in"), "long", Cases.of("chain", 4, 24, 1));
    Cases.write(dir.resolve("in"), "no", Cases.of("frozen-fan", 30, 3, 1));
    Cli.files(
        dir,
        "in/path.col",
        Cli.PATH,
        "in/path.dat",
        Cli.TOKENS,
        "in/edited.col",
        Cli.PATH,
        "in/edited.dat",
        Cli.TOKENS);
  }

  @Test
  void onlyWhatHasChangedIsSolvedAndCheckedAgain() throws IOException {
    Map<String, JsonNode> first = solve("first");
    Map<String, JsonNode> checked = verify(0, "first");
    Cli.files(
        dir,
        "in/edited.col",
        Cli.PATH.replace("4 3", "4 4") + "e 4 1\n",
        "in/new.col",
        Cli.PATH,
        "in/new.dat",
        Cli.TOKENS);

    Map<String, JsonNode> second = solve("second", "--reuse", dir.resolve("first"));
    assertThat(reusedIn(second)).containsExactlyInAnyOrder("long_01", "no_01", "path");
    reusedIn(second)
        .forEach(
            id ->
                assertThat(second.get(id).toString().replace(",\"reused\":true", ""))
                    .isEqualTo(first.get(id).toString()));
    assertThat(second.get("edited").path("verdict").asText()).isEqualTo("NO");

    Files.move(dir.resolve("first"), dir.resolve("elsewhere"));
    Map<String, JsonNode> again = verify(0, "second", "--reuse", dir.resolve("first-checked"));
    assertThat(reusedIn(again)).isEqualTo(reusedIn(second));
    assertThat(again.get("no_01").path("checks")).isEqualTo(checked.get("no_01").path("checks"));
    assertThat(Cli.column(verify(0, "second"), "status").values()).containsOnly("confirmed");
  }

  @Test
  void untouchedFilesAreNotReadButAnEditThatKeepsSizeAndTimeIsSeen() throws Exception {
    Thread.sleep(2100);
    solve("first");
    verify(0, "first");
    // Only a record that is taken without reading its instance can keep a digest that the instance
    // does not have.
    for (String run : List.of("first", "first-checked")) {
      try (Stream<Path> parts = Files.list(dir.resolve(run + "/results"))) {
        for (Path part : parts.toList()) {
          Files.writeString(
              part,
              Files.readString(part).replaceFirst("(\"id\":\"path\".*?\"digest\":\")", "$1x"));
        }
      }
    }
    Path tokens = dir.resolve("in/edited.dat");
    FileTime time = Files.getLastModifiedTime(tokens);
    Files.setLastModifiedTime(Files.writeString(tokens, Cli.TOKENS.replace("t 2", "t 1")), time);

    assertThat(reusedIn(solve("second", "--reuse", dir.resolve("first"))))
        .containsExactlyInAnyOrder("long_01", "no_01", "path");
    assertThat(reusedIn(verify(0, "second", "--reuse", dir.resolve("first-checked"))))
        .containsExactlyInAnyOrder("long_01", "no_01", "path");
  }

  @Test
  void aChangedAnswerIsCheckedAgainAndBaselinesAreAlwaysCompared() throws IOException {
    Map<String, JsonNode> records = solve("first");
    verify(0, "first");
    solve("second", "--reuse", dir.resolve("first"));
    Cli.files(
        dir,
        "second/" + records.get("no_01").path("certificateFile").asText(),
        "junk",
        "second/" + records.get("long_01").path("movesFile").asText(),
        "1 2\n",
        "better/results/part.jsonl",
        records.get("path").toString().replace("\"length\":2", "\"length\":1"));

    Map<String, JsonNode> checked =
        verify(
            1,
            "second",
            "--reuse",
            dir.resolve("first-checked"),
            "--baseline",
            dir.resolve("better"));
    assertThat(Cli.column(checked, "status"))
        .isEqualTo(
            Map.of(
                "no_01", "failed", "long_01", "failed", "path", "failed", "edited", "confirmed"));
    assertThat(reusedIn(checked)).containsExactlyInAnyOrder("path", "edited");

    Files.move(dir.resolve("second-checked"), dir.resolve("failed"));
    checked = verify(1, "second", "--reuse", dir.resolve("failed"));
    assertThat(checked.get("path").path("status").asText()).isEqualTo("confirmed");
    assertThat(reusedIn(checked)).containsExactlyInAnyOrder("path", "edited");
  }

  @Test
  void aNightReusesTheLastOneUnlessItIsToldNotTo() {
    Map<String, String> flags =
        new TreeMap<>(
            Map.of("2000-01-01", "--certify", "2000-01-02", "--certify", "2000-01-03", "--afresh"));
    flags.forEach(
        (date, flag) ->
            Cli.run("night", "run", dir.resolve("runs"), date, "attempt", dir.resolve("in"), flag)
                .exited(0));

    for (String step : List.of("solve", "verify")) {
      assertThat(
              flags.keySet().stream()
                  .map(
                      date ->
                          reusedIn(Cli.records(dir.resolve("runs/" + date + "/" + step))).size()))
          .containsExactly(0, 4, 0);
    }
  }

  @Test
  void otherOptionsAnotherBuildOrAMissingFileKeepARecordFromBeingReused() throws IOException {
    Path first = dir.resolve("first");
    Files.delete(first.resolve(solve("first").get("long_01").path("movesFile").asText()));
    assertThat(reusedIn(solve("second", "--reuse", first))).hasSize(3).doesNotContain("long_01");
    assertThat(
            Cli.run(
                    "solve",
                    dir.resolve("in"),
                    "--certify",
                    "--seed",
                    2,
                    "--reuse",
                    first,
                    "--out",
                    dir.resolve("third"))
                .exited(0)
                .out())
        .contains("is reused, as --seed was 1 and is now 2");

    Cli.files(
        first,
        "run.json",
        Files.readString(first.resolve("run.json")).replace("\"build\" : \"", "\"build\" : \"0"));
    assertThat(reusedIn(solve("fourth", "--reuse", first))).isEmpty();
    assertThat(
            Cli.run("solve", dir.resolve("in"), "--reuse", first, "--out", first, "--overwrite")
                .refusal())
        .contains("another folder");
    assertThat(
            Cli.run(
                    "solve",
                    dir.resolve("in"),
                    "--reuse",
                    dir.resolve("in"),
                    "--out",
                    dir.resolve("fifth"))
                .refusal())
        .contains("not the --out folder");
  }
}
