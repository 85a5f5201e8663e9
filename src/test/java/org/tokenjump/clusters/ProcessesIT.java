package org.tokenjump.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.storage.Driver;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Mixture;
import org.tokenjump.testing.Shell;

/**
 * The packaged jar on separate executors, with little memory, and with processes that are killed.
 */
class ProcessesIT {
  private static final Map<String, String> PLAIN = Map.of();

  @TempDir Path dir;

  @Test
  void theDistributedKernelRunsOnSeparateExecutors() throws Exception {
    Cases.write(dir.resolve("in"), "fan", Cases.of("fan", 60_000, 3, 1));
    Cli.files(dir, "in/i.jsonl", Cases.jsonLine("line", Cases.tight(1)));
    Shell.run(
        0,
        dir,
        PLAIN,
        Shell.SUBMIT,
        "--master",
        "local-cluster[2,1,1024]",
        "--conf",
        "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
        "solve",
        "in",
        "--placement",
        "cluster",
        "--shortest",
        "--out",
        "out");
    assertThat(Cli.column(Cli.records(dir.resolve("out")), "length"))
        .hasSize(2)
        .containsEntry("fan_01", "4");
  }

  @Test
  void withLittleMemoryBlocksSpillAndHugeHeadersAreRefused() throws Exception {
    Cases.write(dir.resolve("in"), "fan", Cases.of("frozen-fan", 100_000, 3, 1));
    Cli.files(
        dir,
        "in/huge.col",
        "p 100000000000000 1\ne 1 2\n",
        "in/huge.dat",
        "s 1\nt 2\n",
        "in/i.jsonl",
        "{\"id\":\"large\",\"vertices\":900000000,\"edges\":[],\"start\":[],\"target\":[]}");
    Shell.run(
        1,
        dir,
        PLAIN,
        Shell.SUBMIT,
        "--driver-memory",
        "512m",
        "--conf",
        "spark.memory.fraction=0.005",
        "--conf",
        "spark.storage.unrollMemoryThreshold=2000000",
        "solve",
        "in",
        "--placement",
        "cluster",
        "--out",
        "out");
    assertThat(Cli.column(Cli.records(dir.resolve("out")), "verdict"))
        .isEqualTo(Map.of("fan_01", "NO", "huge", "ERROR", "large", "UNKNOWN"));
  }

  @Test
  void aRunWhoseDriverIsKilledResumesToExactlyOneRecordEach() throws Exception {
    Path out = dir.resolve("out");
    Object[] command = {
      Shell.SUBMIT,
      "--master",
      "local[2]",
      "solve",
      Mixture.writeSlow(dir.resolve("slow"), 20),
      "--search",
      "bfs",
      "--time-limit",
      "400ms",
      "--out",
      out,
      "--resume"
    };
    try (Shell driver = Shell.start(dir, PLAIN, command)) {
      driver.await(() -> Cli.records(out).size() >= 2);
      Manifest manifest = new Manifest("solve", List.of(), Map.of(), List.of());
      assertThatThrownBy(
              () ->
                  RunFolder.open(
                      Storage.withoutSpark(),
                      "file:" + out,
                      RunFolder.Mode.OVERWRITE,
                      manifest,
                      new Driver("any", "any", false)))
          .hasMessageContaining("another run");
    }
    Map<String, JsonNode> kept = Cli.records(out);
    assertThat(kept).hasSizeBetween(2, 19);
    assertThat(out.resolve("_SUCCESS")).doesNotExist();
    Shell.run(0, dir, PLAIN, command);
    assertThat(Cli.records(out)).hasSize(20).containsAllEntriesOf(kept);
  }

  @Test
  void aStandaloneClusterSurvivesAKilledExecutorAndSpeculation() throws Exception {
    int port = Shell.freePort();
    Path out = dir.resolve("out");
    Path logs = Files.createTempDirectory(Shell.PROJECT.resolve("target"), "standalone");
    try (Shell cluster =
        Shell.start(
            dir,
            Map.of("STANDALONE_DIR", logs.toString()),
            Shell.PROJECT.resolve("jobs/standalone.sh"),
            port)) {
      cluster.await(() -> cluster.output().contains("Ready"));
      try (Shell driver =
          Shell.start(
              dir,
              Map.of("TOKENJUMP_LOG", "warn"),
              Shell.SUBMIT,
              "--master",
              "spark://127.0.0.1:" + port,
              "--conf",
              "spark.speculation=true",
              "--conf",
              "spark.speculation.multiplier=0.1",
              "--conf",
              "spark.speculation.quantile=0.1",
              "--conf",
              "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
              "solve",
              Mixture.writeSlow(dir.resolve("slow"), 24),
              "--search",
              "bfs",
              "--time-limit",
              "400ms",
              "--out",
              out)) {
        driver.await(() -> Cli.records(out).size() >= 4);
        cluster
            .process()
            .descendants()
            .filter(process -> process.info().commandLine().orElse("").contains("ExecutorBackend"))
            .findFirst()
            .orElseThrow()
            .destroyForcibly();
        assertThat(driver.finish(0)).contains("Lost executor");
      }
    }
    assertThat(Cli.column(Cli.records(out), "reason"))
        .hasSize(24)
        .allSatisfy((id, reason) -> assertThat(reason).isEqualTo("time limit reached"));
  }

  /** That driver is started without the JVM's options, and passes on neither output nor status. */
  @Test
  void theNightlyJobWaitsForADriverOnAStandaloneCluster() throws Exception {
    int port = Shell.freePort();
    Path logs = Files.createTempDirectory(Shell.PROJECT.resolve("target"), "standalone");
    Cli.files(
        dir,
        "in/g.col",
        Cli.PATH,
        "in/g.dat",
        Cli.TOKENS,
        "runs/2000-01-01/solve/results/part.jsonl",
        "{\"id\":\"g\",\"verdict\":\"NO\"}\n",
        "runs/2000-01-01/solve/_SUCCESS",
        "");
    try (Shell cluster =
        Shell.start(
            dir,
            Map.of("STANDALONE_DIR", logs.toString()),
            Shell.PROJECT.resolve("jobs/standalone.sh"),
            port)) {
      cluster.await(() -> cluster.output().contains("Ready"));
      assertThat(
              Shell.run(
                  1,
                  dir,
                  Map.of(
                      "NIGHT",
                      "2000-01-02",
                      "SPARK_OPTIONS",
                      "--master spark://127.0.0.1:" + port + " --deploy-mode cluster"),
                  Shell.PROJECT.resolve("jobs/nightly.sh"),
                  "in",
                  "runs"))
          .contains("1 instance: 1 YES", "g: the verdict changed from NO");
    }
  }
}
