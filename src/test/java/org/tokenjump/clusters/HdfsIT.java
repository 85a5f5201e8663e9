package org.tokenjump.clusters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.storage.Storage;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Shell;

class HdfsIT {
  @Test
  void inputAndOutputLiveOnHdfsAndADeadDriversLeaseIsTakenOver(@TempDir Path dir)
      throws IOException {
    Cases.write(dir.resolve("in"), "chain", Cases.of("chain", 4, 26, 1));
    Cases.write(dir.resolve("in"), "fan", Cases.of("frozen-fan", 500, 3, 1));
    Cli.files(dir, "in/i.jsonl", Cases.jsonLine("line", Cases.tight(1)));
    Configuration configuration = new Configuration();
    configuration.set("dfs.datanode.hostname", "127.0.0.1");
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(configuration, dir.resolve("hdfs").toFile()).build()) {
      String root = hdfs.getURI().toString();
      Storage storage = Cli.session().storage();
      hdfs.getFileSystem()
          .copyFromLocalFile(
              new org.apache.hadoop.fs.Path(dir.resolve("in").toUri()),
              new org.apache.hadoop.fs.Path("/in, é"));
      Cli.run("solve", root + "/in, é", "--placement", "cluster", "--out", root + "/out").exited(0);
      storage.delete(root + "/out/results/part-00000.jsonl");
      storage.write(
          root + "/out/.lock", out -> out.write("a driver that was killed".getBytes(UTF_8)));
      Cli.run(
              "solve",
              root + "/in, é",
              "--placement",
              "cluster",
              "--out",
              root + "/out",
              "--resume")
          .exited(0);
      assertThat(Cli.column(Cli.records(root + "/out"), "verdict"))
          .hasSize(3)
          .containsEntry("fan_01", "NO");
      assertThat(
              Cli.run(
                      "verify",
                      root + "/in, é",
                      "--results",
                      root + "/out",
                      "--out",
                      root + "/checked")
                  .exited(0)
                  .out())
          .contains("3 confirmed");
    }
  }

  @Test
  void theNightlyJobKeepsItsRunsOnHdfs(@TempDir Path dir) throws Exception {
    Configuration configuration = new Configuration();
    configuration.set("dfs.datanode.hostname", "127.0.0.1");
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(configuration, dir.resolve("hdfs").toFile()).build()) {
      String runs = hdfs.getURI() + "/runs";
      Storage storage = Cli.session().storage();
      storage.write(
          runs + "/2000-01-01/solve/results/part.jsonl",
          Storage.text(text -> text.write("{\"id\":\"yes_01\",\"verdict\":\"NO\"}\n")));
      storage.write(runs + "/2000-01-01/solve/_SUCCESS", empty -> {});
      Map<String, String> night =
          Map.of("NIGHT", "2000-01-02", "SPARK_SUBMIT_OPTS", "-XX:TieredStopAtLevel=1");
      Path job = Shell.PROJECT.resolve("jobs/nightly.sh");
      assertThat(Shell.run(1, dir, night, job, Shell.EXAMPLES, runs))
          .contains("yes_01: the verdict changed from NO");
      Shell.run(0, dir, night, job, "--accept", runs);
      assertThat(storage.exists(runs + "/2000-01-02/accepted")).isTrue();
    }
  }
}
