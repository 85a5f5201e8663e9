package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Tells which of several sets each vertex is in. It is made for scans that mostly miss. */
final class SetIndex implements Serializable {
  private static final int FILTER_BITS = 1 << 18;
  private static final int[] NOWHERE = {};

  private final Long2ObjectOpenHashMap<int[]> setsOf = new Long2ObjectOpenHashMap<>();
  private final long[] filter = new long[FILTER_BITS / Long.SIZE];

  SetIndex(List<long[]> sets) {
    for (int set = 0; set < sets.size(); set++) {
      for (long vertex : sets.get(set)) {
        int[] before = setsOf.getOrDefault(vertex, NOWHERE);
        int[] after = Arrays.copyOf(before, before.length + 1);
        after[before.length] = set;
        setsOf.put(vertex, after);
        filter[bit(vertex) >>> 6] |= 1L << bit(vertex);
      }
    }
  }

  /** Returns the numbers of the sets in ascending order. */
  int[] setsOf(long vertex) {
    int bit = bit(vertex);
    return (filter[bit >>> 6] & (1L << bit)) == 0 ? NOWHERE : setsOf.getOrDefault(vertex, NOWHERE);
  }

  private static int bit(long vertex) {
    return (int) HashCommon.mix(vertex) & (FILTER_BITS - 1);
  }
}
