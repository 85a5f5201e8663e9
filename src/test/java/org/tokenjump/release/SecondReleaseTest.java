package org.tokenjump.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.testing.Cli;

/** The two promises to users of release 0.2.0. See src/test/releases/README.md. */
class SecondReleaseTest {
  private static final Path RELEASE = Path.of("src/test/releases/0.2.0");

  @TempDir Path dir;

  @BeforeEach
  void restore() throws IOException {
    Fixtures.restore(RELEASE, dir);
  }

  private Map<String, JsonNode> resume(String run, String command, String input, String flags) {
    Stream<Object> words = Stream.of(command, dir.resolve(input), "--resume");
    return Cli.records(
        0, dir.resolve(run), Stream.concat(words, Stream.of(flags.split(" "))).toArray());
  }

  private String report(String run) throws IOException {
    Cli.run("report", dir.resolve(run), "--out", dir.resolve("page.html")).exited(0);
    return Files.readString(dir.resolve("page.html"));
  }

  @ParameterizedTest
  @CsvSource({
    "certified, --certify --max-moves 100",
    "slide, --rule slide --certify",
    "add-remove, --rule add-remove --at-least 1 --certify --shortest",
    "longest, --longest --max-moves 20 --time-limit 2s"
  })
  void aFinishedRunResumesUntouchedVerifiesAndReports(String run, String flags) throws IOException {
    Map<String, JsonNode> before = Cli.records(dir.resolve(run));
    String description = Files.readString(dir.resolve(run + "/run.json"));

    assertThat(resume(run, "solve", "in/finished.jsonl", flags)).hasSize(4).isEqualTo(before);
    assertThat(dir.resolve(run + "/run.json")).hasContent(description);
    Map<String, String> statuses =
        Cli.column(
            Cli.records(
                0,
                dir.resolve("checked"),
                "verify",
                dir.resolve("in/finished.jsonl"),
                "--results",
                dir.resolve(run)),
            "status");
    Cli.column(before, "verdict")
        .forEach(
            (id, verdict) ->
                assertThat(statuses.get(id))
                    .as(id)
                    .isEqualTo(verdict.equals("UNKNOWN") ? "unanswered" : "confirmed"));
    assertThat(report(run)).contains("\"finished\":true");
  }

  @Test
  void aCensusResumesUntouchedAndReports() throws IOException {
    Map<String, JsonNode> before = Cli.records(dir.resolve("census"));

    assertThat(resume("census", "census", "in/census.g6", "--rule jump"))
        .isNotEmpty()
        .isEqualTo(before);
    assertThat(report("census")).contains("\"finished\":true");
  }

  @Test
  void aKilledRunFinishesWithItsRecordsKept() throws IOException {
    Map<String, JsonNode> before = Cli.records(dir.resolve("interrupted"));
    assertThat(report("interrupted")).contains("\"finished\":false");

    assertThat(
            resume(
                "interrupted",
                "solve",
                "in/interrupted.jsonl",
                "--certify --kernel none --search bfs --time-limit 2s"))
        .hasSize(44)
        .hasSizeGreaterThan(before.size())
        .containsAllEntriesOf(before);
  }

  @Test
  void serialisedOptionsAndSolutionsOpen() throws Exception {
    try (ObjectInputStream in =
        new ObjectInputStream(Files.newInputStream(dir.resolve("library.ser")))) {
      SolverOptions options = (SolverOptions) in.readObject();
      assertThat(
              List.of(
                  options.rule(),
                  options.atLeast(),
                  options.certify(),
                  options.longest(),
                  options.memoryLimit(),
                  options.timeLimit(),
                  options.maxMoves()))
          .isEqualTo(
              List.of(
                  "add-remove",
                  OptionalLong.of(1),
                  true,
                  true,
                  OptionalLong.of(1 << 20),
                  Duration.ofNanos(1_500_000_001),
                  3L));
      assertThat(((Solution<?>) in.readObject()).moves())
          .hasToString("[Move[from=null, to=c], Move[from=a, to=null]]");
      assertThat(((Solution<?>) in.readObject()).certificate())
          .contains("tokenjump-certificate 1 NO\nsets start\nend\n");
    }
  }
}
