package org.tokenjump.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.FaultyFileSystem;
import org.tokenjump.testing.Mixture;
import org.tokenjump.testing.Shell;

/** The packaged jar, through the scripts, in processes of its own. */
class ScriptsIT {
  private static final Map<String, String> PLAIN = Map.of();

  @TempDir Path dir;

  @Test
  void theArchiveRunsAnywhereOnTheUsersSparkThroughALink() throws Exception {
    Path home = Files.createDirectories(dir.resolve("un packed, é"));
    Shell.run(
        0,
        home,
        PLAIN,
        "tar",
        "xzf",
        Shell.PROJECT.resolve("target/tokenjump-0.4.0.tar.gz"),
        "--strip-components=1");
    try (JarFile jar = new JarFile(home.resolve("lib/tokenjump.jar").toFile())) {
      for (String name :
          List.of("LICENSE", "NOTICE", "licenses/LICENSE-apfloat", "licenses/LICENSE-d3")) {
        assertThat(jar.getInputStream(jar.getEntry("META-INF/" + name)))
            .hasBinaryContent(Files.readAllBytes(home.resolve(name)));
      }
    }
    Path spark =
        Cli.files(
            dir.resolve("spark"),
            "bin/spark-submit",
            "#!/bin/sh\necho their spark-submit\nexec java \"@"
                + Shell.PROJECT
                + "/src/test/jvm.options\" $SPARK_SUBMIT_OPTS -cp \"$SPARK_HOME/jars/*\" org.apache.spark.deploy.SparkSubmit --conf spark.ui.enabled=false \"$@\"\n");
    assertThat(spark.resolve("bin/spark-submit").toFile().setExecutable(true)).isTrue();
    Files.createSymbolicLink(spark.resolve("jars"), Shell.PROJECT.resolve("target/spark/jars"));
    Path link =
        Files.createSymbolicLink(dir.resolve("link.sh"), dir.relativize(home.resolve("submit.sh")));
    List<String> solveOne = List.of("solve-one", "data/examples/no.col", "data/examples/no_01.dat");
    String answer = "s 1 3 5\nt 2 4 6\na NO\n";
    Map<String, String> environment =
        Map.of("SPARK_HOME", spark.toString(), "LC_ALL", "C", "TOKENJUMP_PROGRESS", "true");
    assertThat(
            Shell.run(
                0, dir, environment, link, "solve", "un packed, é/data/examples", "--out", "o u t"))
        .contains("their spark-submit", "0 done, 6 remaining", "6 instances: 5 YES, 1 NO")
        .doesNotContain("INFO");
    assertThat(Shell.run(0, home, environment, link, solveOne)).isEqualTo(answer);

    // A damaged archive of classes must not reach the answer.
    try (Stream<Path> files = Files.list(home.resolve("lib/target"))) {
      Path archive = files.filter(file -> file.toString().endsWith(".jsa")).findAny().orElseThrow();
      assertThat(Files.size(archive)).isPositive();
      Files.delete(archive);
      Files.writeString(archive, "damaged");
    }
    assertThat(Shell.run(0, home, environment, link, solveOne)).isEqualTo(answer);
  }

  @Test
  void theNightlyJobComparesWithTheNightBefore() throws Exception {
    Cli.files(
        dir,
        "runs/2000-01-01/solve/results/part.jsonl",
        "{\"id\":\"yes_01\",\"verdict\":\"NO\"}\n",
        "runs/2000-01-01/solve/_SUCCESS",
        "");
    assertThat(
            Shell.run(
                1,
                dir,
                // The flight recorder must work beside the archive of classes.
                Map.of(
                    "NIGHT",
                    "2000-01-02",
                    "SPARK_SUBMIT_OPTS",
                    "-XX:TieredStopAtLevel=1 -XX:StartFlightRecording"),
                Shell.PROJECT.resolve("jobs/nightly.sh"),
                Shell.EXAMPLES,
                "runs",
                "--time-limit",
                "5s"))
        .contains("5 confirmed, 1 failed", "yes_01: the verdict changed from NO");
    assertThat(dir.resolve("runs/2000-01-02/verify/junit.xml")).exists();
  }

  private String night(int status, String date, Object... more) throws Exception {
    return Shell.run(
        status,
        dir,
        Map.of("NIGHT", date, "SPARK_SUBMIT_OPTS", "-XX:TieredStopAtLevel=1"),
        Shell.PROJECT.resolve("jobs/nightly.sh"),
        List.of(more));
  }

