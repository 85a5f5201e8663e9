package org.tokenjump.search.bfs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.StateTable;

/**
 * Moves on graphs of any size. A neighbourhood is stored as its non-zero words only, so a large
 * sparse graph needs no n by n matrix. A note marks the first 64 tokens, by their rank in the
 * state.
 */
final class MultiWordExpander implements Expander {
  private final int[] rowStart;
  private final int[] rowWord;
  private final long[] rowBits;
  private final long[] vertices;
  private final long[] state;
  private final long[] once;
  private final long[] twice;
  private final long[] free;
  private final int[] rankBefore;
  private final IntArrayList tokens = new IntArrayList();
  private final IntArrayList freeWords = new IntArrayList();

  MultiWordExpander(Graph graph, Budget budget) {
    int n = graph.vertexCount();
    int words = Bits.words(n);
    int mostEntries = (int) Math.min(2 * graph.edgeCount(), (long) n * words);
    budget.reserve(12L * mostEntries + 4L * n);
    rowStart = new int[n + 1];
    rowWord = new int[mostEntries];
    rowBits = new long[mostEntries];
    vertices = new long[words];
    int end = 0;
    for (int v = 0; v < n; v++) {
      Bits.set(vertices, v);
      for (int neighbour : graph.neighbours(v)) {
        if (end == rowStart[v] || rowWord[end - 1] != neighbour >>> 6) {
          rowWord[end++] = neighbour >>> 6;
        }
        rowBits[end - 1] |= 1L << neighbour;
      }
      rowStart[v + 1] = end;
    }
    state = new long[words];
    once = new long[words];
    twice = new long[words];
    free = new long[words];
    rankBefore = new int[words];
  }

  @Override
  public long expand(StateTable states, int index) {
    states.read(index, state);
    long work = findCover();
    long done = states.note(index);
    long lookups = 1;
    for (int rank = 0; rank < tokens.size(); rank++) {
      if (rank < Long.SIZE && (done & (1L << rank)) != 0) {
        continue;
      }
      int token = tokens.getInt(rank);
      Bits.flip(state, token);
      for (int i = 0; i < freeWords.size(); i++) {
        lookups += place(states, token, freeWords.getInt(i), free[freeWords.getInt(i)]);
      }
      for (int i = rowStart[token]; i < rowStart[token + 1]; i++) {
        lookups += place(states, token, rowWord[i], rowBits[i] & ~twice[rowWord[i]]);
      }
      Bits.flip(state, token);
    }
    return work + lookups * (LOOKUP_WORK + 4L * state.length);
  }

  private long findCover() {
    long work = 0;
    tokens.clear();
    Arrays.fill(once, 0);
    Arrays.fill(twice, 0);
    for (int w = 0; w < state.length; w++) {
      rankBefore[w] = tokens.size();
      for (long word = state[w]; word != 0; word &= word - 1) {
        int token = (w << 6) + Long.numberOfTrailingZeros(word);
        tokens.add(token);
        for (int i = rowStart[token]; i < rowStart[token + 1]; i++) {
          twice[rowWord[i]] |= once[rowWord[i]] & rowBits[i];
          once[rowWord[i]] |= rowBits[i];
        }
        work += 4 + 3L * (rowStart[token + 1] - rowStart[token]);
      }
    }
    freeWords.clear();
    for (int w = 0; w < state.length; w++) {
      free[w] = vertices[w] & ~once[w] & ~state[w];
      if (free[w] != 0) {
        freeWords.add(w);
      }
    }
    return work;
  }

  /** Puts the lifted token on each of the places in one word. */
  private int place(StateTable states, int lifted, int w, long places) {
    long others = state[w];
    int below = rankBefore[w] - (lifted >>> 6 < w ? 1 : 0);
    for (long left = places; left != 0; left &= left - 1) {
      long place = Long.lowestOneBit(left);
      state[w] = others | place;
      int rank = below + Long.bitCount(others & (place - 1));
      states.addToNote(states.add(state), rank < Long.SIZE ? 1L << rank : 0);
    }
    state[w] = others;
    return Long.bitCount(places);
  }
}
