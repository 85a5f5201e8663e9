package org.tokenjump.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.solver.Changeover;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.TokenJump;
import org.tokenjump.testing.Cli;

/** The two promises to users of release 0.3.0. See src/test/releases/README.md. */
class ThirdReleaseTest {
  private static final Path RELEASE = Path.of("src/test/releases/0.3.0");

  @TempDir Path dir;

  @BeforeEach
  void restore() throws IOException {
    Fixtures.restore(RELEASE, dir);
  }

  /** A word that names a file or a folder of the release stands for its copy. */
  private Map<String, JsonNode> run(String out, String words) {
    return Cli.records(
        0,
        dir.resolve(out),
        Stream.of(words.split(" "))
            .map(word -> Files.exists(RELEASE.resolve(word)) ? dir.resolve(word) : word)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "plans, in/plans, --rule recolour --certify --shortest",
    "phases, in/plans, --rule recolour --phases --explain --time-limit 2s",
    "parking, in/plans, --rule recolour --parking least --phases --certify --time-limit 2s",
    "tokens, in/tokens in/finished.jsonl, --parking least --phases --certify --time-limit 2s"
  })
  void aFinishedRunResumesUntouchedVerifiesReportsAndExports(
      String run, String inputs, String flags) throws IOException {
    Map<String, JsonNode> before = Cli.records(dir.resolve(run));
    assertThat(run(run, "solve " + inputs + " --resume " + flags)).isEqualTo(before);
    Map<String, JsonNode> checked = run("checked", "verify " + inputs + " --results " + run);
    assertThat(Cli.column(checked, "status").values())
        .hasSize(before.size())
        .containsOnly("confirmed");
    Cli.run("report", dir.resolve(run), "--out", dir.resolve("page.html")).exited(0);
    assertThat(dir.resolve("page.html")).content().contains("\"finished\":true");
    Cli.run("export", dir.resolve(run), "--moves", "--out", dir.resolve("moves.csv")).exited(0);
    assertThat(Files.readAllLines(dir.resolve("moves.csv"))).hasSizeGreaterThan(10);
  }

  @Test
  void theSameFilesStillHaveTheSameDigests() {
    assertThat(Cli.column(run("again", "solve in/plans --rule recolour"), "digest"))
        .doesNotContainValue("")
        .isEqualTo(Cli.column(Cli.records(dir.resolve("plans")), "digest"));
  }

  @Test
  void aVerificationResumesUntouched() {
    Map<String, JsonNode> before = Cli.records(dir.resolve("verified"));
    assertThat(run("verified", "verify in/plans --results parking --baseline parking --resume"))
        .hasSize(4)
        .isEqualTo(before);
  }

  @Test
  void aKilledRunFinishesWithItsRecordsKept() {
    Map<String, JsonNode> before = Cli.records(dir.resolve("interrupted"));
    assertThat(
            run(
                "interrupted",
                "solve in/slow --resume --rule recolour --phases --parking least --time-limit 2s"))
        .hasSize(12)
        .hasSizeGreaterThan(before.size())
        .containsAllEntriesOf(before);
  }

  @Test
  void serialisedOptionsAndChangeoversOpen() throws Exception {
    try (ObjectInputStream in =
        new ObjectInputStream(Files.newInputStream(dir.resolve("library.ser")))) {
      SolverOptions options = (SolverOptions) in.readObject();
      Solution<?> parked = (Solution<?>) in.readObject();
      assertThat(parked.phases())
          .hasToString(
              "[[Move[from=a=1, to=null]], [Move[from=b=2, to=b=1]], [Move[from=null, to=a=2]]]");
      assertThat(((Solution<?>) in.readObject()).obstacle()).hasToString("[a=1, b=2]");
      SimpleGraph<String, DefaultEdge> pair = new SimpleGraph<>(DefaultEdge.class);
      Graphs.addEdgeWithVertices(pair, "a", "b");
      Solution<?> again =
          TokenJump.solve(
              Changeover.of(pair, Map.of("a", 1, "b", 2), Map.of("a", 2, "b", 1)), options);
      assertThat(List.of(again.parking(), again.phases().size())).containsExactly(1, 3);
    }
  }
}
