package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Mixture;
import org.tokenjump.testing.Shell;
import scala.jdk.javaapi.CollectionConverters;

/** A command within the Spark context of a notebook. */
class HostedTest {
  private final JavaSparkContext spark = Cli.session().spark();
  private final List<Properties> jobs = new CopyOnWriteArrayList<>();
  private final Map<String, Object> counters = new ConcurrentHashMap<>();
  private final SparkListener listener =
      new SparkListener() {
        @Override
        public void onJobStart(SparkListenerJobStart job) {
          jobs.add(job.properties());
        }

        @Override
        public void onStageCompleted(SparkListenerStageCompleted stage) {
          for (AccumulableInfo counter :
              CollectionConverters.asJava(stage.stageInfo().accumulables().values())) {
            counters.put(counter.name().get(), counter.value().get());
          }
        }
      };
  @TempDir Path dir;

  @BeforeEach
  void listen() {
    spark.sc().addSparkListener(listener);
  }

  @AfterEach
  void leave() {
    spark.sc().removeSparkListener(listener);
    spark.clearJobGroup();
  }

  @Test
  void jobsKeepTheHostsGroupAndAreNamedTaggedAndCounted() throws Exception {
    Cli.files(
        dir,
        "sweep.job",
        "[instances few]\npath = " + Shell.EXAMPLES + "\n[setting plain]\nseed = 1\n");
    spark.setJobGroup("cell", "a cell", false);
    Cli.run("experiment", dir.resolve("sweep.job"), "--out", dir.resolve("out")).exited(0);
    spark.sc().listenerBus().waitUntilEmpty();
    assertThat(jobs)
        .isNotEmpty()
        .allSatisfy(
            job -> {
              assertThat(job.getProperty("spark.jobGroup.id")).isEqualTo("cell");
              assertThat(job.getProperty("spark.job.tags").split(",")).contains("tokenjump");
            });
    assertThat(jobs)
        .anyMatch(
            job ->
                job.getProperty("spark.job.description")
                    .endsWith(
                        "experiment, setting plain: units part-00000 to part-00005, with 6 instances"));
    assertThat(counters).containsEntry("tokenjump YES", 5L).containsEntry("tokenjump NO", 1L);
    assertThat(spark.getLocalProperty("spark.job.description")).isEqualTo("a cell");
  }

  @Test
  void cancellingTheHostsGroupStopsTheRunAndWritesNoUnknown() throws Exception {
    Path slow = Mixture.writeSlow(dir.resolve("slow"), 4);
    CompletableFuture<Cli> run =
        CompletableFuture.supplyAsync(
            () -> {
              spark.setJobGroup("cell", "a cell", false);
              return Cli.run(
                  "solve",
                  slow,
                  "--search",
                  "bfs",
                  "--time-limit",
                  "10m",
                  "--out",
                  dir.resolve("out"));
            },
            task -> new Thread(task).start());
    while (!run.isDone()) {
      if (jobs.stream()
          .anyMatch(job -> job.getProperty("spark.job.description").contains(": unit"))) {
        spark.cancelJobGroup("cell");
      }
      Thread.sleep(50);
    }
    assertThat(run.get().refusal()).contains("cancelled");
    assertThat(Cli.records(dir.resolve("out"))).isEmpty();
  }
}
