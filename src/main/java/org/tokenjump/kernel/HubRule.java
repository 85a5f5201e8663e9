package org.tokenjump.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Step 3, certified: an independent set of stand-ins, of which only the hubs cover more than a few,
 * replaces every other non-terminal adjacent to all hubs. The proof is in docs/internals/kernel.md.
 */
record HubRule(int tokens, boolean keepLength) {
  private static final int HUBS_PER_ROUND = 4;

  /** How many stand-ins it takes when no vertex but a hub covers more than {@code cover}. */
  long standInsNeeded(int cover) {
    long forVerdict = cover * (2L * tokens - 2) + tokens;
    // A stay lasts at most 2k - 2 moves, so at most 3k - 3 other vertices are occupied during it.
    return keepLength ? Math.max(forVerdict, cover * (3L * tokens - 3) + 1) : forVerdict;
  }

  /** The fewest stand-ins that greedy choice finds among independent common neighbours of hubs. */
  Optional<long[]> standIns(long[] independent, long[] hubs, Coverage coverage) {
    List<Coverage.Cover> covers = coversBesides(hubs, coverage);
    IntArrayList[] coveredBy = new IntArrayList[independent.length];
    Arrays.setAll(coveredBy, unused -> new IntArrayList());
    for (int i = 0; i < covers.size(); i++) {
      for (int member : covers.get(i).members()) {
        coveredBy[member].add(i);
      }
    }
    for (int cover = coverage.otherwise(); standInsNeeded(cover) <= independent.length; cover++) {
      int limit = cover;
      int[] load = new int[covers.size()];
      LongArrayList chosen = new LongArrayList();
      for (int member = 0; member < independent.length; member++) {
        if (coveredBy[member].intStream().allMatch(i -> load[i] < limit)) {
          coveredBy[member].forEach(i -> load[i]++);
          chosen.add(independent[member]);
          if (chosen.size() >= standInsNeeded(cover)) {
            return Optional.of(chosen.toLongArray());
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The vertices that stood most in the way. As anchors they split the class and become hubs. */
  static long[] nextHubs(long[] hubs, Coverage coverage) {
    return coversBesides(hubs, coverage).stream()
        .limit(HUBS_PER_ROUND)
        .mapToLong(Coverage.Cover::vertex)
        .toArray();
  }

  private static List<Coverage.Cover> coversBesides(long[] hubs, Coverage coverage) {
    return coverage.heaviest().stream()
        .filter(cover -> Arrays.binarySearch(hubs, cover.vertex()) < 0)
        .toList();
  }
}
