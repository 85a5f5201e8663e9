package org.tokenjump.generate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.tokenjump.model.EdgeSink;

/**
 * The Chinese rings puzzle, with two tokens for each ring. A ring turns over in three moves through
 * its gate, which is free only while the ring before is on and all earlier ones are off. Turning on
 * the last of r rings alone takes 3 (2^r - 1) moves.
 */
record Chain(int tokens) implements Family {
  private static final int LATCH_OFF = 1;
  private static final int LATCH_ON = 2;
  private static final int OFF = 3;
  private static final int ON = 4;
  private static final int GATE = 5;
  private static final int[][] RING = {
    {LATCH_OFF, LATCH_ON}, {OFF, ON}, {OFF, GATE}, {ON, GATE}, {LATCH_OFF, ON}, {LATCH_ON, OFF}
  };

  Chain {
    Recipe.require(
        tokens >= 2 && tokens <= 1000 && tokens % 2 == 0,
        "a chain needs an even number of tokens from 2 to 1000");
  }

  @Override
  public long vertices() {
    return 5L * (tokens / 2);
  }

  /** The largest chain fits in one block. */
  @Override
  public void edges(long first, long last, EdgeSink sink) {
    for (long ring = 0; ring < vertices(); ring += 5) {
      for (int[] edge : RING) {
        sink.edge(ring + edge[0], ring + edge[1]);
      }
      for (long earlier = 0; earlier < ring; earlier += 5) {
        sink.edge(earlier + (earlier == ring - 5 ? OFF : ON), ring + GATE);
        sink.edge(earlier + GATE, ring + GATE);
      }
    }
  }

  @Override
  public TokenSets place(int count, SplittableRandom random) {
    long[] start = new long[tokens];
    Arrays.setAll(start, i -> 5L * (i / 2) + (i % 2 == 0 ? LATCH_OFF : OFF));
    long[] target = start.clone();
    target[tokens - 2] += LATCH_ON - LATCH_OFF;
    target[tokens - 1] += ON - OFF;
    return new TokenSets(start, target);
  }
}
