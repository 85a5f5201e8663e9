package org.tokenjump.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ToLargerTest {
  @Property(tries = 50, seed = "1")
  void eachEdgeGoesToItsSmallerEndAndEachVertexLeadsARow(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    // The first edges have 0 and 1 as their larger ends, which a fresh memory must not seem to
    // hold.
    long[] ends =
        LongStream.concat(LongStream.of(-7, 0, 1, -7), random.longs(2000, -100_000, -50)).toArray();
    Set<Long> leading = new HashSet<>();
    Set<List<Long>> rows = new HashSet<>();
    new Exchange(3)
        .routed(List.of(ends).iterator(), new ToLarger())
        .forEachRemaining(
            sent -> {
              for (int i = 0; i < sent._2().length; i += 2) {
                leading.add(sent._2()[i]);
                rows.add(List.of(sent._2()[i], sent._2()[i + 1]));
              }
            });
    for (int i = 0; i < ends.length; i++) {
      assertThat(
              leading.contains(ends[i])
                  && rows.contains(
                      List.of(Math.min(ends[i], ends[i ^ 1]), Math.max(ends[i], ends[i ^ 1]))))
          .isTrue();
    }
  }
}
