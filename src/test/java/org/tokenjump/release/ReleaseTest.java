package org.tokenjump.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.generate.Recipe;
import org.tokenjump.job.RunOptions;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.options.Option;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cli;

/**
 * The two promises to users of the first release, and the public surface of all releases. See
 * src/test/releases/README.md.
 */
class ReleaseTest {
  private static final Path RELEASE = Path.of("src/test/releases/1");

  @TempDir Path dir;

  @BeforeEach
  void restore() throws IOException {
    Fixtures.restore(RELEASE, dir);
  }

  private Map<String, String> statuses(String input, String... more) {
    Object[] args =
        Stream.concat(
                Stream.of("verify", dir.resolve(input), "--overwrite"),
                Stream.of(more).map(word -> word.startsWith("-") ? word : dir.resolve(word)))
            .toArray();
    return column(records(0, dir.resolve("checked"), args), "status");
  }

  private String report(String run) throws IOException {
    Cli.run("report", dir.resolve(run), "--out", dir.resolve("page.html")).exited(0);
    return Files.readString(dir.resolve("page.html"));
  }

  @Test
  void everyClassCommandFlagAndFieldIsStillThere() throws IOException {
    Cli.session();
    List<String> promised = new ArrayList<>(Files.readAllLines(RELEASE.resolve("surface.txt")));
    promised.addAll(Files.readAllLines(RELEASE.resolveSibling("0.2.0/surface.txt")));
    promised.addAll(Files.readAllLines(RELEASE.resolveSibling("0.3.0/surface.txt")));
    assertThat(promised).hasSizeGreaterThan(1300);
    Fixtures.restore(RELEASE.resolveSibling("0.3.0/in/plans"), dir.resolve("in/plans"));
    Set<String> present = Surface.of(dir);
    assertThat(promised.stream().filter(fact -> !present.contains(fact))).isEmpty();
  }

  @Test
  void everyNameOfAnOptionIsStillTaken() {
    Map.of(
            "kernel", "certified paper none",
            "search", "auto bfs maximal walkers beam contraction waypoints",
            "placement", "auto task cluster",
            "assume", "planar k3t=4")
        .forEach(
            (option, names) -> {
              for (String name : names.split(" ")) {
                assertThat(
                        Options.DEFAULTS
                            .withEach(
                                RunOptions.OF_BATCH,
                                (each, read) ->
                                    Optional.of(name)
                                        .filter(unused -> each.name().equals(option))
                                        .map(read))
                            .stored(RunOptions.OF_BATCH))
                    .containsEntry(option, name);
              }
            });
    assertThat("grid triangulation planar fan frozen-fan k3t random chain".split(" "))
        .allMatch(family -> Recipe.checkFamily(family).equals(family));
    assertThat(RunOptions.OF_BATCH.stream().map(Option::name))
        .contains(
            "shortest time-limit memory-limit kernel search max-moves seed placement assume"
                .split(" "));
  }

  @Test
  void aFinishedRunResumesUntouchedVerifiesAndReports() throws IOException {
    Map<String, JsonNode> before = records(dir.resolve("finished"));
    String description = Files.readString(dir.resolve("finished/run.json"));
    assertThat(before.get("long").has("movesFile")).isTrue();
    assertThat(
            records(
                0, dir.resolve("finished"), "solve", dir.resolve("in/finished.jsonl"), "--resume"))
        .isEqualTo(before);
    assertThat(dir.resolve("finished/run.json")).hasContent(description);
    assertThat(statuses("in/finished.jsonl", "--results", "finished").values())
        .hasSize(4)
        .containsOnly("confirmed");
    assertThat(report("finished")).contains("\"YES\":3", "\"drawings\":[{\"id\":\"detour\"");
  }

  @Test
  void aFinishedRunServesAsABaseline() {
    records(0, dir.resolve("today"), "solve", dir.resolve("in/finished.jsonl"));
    assertThat(
            statuses("in/finished.jsonl", "--results", "today", "--baseline", "finished").values())
        .containsOnly("confirmed");
    assertThat(
            records(
                    1,
                    dir.resolve("worse"),
                    "verify",
                    dir.resolve("in/finished.jsonl"),
                    "--results",
                    dir.resolve("in/false"),
                    "--baseline",
                    dir.resolve("finished"))
                .get("detour")
                .path("reason")
                .asText())
        .contains("changed from YES in the baseline");
  }

  @Test
  void anInterruptedRunReportsAndThenFinishesWithItsRecordsKept() throws IOException {
    Map<String, JsonNode> before = records(dir.resolve("interrupted"));
    assertThat(dir.resolve("interrupted/_state/deferred/part-00000")).exists();
    assertThat(report("interrupted")).contains("\"finished\":false");
    Map<String, JsonNode> after =
        records(
            0,
            dir.resolve("interrupted"),
            "solve",
            dir.resolve("in/interrupted.jsonl"),
            "--resume");
    assertThat(after).hasSize(44).hasSizeGreaterThan(before.size()).containsAllEntriesOf(before);
    assertThat(statuses("in/interrupted.jsonl", "--results", "interrupted").values())
        .hasSize(44)
        .containsOnly("confirmed");
  }

  @Test
  void anExperimentReportsAndSolvesAgainWhatItLost() throws IOException {
    assertThat(report("experiment")).contains("\"name\":\"plain\"", "\"name\":\"short\"");
    Path run = dir.resolve("experiment/settings/short");
    Map<String, JsonNode> before = records(run);
    for (Path part : Fixtures.filesIn(run.resolve("results"))) {
      Files.delete(part);
    }
    List<String> kept =
        Files.readAllLines(dir.resolve("experiment/results.csv")).stream()
            .filter(row -> !row.startsWith("short,"))
            .toList();
    Cli.run(
            "experiment",
            dir.resolve("in/sweep.job"),
            "--out",
            dir.resolve("experiment"),
            "--resume")
        .exited(1);
    assertThat(column(records(run), "length")).isEqualTo(column(before, "length"));
    assertThat(records(run).get("sampled/line3").path("reason").asText())
        .contains("graphs.g6:3: not valid graph6");
    // Later columns come after the released ones.
    List<String> rows = Files.readAllLines(dir.resolve("experiment/results.csv"));
    assertThat(kept).allMatch(old -> rows.stream().anyMatch(row -> row.startsWith(old + ",")));
  }

  @Test
  void serialisedOptionsAndSolutionsOpen() throws Exception {
    try (ObjectInputStream in =
        new ObjectInputStream(Files.newInputStream(dir.resolve("library.ser")))) {
      SolverOptions options = (SolverOptions) in.readObject();
      assertThat(List.of(options.kernel(), options.search(), options.seed()))
          .isEqualTo(List.of("paper", "bfs", 7L));
      assertThat(((Solution<?>) in.readObject()).moves().toString())
          .isEqualTo("[Move[from=c, to=d], Move[from=a, to=b]]");
    }
  }

  @Test
  void theFixturesNameNoRealFolder() throws IOException {
    for (Path file : Fixtures.filesIn(RELEASE.getParent())) {
      assertThat(new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1))
          .as(file.toString())
          .doesNotContainPattern("file:/(?!ROOT/)|(?<![\\w.])/(tmp|home|root|work)/");
    }
  }
}
