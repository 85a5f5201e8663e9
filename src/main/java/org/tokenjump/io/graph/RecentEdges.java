package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * Remembers some of the last edges. A table of exclusions lists each edge once for every colour,
 * and this spares the work for most of those repeats.
 */
final class RecentEdges {
  private static final int SLOTS = 1 << 11;

  /** This holds two ids for each slot. It begins with self-loops, which never count as seen. */
  private final long[] ends = new long[2 * SLOTS];

  /** Notes the edge, and returns whether it surely has been seen. */
  boolean repeats(long first, long second) {
    int at = 2 * ((int) HashCommon.mix(HashCommon.mix(first) + second) & (SLOTS - 1));
    boolean seen = ends[at] == first && ends[at + 1] == second && first != second;
    ends[at] = first;
    ends[at + 1] = second;
    return seen;
  }
}
