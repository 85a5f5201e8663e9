package org.tokenjump.search.bfs;

import java.util.Arrays;

/** Moves on graphs of any size. */
final class MultiWordExpander implements Expander {
  private final int[] rowStart;
  private final int[] rowWord;
  private final long[] rowBits;
  private final long[] vertices;
  private final boolean slides;
  private final StateCode.Cursor cursor;
  private final long[] once;
  private final long[] twice;
  private final int[] rankBefore;
  private final int[] tokens;
  private final int[] freeWords;
  private int freeCount;

  MultiWordExpander(Neighbourhoods graph, int tokens, boolean slides, StateCode.Cursor cursor) {
    this.rowStart = graph.rowStart;
    this.rowWord = graph.rowWord;
    this.rowBits = graph.rowBits;
    this.vertices = graph.vertices;
    this.slides = slides;
    this.cursor = cursor;
    this.once = new long[vertices.length];
    this.twice = new long[vertices.length];
    this.rankBefore = new int[vertices.length];
    this.tokens = new int[tokens];
    this.freeWords = new int[vertices.length];
  }

  @Override
  public long expand(long key, long done, Successors out) {
    long[] state = cursor.visit(key);
    long work = findCover(state);
    for (int rank = 0; rank < tokens.length; rank++) {
      if (rank < Long.SIZE && (done & 1L << rank) != 0) {
        continue;
      }
      int token = tokens[rank];
      for (int i = 0; i < freeCount; i++) {
        int w = freeWords[i];
        place(state, rank, w, vertices[w] & ~once[w] & ~state[w], out);
      }
      for (int i = rowStart[token]; i < rowStart[token + 1]; i++) {
        place(state, rank, rowWord[i], rowBits[i] & ~twice[rowWord[i]], out);
      }
    }
    return work;
  }

  private long findCover(long[] state) {
    Arrays.fill(once, 0);
    Arrays.fill(twice, 0);
    long work = 32 + 4L * state.length;
    int rank = 0;
    for (int w = 0; w < state.length; w++) {
      rankBefore[w] = rank;
      for (long word = state[w]; word != 0; word &= word - 1) {
        int token = (w << 6) + Long.numberOfTrailingZeros(word);
        tokens[rank++] = token;
        for (int i = rowStart[token]; i < rowStart[token + 1]; i++) {
          twice[rowWord[i]] |= once[rowWord[i]] & rowBits[i];
          once[rowWord[i]] |= rowBits[i];
        }
        work += 4 + 3L * (rowStart[token + 1] - rowStart[token]);
      }
    }
    freeCount = 0;
    for (int w = 0; w < state.length && !slides; w++) {
      if ((vertices[w] & ~once[w] & ~state[w]) != 0) {
        freeWords[freeCount++] = w;
      }
    }
    return work;
  }

  /** Puts the token of a rank on each of the places in one word. */
  private void place(long[] state, int rank, int w, long places, Successors out) {
    int from = tokens[rank];
    for (long left = places; left != 0; left &= left - 1) {
      int to = (w << 6) + Long.numberOfTrailingZeros(left);
      int below = rankBefore[w] + Long.bitCount(state[w] & (Long.lowestOneBit(left) - 1));
      int rankAfter = below - (from < to ? 1 : 0);
      out.add(cursor.keyAfter(from, rank, to, rankAfter), rankAfter);
    }
  }
}
