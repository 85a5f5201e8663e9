package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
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
        .contains("cannot resume the setting short: seed was 1 and is now 2");
  }

  @Test
  void listsMakeSettingsAndResumingRunsOnlyWhatIsNew() throws IOException {
    String job =
        "[instances fans]\nfamily = fan\nvertices = 20\nseeds = %s\n[setting s]\nseed = %s\nkernel = certified, paper\n";
    Path out = dir.resolve("out");
    Object[] resume = {"experiment", dir.resolve("sweep.job"), "--out", out, "--resume"};
    files(dir, "sweep.job", job.formatted("1", "1..2"));
    assertThat(Cli.run(resume).exited(0).out().lines().map(line -> line.split(":")[0]))
        .startsWith(
            "s-kernel-certified-seed-1",
            "s-kernel-certified-seed-2",
            "s-kernel-paper-seed-1",
            "s-kernel-paper-seed-2");
    Path part = out.resolve("settings/s-kernel-paper-seed-2/results/part-00000.jsonl");
    FileTime written = Files.getLastModifiedTime(part);

    files(dir, "sweep.job", job.formatted("1", "1..2, 7"));
    assertThat(Cli.run(resume).exited(0).out()).contains("s-kernel-paper-seed-7: 1 instance");
    assertThat(Files.getLastModifiedTime(part)).isEqualTo(written);

    files(dir, "sweep.job", job.formatted("1..2", "2..2"));
    assertThat(Cli.run(resume).exited(0).out())
        .contains("s-kernel-paper-seed-2: 2 instances: 2 YES\n  1 reused");
    assertThat(Cli.column(Cli.records(out.resolve("settings/s-kernel-paper-seed-2")), "reused"))
        .isEqualTo(Map.of("fans/fan-n20-k4-s1_01", "true", "fans/fan-n20-k4-s2_01", ""));
    assertThat(Files.readAllLines(out.resolve("results.csv")))
        .hasSize(5)
        .last()
        .asString()
        .matches(".*,2,60000,\\d+,1,\\d+,,[^,]*,s-kernel-paper");
  }

  @Test
  void eachCommandTakesWhatTheOthersWrite() throws IOException {
    files(
        dir,
        "sweep.job",
        "[instances fans]\nfamily = fan\nvertices = 20\n[setting s]\nrule = jump, slide\n");
    Path out = dir.resolve("out");
    Cli.run("experiment", dir.resolve("sweep.job"), "--out", out).exited(0);
    assertThat(Cli.run("verify", "--results", out, "--out", dir.resolve("checked")).exited(0).out())
        .contains("s-rule-jump: 1 instance: 1 confirmed", "s-rule-slide: 1 instance: 1 confirmed");
    assertThat(
            Cli.run(
                    "verify",
                    dir.resolve("sweep.job"),
                    "--results",
                    out,
                    "--baseline",
                    out,
                    "--reuse",
                    dir.resolve("checked"),
                    "--out",
                    dir.resolve("again"))
                .exited(0)
                .out())
        .contains("1 reused");
    assertThat(
            Cli.run("verify", "data/examples", "--results", out, "--out", dir.resolve("other"))
                .refusal())
        .contains("has not read data/examples");
    Cli.records(0, dir.resolve("kernels"), "kernelize", out.resolve("instances"));

    Path table = dir.resolve("table.csv");
    Cli.run("export", dir.resolve("checked"), "--out", table).exited(0);
    assertThat(Files.readAllLines(table))
        .hasSize(3)
        .element(1)
        .asString()
        .startsWith("s-rule-jump,fans/fan-n20-k4-s1_01,confirmed,YES,")
        .contains("sequence=confirmed");
    Cli.run("export", dir.resolve("kernels"), "--out", table).exited(0);
    assertThat(Files.readAllLines(table))
        .hasSize(2)
        .last()
        .asString()
        .contains("kernels/fans/fan-n20-k4-s1_01.col");
    Cli.run("export", dir.resolve("kernels"), "--out", dir.resolve("table.parquet")).exited(0);
    assertThat(Cli.run("export", dir.resolve("kernels"), out, "--out", table).refusal())
        .contains("each kind by itself");
    assertThat(Cli.run("export", dir.resolve("kernels"), "--moves", "--out", table).refusal())
        .contains("no moves");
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
        "family = grid;[setting t];seed = 5..1|:6: seed: '5..1' must ascend",
        "family = grid;[setting t];kernel = paper, best|:6: kernel: there is no kernel 'best'",
        "family = grid;[setting t];command = solver {graph} > out|:6: command: no shell reads",
        "family = grid;[setting t];command = solver {graph} {token}|:6: command: there is no {token}",
        "family = grid;[setting t];command = solver \"{graph}|:6: command: a quote is not closed",
        "family = grid;[setting t];command = solver {graph};phases = true|:6: command goes with neither",
        "family = grid;[setting t];command = solver {graph};search = bfs|:7: search has no effect",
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
