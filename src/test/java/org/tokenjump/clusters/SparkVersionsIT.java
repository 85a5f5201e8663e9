package org.tokenjump.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Containers;
import org.tokenjump.testing.Frames;
import org.tokenjump.testing.Mixture;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shell;

class SparkVersionsIT {
  @ParameterizedTest
  @CsvSource({"spark-3.5, 2.12", "spark-4.0, 2.13"})
  void oneJarServesOtherSparksInBothPlacements(String profile, String scala, @TempDir Path dir)
      throws Exception {
    Map<String, String> spark = Software.spark(profile, scala);
    Path in = Mixture.write(dir.resolve("in"));
    for (String placement : List.of("task", "cluster")) {
      String master = placement.equals("task") ? "local[2]" : "local-cluster[1,2,1024]";
      Shell.run(
          1,
          dir,
          spark,
          Shell.SUBMIT,
          "--master",
          master,
          "solve",
          in,
          "--placement",
          placement,
          "--out",
          placement);
      Cli.records(1, dir.resolve("ours-" + placement), "solve", in, "--placement", placement);
      assertThat(Mixture.recordsOf(dir.resolve(placement)))
          .isEqualTo(Mixture.recordsOf(dir.resolve("ours-" + placement)));
    }
    assertThat(dir.resolve("task/run.json"))
        .content()
        .contains("\"spark\" : \"" + profile.replace("spark-", ""));
    assertThat(
            Shell.run(
                1,
                dir,
                spark,
                Shell.SUBMIT,
                "verify",
                in,
                "--results",
                "cluster",
                "--time-limit",
                "5s",
                "--out",
                "checked"))
        .contains("11 confirmed, 1 failed");
    Shell.run(0, dir, spark, Shell.SUBMIT, "report", "task", "--out", "page.html");
    readsAndGroupsWithItsLibraries(spark, dir);
    servesItsSql(spark, dir);
  }

  /** Archives, workbooks and Zstandard need Spark's libraries, and many places need its GraphX. */
  private static void readsAndGroupsWithItsLibraries(Map<String, String> spark, Path dir)
      throws Exception {
    Path in = dir.resolve("more");
    Cases.write(
        in,
        "places",
        Stream.generate(() -> Cases.of("chain", 4, 4, 1))
            .limit(150)
            .reduce(Shapes::union)
            .orElseThrow());
    Bytes edges = Bytes.of("g.edges", "1 2");
    for (Bytes file :
        List.of(
            Containers.zip("a.zip", edges),
            Containers.tar("b.tar", edges),
            Containers.workbook("c.xlsx", "Sheet1", "1|2"),
            new Bytes("d.edges.zst", com.github.luben.zstd.Zstd.compress(edges.content())))) {
      Files.write(in.resolve(file.name()), file.content());
      Cli.files(in, file.name().charAt(0) + ".dat", "s 1\nt 2");
    }
    assertThat(
            Shell.run(
                0,
                dir,
                spark,
                Shell.SUBMIT,
                "solve",
                in,
                "--placement",
                "cluster",
                "--memory-limit",
                "128k",
                "--out",
                "more-out"))
        .contains("5 instances: 5 YES");
  }

  private static void servesItsSql(Map<String, String> spark, Path dir) throws Exception {
    Cli.files(
        dir,
        "one.jsonl",
        "{\"id\":\"a\",\"vertices\":4,\"edges\":[[1,2],[2,3],[3,4]],\"start\":[1,3],\"target\":[2,4]}");
    Cli.records(0, dir.resolve("one"), "solve", dir.resolve("one.jsonl"));
    Shell.run(0, dir, spark, Shell.SUBMIT, "export", "one", "--out", "one.parquet");
    String classPath =
        "%s/jars/*:%2$s/target/tokenjump.jar:%2$s/target/test-classes"
            .formatted(spark.get("SPARK_HOME"), Shell.PROJECT);
    assertThat(
            Shell.run(
                0,
                dir,
                Map.of(),
                "java",
                "@" + Shell.PROJECT + "/src/test/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                Frames.class.getName(),
                "one.jsonl",
                "one.parquet"))
        .contains("[2,4]\n", "\n[2]\n");
  }
}
