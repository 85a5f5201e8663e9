package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;

/**
 * Shakes the order of a sequence's departures for a {@link Pairing}: each by a little, or those of
 * a few places together by a lot.
 */
final class Urgencies {
  private static final int MOST_PLACES = 4;
  private static final int LARGEST_SCALE = 10;

  /** Once in so many times, all departures are shaken. */
  private static final int ONE_IN = 4;

  private Urgencies() {}

  static IntUnaryOperator shaken(Graph graph, MoveList moves, SplittableRandom random) {
    if (random.nextInt(ONE_IN) == 0) {
      int noise = 1 + random.nextInt(1 + (moves.size() >> random.nextInt(1, 8)));
      return move -> move + random.nextInt(noise);
    }
    Int2IntOpenHashMap shifts = new Int2IntOpenHashMap();
    for (int places = random.nextInt(1, MOST_PLACES + 1); places > 0; places--) {
      int move = random.nextInt(moves.size());
      int shift = random.nextInt(-moves.size(), moves.size()) >> random.nextInt(4);
      int[] centre = {Math.max(moves.from(move), moves.to(move))};
      Arrays.stream(graph.nearest(centre, 4 << random.nextInt(LARGEST_SCALE)))
          .forEach(vertex -> shifts.put(vertex, shift));
    }
    return move -> move + shifts.get(moves.from(move));
  }
}
