package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

class ExperimentTest {
  @TempDir Path dir;

  @Test
  void aSweepCrossesSourcesWithSettingsAndResumes() throws IOException {
    files(
        dir,
        "graphs.g6",
        "Ch\nC~\n!!\n",
        "data/i.jsonl",
        Cases.jsonLine("=1+1,\"x\"", Cases.tight(1)),
        "sweep.job",
        """
        [instances own]
        path = data
        [instances fans]   # a comment
        family = fan
        vertices = 20, 1e2
        tokens = 2..3
        [instances nauty]
        collection = graphs.g6
        tokens = 2
        token-sets = 2
        [setting plain]
        kernel = none
        [setting short]
        shortest = true
        """);
    Path out = dir.resolve("out");
    assertThat(Cli.run("experiment", dir.resolve("sweep.job"), "--out", out).exited(1).out())
        .contains("plain: 8 instances", "short: 8 instances", "graphs.g6:3: not valid graph6");
    Files.delete(out.resolve("settings/short/results/part-00000.jsonl"));
    Cli.run("experiment", dir.resolve("sweep.job"), "--out", out, "--resume").exited(1);
    assertThat(Files.readAllLines(out.resolve("results.csv")))
        .hasSize(17)
        .anyMatch(
            row ->
                row.startsWith(
                    "short,certified,auto,true,fans,fans/fan-n100-k3-s1_01,YES,4,4,true,"))
        .anyMatch(row -> row.contains(",own,\"own/=1+1,\"\"x\"\"\","));
    assertThat(Files.readString(out.resolve("report.html"))).contains("nauty/line1-k2-s1_02");
    files(dir, "sweep.job", Files.readString(dir.resolve("sweep.job")) + "seed = 2\n");
    assertThat(Cli.run("experiment", dir.resolve("sweep.job"), "--out", out, "--resume").refusal())
        .contains("sweep.job has changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "family = grids|:4: family: there is no family",
        "family = grid;vertex = 9|:5: unknown key 'vertex'",
        "path = nowhere|:4: path: there is no input",
        "family = grid;vertices = many|:5: vertices: 'many' is no whole number",
        "family = planar;keep = 2|:5: keep must be",
        "family = chain;tokens = 3|:3: a chain needs an even",
        "family = grid;vertices = 9;tokens = 8|:3: found no room",
        "family grid|:4: expected",
        "family = grid;[setting s]|:5: the name 's' is used twice",
        "family = grid;[setting t];time-limit = soon|:6: time-limit: 'soon' is no time"
      })
  void aMistakeIsNamedWithItsLineBeforeAnythingRuns(String lines, String message)
      throws IOException {
    files(dir, "bad.job", "[setting s]\n\n[instances i]\n" + lines.replace(';', '\n'));
    assertThat(Cli.run("experiment", dir.resolve("bad.job"), "--out", dir.resolve("out")).refusal())
        .contains("bad.job" + message);
    assertThat(dir.resolve("out")).doesNotExist();
  }
}