  @Test
  void aRegressionStaysRedUntilItIsAcceptedAndARetryFollowsAChangedInput() throws Exception {
    String yes = "{\"id\":\"g\",\"verdict\":\"YES\",\"moves\":[],\"length\":";
    Cli.files(
        dir,
        "in/g.col",
        Cli.PATH,
        "in/g.dat",
        Cli.TOKENS,
        "runs/2000-01-01/solve/results/part.jsonl",
        yes + "1}\n",
        "runs/2000-01-01/solve/_SUCCESS",
        "",
        "runs/2000-01-02/solve/results/part.jsonl",
        yes + "2}\n",
        "runs/2000-01-02/solve/_SUCCESS",
        "");
    assertThat(night(1, "2000-01-03", "in", "runs")).contains("grew longer, from 1");
    assertThat(night(0, "2000-01-03", "--accept", "runs")).contains("2000-01-03");
    Cli.files(dir, "in/g.dat", "s 1\nt 4\n");
    assertThat(night(0, "2000-01-03", "in", "runs", "--fail-on", "unanswered"))
        .contains("Beginning anew", "1 confirmed");
  }

  @Test
  void theVerboseLogGoesToStandardErrorWithEachInstancesId() throws Exception {
    assertThat(
            Shell.run(
                0, dir, PLAIN, Shell.SUBMIT, "solve", Shell.EXAMPLES, "--verbose", "--out", "out"))
        .containsPattern("no_01: .* NO ")
        .contains("no_01: engine ");
  }

  @Test
  void aSubmissionThatFailsDoesNotPassForDone() throws Exception {
    assertThat(
            Shell.run(
                2,
                dir,
                PLAIN,
                Shell.SUBMIT,
                "--master",
                "nonsense",
                "solve",
                Shell.EXAMPLES,
                "--out",
                "out"))
        .startsWith("tokenjump: ");
  }

  @Test
  void commandsWithoutSparkStillGetItsStorageSettings() throws Exception {
    Cli.records(0, dir.resolve("out"), "solve", Shell.EXAMPLES);
    List<Object> submit =
        List.of(
            Shell.SUBMIT,
            "--master",
            "yarn",
            "--deploy-mode",
            "cluster",
            "--driver-class-path",
            Shell.PROJECT.resolve("target/test-classes"),
            "--conf",
            "spark.hadoop.fs.faulty.impl=" + FaultyFileSystem.class.getName());
    String example = "faulty:" + Shell.EXAMPLES.resolve("no");
    assertThat(Shell.run(0, dir, PLAIN, submit, "solve-one", example + ".col", example + "_01.dat"))
        .isEqualTo("s 1 3 5\nt 2 4 6\na NO\n");
    Shell.run(
        0, dir, PLAIN, submit, "report", "faulty:" + dir.resolve("out"), "--out", "page.html");
    assertThat(dir.resolve("page.html")).content().contains("yes_01");
  }

  /** A row of tokens moves on one by one, and no bound shows that it takes so many phases. */
  @Test
  void oneInstanceShowsItsProgressAndAnswersWhenItIsInterrupted() throws Exception {
    GraphBuilder row = new GraphBuilder();
    IntStream.range(1, 1200).forEach(vertex -> row.add(vertex - 1, vertex));

    Cases.write(
        dir,
        "row",
        new Instance(
            row.build(1201),
            IntStream.range(0, 600).map(i -> 2 * i).toArray(),
            IntStream.range(0, 600).map(i -> 2 * i + 1).toArray()));
    try (Shell shell =
        Shell.start(
            dir,
            Map.of("TOKENJUMP_PROGRESS", "true"),
            Shell.SUBMIT,
            "solve-one",
            "row.col",
            "row_01.dat",
            "--phases",
            "--json",
            "--time-limit",
            "10m")) {
      shell.await(() -> shell.output().matches("(?s).*s: phases \\d+, at least \\d+; Ctrl-C.*"));
      shell.process().destroy();
      assertThat(shell.finish(143)).contains("\"verdict\":\"YES\"", "\"phasesBound\"");
    }
  }

  @Test
  void aLogWithoutATerminalGetsALineNowAndThen() throws Exception {
    try (Shell run =
        Shell.start(
            dir,
            PLAIN,
            Shell.SUBMIT,
            "solve",
            Mixture.writeSlow(dir.resolve("slow"), 1),
            "--search",
            "bfs",
            "--time-limit",
            "10m",
            "--out",
            "out")) {
      run.await(
          () ->
              run.output()
                  .matches(
                      "(?s).*progress: 0 done, 1 remaining; 0:\\d\\d elapsed; longest open: .*"));
      assertThat(run.output()).doesNotContain("\033");
    }
  }
}
