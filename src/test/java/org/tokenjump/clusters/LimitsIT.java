package org.tokenjump.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.HostApplication;
import org.tokenjump.testing.Mixture;
import org.tokenjump.testing.Shell;

/** The limits and settings of Spark, and of the application around it. */
class LimitsIT {
  @TempDir Path dir;

  /** One graph, on which one instance needs nearly all edges in a task, and one does not. */
  private Map<String, JsonNode> solveDense(String setting) throws Exception {
    GraphBuilder builder = new GraphBuilder();
    for (int u = 0; u < 1500; u++) {
      for (int v = Math.max(2, u + 1); v < 1500; v++) {
        if (u != 2 || v != 3) {
          builder.add(u, v);
        }
      }
    }
    Cases.write(
        dir.resolve("in"),
        "dense",
        new Instance(builder.build(1500), new int[] {0, 1}, new int[] {2, 3}));
    Cli.files(dir, "in/dense_02.dat", "s 1 2\nt 1 2");
    Shell.run(
        0,
        dir,
        Map.of(),
        Shell.SUBMIT,
        "--master",
        "local-cluster[1,2,1024]",
        "--conf",
        setting,
        "solve",
        "in",
        "--placement",
        "cluster",
        "--kernel",
        "none",
        "--out",
        "out");
    return Cli.records(dir.resolve("out"));
  }

  @Test
  void aKernelMayBeLargerThanAMessage() throws Exception {
    assertThat(Cli.column(solveDense("spark.rpc.message.maxSize=1"), "verdict"))
        .isEqualTo(Map.of("dense_01", "NO", "dense_02", "YES"));
  }

  @Test
  void aResultThatIsTooLargeCostsItsInstanceAlone() throws Exception {
    Map<String, JsonNode> records = solveDense("spark.driver.maxResultSize=1m");
    assertThat(Cli.column(records, "verdict"))
        .isEqualTo(Map.of("dense_01", "UNKNOWN", "dense_02", "YES"));
    assertThat(records.get("dense_01").path("reason").asText())
        .contains("spark.driver.maxResultSize");
  }

  @Test
  void manySmallResultsDoNotAddUpToTheLimit() throws Exception {
    for (int i = 0; i < 200; i++) {
      Cases.write(dir.resolve("in"), "g" + i, Cases.tight(i));
    }
    Shell.run(
        0,
        dir,
        Map.of(),
        Shell.SUBMIT,
        "--conf",
        "spark.driver.maxResultSize=50k",
        "solve",
        "in",
        "--out",
        "out");
    assertThat(Cli.records(dir.resolve("out"))).hasSize(200);
    assertThat(Shell.run(0, dir, Map.of(), Shell.SUBMIT, "solve", "in", "--out", "out", "--resume"))
        .contains("200 instances");
  }

  @Test
  void aCommandRunsInsideAnApplicationAndLeavesItAlive() throws Exception {
    Path in = Mixture.write(dir.resolve("in"));
    String output =
        Shell.run(
            0,
            dir,
            Map.of(),
            Path.of(System.getProperty("java.home"), "bin/java"),
            "@" + Shell.PROJECT.resolve("src/test/jvm.options"),
            "-Dlog4j2.configurationFile=" + Shell.PROJECT.resolve("conf/log4j2.properties"),
            "-cp",
            Stream.of("tokenjump.jar", "test-classes", "spark/jars/*")
                .map(part -> Shell.PROJECT + "/target/" + part)
                .collect(Collectors.joining(":")),
            HostApplication.class.getName(),
            in);
    assertThat(output)
        .containsSubsequence(
            "status 1",
            "status 1",
            "the host counts 3",
            "spark.kryo.registrator",
            "status 2",
            "the host counts 3");
    for (String placement : List.of("task", "cluster")) {
      Cli.records(1, dir.resolve("own-" + placement), "solve", in, "--placement", placement);
      assertThat(Mixture.recordsOf(dir.resolve(placement)))
          .isEqualTo(Mixture.recordsOf(dir.resolve("own-" + placement)));
    }
  }

  @Test
  void aMasterInTheDefaultsGetsOurPatienceWithExecutors() throws Exception {
    Path spark =
        Cli.files(
            dir.resolve("spark"),
            "bin/spark-submit",
            "#!/bin/sh\necho \"$@\"",
            "conf/spark-defaults.conf",
            "# spark.executor.maxNumFailures 3\n spark.master = yarn\n");
    assertThat(spark.resolve("bin/spark-submit").toFile().setExecutable(true)).isTrue();
    Map<String, String> environment = Map.of("SPARK_HOME", spark.toString());
    assertThat(Shell.run(0, dir, environment, Shell.SUBMIT, "solve"))
        .contains("spark.executor.maxNumFailures=100");
    assertThat(Shell.run(0, dir, environment, Shell.SUBMIT, "--master", "local", "solve"))
        .doesNotContain("maxNumFailures");
    Cli.files(dir, "own.conf", "spark.master yarn\nspark.executor.maxNumFailures=7");
    assertThat(
            Shell.run(0, dir, environment, Shell.SUBMIT, "--properties-file", "own.conf", "solve"))
        .doesNotContain("maxNumFailures");
  }

  /**
   * The JVM refuses to start here unless it can use the archive. The stand-in for flock finds no
   * locks.
   */
  @Test
  void theArchiveOfClassesServesALargeHeapAndNeedsNoLock() throws Exception {
    Path flock =
        Cli.files(dir, "bin/flock", "#!/bin/sh\necho 'No locks available' >&2\nexit 71")
            .resolve("bin/flock");
    assertThat(flock.toFile().setExecutable(true)).isTrue();
    Path archive = Shell.PROJECT.resolve("target/plain-wide.jsa");
    Files.deleteIfExists(archive);
    assertThat(
            Shell.run(
                0,
                Shell.EXAMPLES,
                Map.of(
                    "SPARK_DRIVER_MEMORY",
                    "40g",
                    "JDK_JAVA_OPTIONS",
                    "-Xshare:on",
                    "PATH",
                    flock.getParent() + ":" + System.getenv("PATH")),
                Shell.SUBMIT,
                "solve-one",
                "no.col",
                "no_01.dat"))
        .endsWith("a NO\n")
        .doesNotContain("No locks");
    assertThat(archive).isNotEmptyFile();
  }
}
