package org.tokenjump.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IdIndexTest {
  @Property(tries = 50, seed = "1")
  void idsAreNumberedAsAMapWouldOneByOneAndInBulk(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] pool =
        LongStream.concat(LongStream.of(0, -1, Long.MIN_VALUE), random.longs(random.nextInt(3000)))
            .toArray();
    IdIndex index = new IdIndex(random.nextInt(5));
    Map<Long, Integer> known = new HashMap<>();
    for (int i = 0; i < pool.length; i++) {
      long id = pool[random.nextInt(pool.length)];
      assertThat(index.add(id)).isEqualTo(known.computeIfAbsent(id, unused -> known.size()));
      assertThat(index.idAt(index.numberOf(id))).isEqualTo(id);
    }
    long[] rows = Arrays.stream(pool).flatMap(id -> LongStream.of(id, 7)).toArray();
    assertThat(index.numbersOf(rows, 2))
        .isEqualTo(Arrays.stream(pool).mapToInt(id -> known.getOrDefault(id, -1)).toArray());
  }

  @Test
  void selfLoopsAndUnknownVerticesAreLeftOut() {
    long[] edges = {Long.MIN_VALUE, 1, Long.MAX_VALUE, -1, 3, 3, 3, 4, 3, 4, -1, Long.MAX_VALUE};
    assertThat(IdIndex.edgesOfNumbered(edges, new int[] {0, 0, 0, 0, -1, 0}).toIntArray())
        .containsExactly(0, 1, 3, 5);
  }

  @Test
  void bucketsAscendAndMayBeEmpty() {
    Buckets buckets = new Buckets();
    buckets.add(2, 9);
    buckets.add(0, 5);
    buckets.add(2, -3);
    Buckets.Sorted sorted = buckets.sorted(4);
    assertThat(IntStream.rangeClosed(0, 4).map(sorted::begin)).containsExactly(0, 1, 1, 3, 3);
    assertThat(IntStream.range(0, 3).mapToLong(sorted::at)).containsExactly(5L, -3L, 9L);
  }
}
