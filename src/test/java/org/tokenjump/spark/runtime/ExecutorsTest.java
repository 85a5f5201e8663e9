package org.tokenjump.spark.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Heap;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.testing.Cli;

class ExecutorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "yarn | | | 1", "k8s://api | | | 1", "yarn | 4 | | 4", "yarn | 4 | 0.5 | 8",
            "yarn | 3 | 0.1 | 30", "yarn | 5 | 2 | 2",
        "spark://master:7077 | | | 64", "spark://master:7077 | 2 | | 2", "local | | | 1",
            "local[*,4] | 2 | | 64", "local[3,4] | | | 3", "local-cluster[2, 5, 1024] | | | 5"
      })
  void slotsAreAsSparkCountsThem(String master, String cores, String cpus, int slots) {
    SparkConf conf = new SparkConf(false).setMaster(master);
    Optional.ofNullable(cores).ifPresent(given -> conf.set("spark.executor.cores", given));
    Optional.ofNullable(cpus).ifPresent(given -> conf.set("spark.task.cpus", given));
    assertThat(Slots.perExecutor(conf, 64)).isEqualTo(slots);
  }

  @Test
  void aLocalSparkRetriesItsTasks() {
    assertThat(
            Stream.of("local", "local[*]", "local[2]", "local[2,1]", "yarn")
                .map(Session::withRetries))
        .containsExactly("local[1,4]", "local[*,4]", "local[2,4]", "local[2,1]", "yarn");
  }

  @Test
  void aMemoryLimitStaysWithinTheHeapBesideItsGraph() throws InterruptedException {
    Cli.session();
    SolverOptions greedy = SolverOptions.defaults().withMemoryLimit(1L << 40);
    try (HeapShare share = HeapShare.take(0, greedy.internal())) {
      long alone = share.budget(greedy.internal(), new GraphBuilder().build(1)).memoryLeft();
      assertThat(alone).isBetween(Heap.usable() / 2, Heap.usable());
      assertThat(share.budget(greedy.internal(), new GraphBuilder().build(1_000_000)).memoryLeft())
          .isLessThan(alone - 30_000_000);
    }
    assertThat(Tasks.budget(greedy.internal()).memoryLeft()).isLessThan(Heap.usable() / 2);
  }
}
