package org.tokenjump.search.bfs;

import org.tokenjump.model.Graph;

/** Moves on graphs of up to 64 vertices, whose keys are their bitsets. */
final class OneWordExpander implements Expander {
  private final long[] adjacent = new long[Long.SIZE];

  /** The vertices that a token may reach from afar. */
  private final long jumpTargets;

  OneWordExpander(Graph graph, boolean slides) {
    for (int v = 0; v < graph.vertexCount(); v++) {
      for (int neighbour : graph.neighbours(v)) {
        adjacent[v] |= 1L << neighbour;
      }
    }
    this.jumpTargets = slides ? 0 : -1L >>> (Long.SIZE - graph.vertexCount());
  }

  @Override
  public long expand(long state, long done, Successors out) {
    long once = 0;
    long twice = 0;
    long moving = 0;
    long besideMoving = 0;
    long ranks = ~done;
    for (long tokens = state; tokens != 0; tokens &= tokens - 1, ranks >>>= 1) {
      long around = adjacent[Long.numberOfTrailingZeros(tokens) & 63];
      twice |= once & around;
      once |= around;
      moving |= Long.lowestOneBit(tokens) & -(ranks & 1);
      besideMoving |= around & -(ranks & 1);
    }
    // Going by place spares a branch for each token that has nowhere to go.
    for (long places = besideMoving & ~twice; places != 0; places &= places - 1) {
      add(
          state & ~adjacent[Long.numberOfTrailingZeros(places) & 63],
          Long.lowestOneBit(places),
          out);
    }
    for (long places = jumpTargets & ~once & ~state; places != 0; places &= places - 1) {
      for (long tokens = moving; tokens != 0; tokens &= tokens - 1) {
        add(state ^ Long.lowestOneBit(tokens), Long.lowestOneBit(places), out);
      }
    }
    return 32 + 4L * Long.bitCount(state);
  }

  private static void add(long others, long place, Successors out) {
    out.add(others | place, Long.bitCount(others & (place - 1)));
  }
}
