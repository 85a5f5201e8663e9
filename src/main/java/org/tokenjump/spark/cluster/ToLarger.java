package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * Sends each edge to its smaller end, and names the larger one by a self-loop. Files mostly list a
 * vertex's edges near each other, so it remembers whom it has named lately, and saves most of
 * those.
 */
final class ToLarger implements Exchange.Pass<long[]> {
  private static final int REMEMBERED = 1 << 15;

  private final long[] named = new long[REMEMBERED];

  ToLarger() {
    // At first no slot may hold an id that belongs there.
    named[slotOf(0)] = 1;
  }

  @Override
  public void accept(long[] ends, Exchange.Router out) {
    for (int i = 0; i < ends.length; i += 2) {
      long smaller = Math.min(ends[i], ends[i + 1]);
      long larger = Math.max(ends[i], ends[i + 1]);
      out.add(smaller, larger);
      named[slotOf(smaller)] = smaller;
      if (named[slotOf(larger)] != larger) {
        named[slotOf(larger)] = larger;
        out.add(larger, larger);
      }
    }
  }

  private static int slotOf(long id) {
    return (int) HashCommon.mix(id) & (REMEMBERED - 1);
  }
}
