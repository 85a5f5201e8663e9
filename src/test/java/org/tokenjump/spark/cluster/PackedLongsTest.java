package org.tokenjump.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PackedLongsTest {
  @Property(tries = 300, seed = "1")
  void anyValuesComeBackAsTheyWere(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int shift = random.nextInt(Long.SIZE);
    long[] odd = {0, -1, Long.MIN_VALUE, Long.MAX_VALUE};
    long[] values =
        random
            .longs(random.nextInt(60))
            .map(value -> value % 40 == 0 ? odd[random.nextInt(4)] : value >> shift)
            .toArray();
    assertThat(PackedLongs.unpack(PackedLongs.pack(values))).isEqualTo(values);
  }
}
