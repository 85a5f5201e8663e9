package org.tokenjump.spark.tokens;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.model.Segment;

/**
 * A stretch in each partition, with their sizes as the driver knows them.
 *
 * @param order the partitions in the order in which their stretches are taken
 */
record DistributedSegment(JavaRDD<Segment> segments, long[] leaving, long[] arriving, int[] order) {
  DistributedSegment(JavaRDD<Segment> segments, long[] leaving, long[] arriving) {
    this(segments, leaving, arriving, IntStream.range(0, leaving.length).toArray());
  }

  long gain() {
    return Arrays.stream(arriving).sum() - Arrays.stream(leaving).sum();
  }

  DistributedSegment reversed() {
    return new DistributedSegment(
        segments.map(Segment::reversed), arriving, leaving, IntArrays.reverse(order.clone()));
  }
}
