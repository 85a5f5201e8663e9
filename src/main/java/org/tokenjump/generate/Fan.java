package org.tokenjump.generate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.tokenjump.model.EdgeSink;

/**
 * Instances that reach Step 3. Two hubs, which hold start tokens, are adjacent to a long spine,
 * where two target vertices lie. Further tokens sit on separate edges. One more edge, without a
 * token, lets a hub's token step aside, and makes the answer YES; without it the hubs are frozen.
 *
 * @param reach how far along the spine edges go: the graph is planar for 1, and has no K(3, 2 reach
 *     + 1)
 */
record Fan(long vertices, int tokens, int reach, boolean escape) implements Family {
  Fan {
    Recipe.require(tokens >= 2, "a fan needs at least 2 tokens");
    Recipe.require(
        vertices >= 2L * tokens + 2L * reach + 4,
        "a fan with "
            + tokens
            + " tokens needs at least "
            + (2L * tokens + 2L * reach + 4)
            + " vertices");
  }

  @Override
  public void edges(long first, long last, EdgeSink sink) {
    for (long v = first; v <= last; v++) {
      if (v >= spine()) {
        sink.edge(1, v);
        sink.edge(2, v);
        for (long u = Math.max(spine(), v - reach); u < v; u++) {
          sink.edge(u, v);
        }
      } else if (v > 2 && v % 2 == 0) {
        sink.edge(v - 1, v);
      }
    }
  }

  @Override
  public TokenSets place(int count, SplittableRandom random) {
    long[] start = new long[tokens];
    long[] target = new long[tokens];
    Arrays.setAll(start, i -> i < 2 ? i + 1 : 2L * i - 1);
    Arrays.setAll(target, i -> 2L * i);
    target[0] = random.nextLong(spine(), vertices - reach);
    target[1] = random.nextLong(target[0] + reach + 1, vertices + 1);
    return new TokenSets(start, target);
  }

  private long spine() {
    return 2L * tokens - 1 + (escape ? 2 : 0);
  }
}
