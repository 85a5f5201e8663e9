package org.tokenjump.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.testing.Cli;

class GraphxComponentsTest {
  /**
   * A path of 1,500 vertices needs contracting twice, and the random graph has components of all
   * sizes.
   */
  @Test
  void eachComponentGetsALabelOfItsOwnHoweverLongItIs() {
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(1, 1500).forEach(v -> builder.add(v - 1, v));
    Random random = new Random(1);
    IntStream.range(0, 1100)
        .forEach(i -> builder.add(1500 + random.nextInt(2000), 1500 + random.nextInt(2000)));
    Graph graph = builder.build(3500);
    List<long[]> edges = new ArrayList<>();
    graph.forEachEdge((u, v) -> edges.add(new long[] {u, v}));

    Map<Long, Set<Integer>> byLabel = new HashMap<>();
    GraphxComponents.tableOf(
            GraphxComponents.labels(Cli.session().spark().parallelize(edges, 2), new Exchange(2))
                .collect())
        .forEach(
            (Long vertex, Long label) ->
                byLabel.computeIfAbsent(label, unused -> new HashSet<>()).add(vertex.intValue()));
    assertThat(new HashSet<>(byLabel.values()))
        .isEqualTo(
            graph.components().stream()
                .filter(part -> part.length > 1)
                .map(part -> Arrays.stream(part).boxed().collect(Collectors.toSet()))
                .collect(Collectors.toSet()));
  }
}
