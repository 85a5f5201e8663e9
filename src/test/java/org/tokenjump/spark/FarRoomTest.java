package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Shapes;

/** RegionGroups on a cluster that need room from far away, on graphs that no task may hold. */
@Tag("slow")
class FarRoomTest {
  private static final Instance FREE_VERTEX = new Instance(Cases.graph(1), new int[0], new int[0]);

  @TempDir Path dir;

  /** A complete bipartite graph with its tokens on the first side, which change sides or stay. */
  private static Instance biclique(int first, int second, boolean change) {
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, first * second).forEach(i -> builder.add(i / second, first + i % second));
    int[] start = IntStream.range(0, first).toArray();
    return new Instance(
        builder.build(first + second),
        start,
        change ? IntStream.range(first, 2 * first).toArray() : start);
  }

  private static Instance with(Instance instance, int copies, Instance part) {
    return Stream.generate(() -> part).limit(copies).reduce(instance, Shapes::union);
  }

  @Test
  void roomIsFoundFarAwayAndServesEveryPlace() throws IOException {
    // Three tokens need two parking places. Two tokens on two sides of 2 and 3 make the second.
    Instance lenders = with(biclique(3, 3, true), 400, biclique(2, 3, false));
    Cases.write(dir.resolve("in"), "made", Cases.renumbered(Shapes.union(lenders, FREE_VERTEX), 1));
    Cases.write(dir.resolve("in"), "none", Cases.renumbered(lenders, 1));
    Cases.write(
        dir.resolve("in"),
        "shared",
        Cases.renumbered(with(FREE_VERTEX, 600, biclique(2, 2, true)), 1));
    // A cycle of 400 vertices is one place, which labels cross only in 200 rounds.
    GraphBuilder cycle = new GraphBuilder();
    IntStream.range(0, 400).forEach(v -> cycle.add(v, (v + 1) % 400));
    Instance thin =
        new Instance(
            cycle.build(400),
            IntStream.range(0, 200).map(v -> 2 * v).toArray(),
            IntStream.range(0, 200).map(v -> 2 * v + 1).toArray());
    Cases.write(
        dir.resolve("in"),
        "thin",
        with(Shapes.union(thin, FREE_VERTEX), 400, biclique(3, 2, false)));
    Map<String, JsonNode> records =
        records(
            0,
            dir.resolve("out"),
            "solve",
            dir.resolve("in"),
            "--placement=cluster",
            "--memory-limit=256k");
    assertThat(column(records, "verdict"))
        .as("%s", column(records, "reason"))
        .isEqualTo(Map.of("made_01", "YES", "none_01", "NO", "shared_01", "YES", "thin_01", "YES"));
  }
}
