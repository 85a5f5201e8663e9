package org.tokenjump.search.bfs;

import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.StateTable;

/** Moves on graphs of up to 64 vertices. A note marks tokens by their vertices. */
final class OneWordExpander implements Expander {
  private final long[] adjacent = new long[Long.SIZE];
  private final long vertices;

  OneWordExpander(Graph graph) {
    long all = 0;
    for (int v = 0; v < graph.vertexCount(); v++) {
      all |= 1L << v;
      for (int neighbour : graph.neighbours(v)) {
        adjacent[v] |= 1L << neighbour;
      }
    }
    vertices = all;
  }

  @Override
  public long expand(StateTable states, int index) {
    long state = states.word(index);
    long once = 0;
    long twice = 0;
    for (long tokens = state; tokens != 0; tokens &= tokens - 1) {
      long around = adjacent[Long.numberOfTrailingZeros(tokens)];
      twice |= once & around;
      once |= around;
    }
    long free = vertices & ~once & ~state;
    long lookups = 1;
    for (long tokens = state & ~states.note(index); tokens != 0; tokens &= tokens - 1) {
      long others = state ^ Long.lowestOneBit(tokens);
      long places = free | (adjacent[Long.numberOfTrailingZeros(tokens)] & ~twice);
      lookups += Long.bitCount(places);
      for (; places != 0; places &= places - 1) {
        long place = Long.lowestOneBit(places);
        states.addToNote(states.addWord(others | place), place);
      }
    }
    return lookups * LOOKUP_WORK;
  }
}
