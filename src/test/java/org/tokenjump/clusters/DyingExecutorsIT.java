package org.tokenjump.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.FaultyFileSystem;
import org.tokenjump.testing.Mixture;
import org.tokenjump.testing.Shell;

class DyingExecutorsIT {
  @TempDir Path dir;

  private Shell solve(String executorOptions, Object... arguments) throws IOException {
    String classes = Shell.PROJECT.resolve("target/test-classes").toString();
    return Shell.start(
        dir,
        Map.of("TOKENJUMP_LOG", "error"),
        Shell.SUBMIT,
        "--master",
        "local-cluster[2,1,512]",
        "--conf",
        "spark.executor.memory=512m",
        "--driver-class-path",
        classes,
        "--conf",
        "spark.executor.extraClassPath=" + classes,
        "--conf",
        "spark.hadoop.fs.faulty.impl=" + FaultyFileSystem.class.getName(),
        "--conf",
        "spark.deploy.maxExecutorRetries=-1",
        "--conf",
        "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+ExitOnOutOfMemoryError "
            + executorOptions,
        "solve",
        "faulty:" + dir.resolve("in"),
        "--out",
        "out",
        "--resume",
        List.of(arguments));
  }

  @ParameterizedTest
  @ValueSource(strings = {"task", "cluster"})
  void executorsThatDieAtRandomChangeNoRecord(String placement) throws Exception {
    Mixture.write(dir.resolve("in"));
    Cli.records(1, dir.resolve("clean"), "solve", dir.resolve("in"), "--placement", placement);
    StringBuilder log = new StringBuilder();
    int status = 2;
    for (int seed = 1; status == 2 && seed < 10; seed++) {
      try (Shell driver = solve("-Dfaults.seed=" + seed, "--placement", placement)) {
        status = driver.status();
        log.append(driver.output());
      }
    }
    assertThat(log).contains("Lost executor");
    assertThat(Mixture.recordsOf(dir.resolve("out")))
        .isEqualTo(Mixture.recordsOf(dir.resolve("clean")));
  }

  @Test
  void anInstanceThatKeepsKillingItsExecutorIsUnknown() throws Exception {
    Mixture.write(dir.resolve("in"));
    try (Shell driver = solve("-Dfaults.fatal=square_2.dat")) {
      assertThat(driver.finish(1)).contains("1 UNKNOWN");
    }
    assertThat(Cli.column(Cli.records(dir.resolve("out")), "reason"))
        .hasSize(Mixture.INSTANCES)
        .hasEntrySatisfying("square_2", reason -> assertThat(reason).contains("executor died"));
  }

  @Test
  void theLimitsHoldBeforeASmallHeapRunsOut() throws Exception {
    Cases.write(dir.resolve("in"), "wide", Cases.of("chain", 4, 80, 1));
    Cli.files(
        dir,
        "in/vast.col",
        "p 7000000 1\ne 1 2\n",
        "in/vast.dat",
        "s 1\nt 2\n",
        "in/large.col",
        "p 4900000 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n",
        "in/large.dat",
        "s 1 3\nt 2 4\n");
    try (Shell driver =
        solve(
            "",
            "--search",
            "bfs",
            "--kernel",
            "none",
            "--memory-limit",
            "4g",
            "--time-limit",
            "2m")) {
      driver.finish(0);
    }
    assertThat(Cli.column(Cli.records(dir.resolve("out")), "reason"))
        .hasSize(3)
        .allSatisfy((id, reason) -> assertThat(reason).doesNotContain("died"))
        .hasEntrySatisfying("wide_01", reason -> assertThat(reason).contains("memory limit"));
  }
}
