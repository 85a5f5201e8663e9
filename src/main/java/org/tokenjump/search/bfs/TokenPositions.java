package org.tokenjump.search.bfs;

import java.util.Arrays;
import org.tokenjump.model.Budget;
import org.tokenjump.search.engine.Bits;

/**
 * Numbers the k-subsets of n vertices from 0, by the combinatorial number system: the token of rank
 * r on vertex v adds v choose r + 1. No key that ignores the edges is shorter. Where the vertices
 * fit side by side, each in its own bits, they stand so instead, as that is quicker to read.
 */
final class TokenPositions implements StateCode {
  private final int vertices;
  private final int tokens;
  private final int rowLength;
  private final int bitsPerVertex;
  private final boolean sideBySide;

  /**
   * What each rank adds on each vertex that it can have. A margin all round lets a cursor sum the
   * terms of shifted ranks blindly: those of shifts that no move makes cancel out.
   */
  private final long[] terms;

  TokenPositions(int vertices, int tokens, Budget budget) {
    this.vertices = vertices;
    this.tokens = tokens;
    this.rowLength = vertices - tokens + 3;
    budget.reserve(8L * rowLength * (tokens + 2));
    this.terms = new long[rowLength * (tokens + 2)];
    this.bitsPerVertex = Integer.SIZE - Integer.numberOfLeadingZeros(vertices - 1);
    this.sideBySide = (long) tokens * bitsPerVertex <= Long.SIZE;
    if (sideBySide) {
      fillWithShifts();
    } else {
      fillWithBinomials();
    }
  }

  private void fillWithShifts() {
    for (int rank = 0; rank < tokens; rank++) {
      for (int vertex = rank; vertex <= rank + vertices - tokens; vertex++) {
        terms[indexOf(rank, vertex)] = (long) vertex << (rank * bitsPerVertex);
      }
    }
  }

  private void fillWithBinomials() {
    Arrays.fill(terms, 2, rowLength, 1);
    for (int row = rowLength; row < terms.length; row += rowLength) {
      for (int at = row + 2; at < row + rowLength; at++) {
        terms[at] = terms[at - 1] + terms[at - rowLength];
      }
    }
  }

  /** Whether n choose k fits into a long, with a margin for rounding. */
  static boolean fit(int vertices, int tokens) {
    double subsets = 1;
    for (int i = 0; i < Math.min(tokens, vertices - tokens); i++) {
      subsets *= (vertices - i) / (i + 1.0);
    }
    return subsets < 0.99 * Long.MAX_VALUE;
  }

  private int indexOf(int rank, int vertex) {
    return (rank + 1) * rowLength + vertex - rank + 1;
  }

  /** Bisects without a branch, as the processor could not predict one. */
  private int lastTermUpTo(long limit, int rank) {
    int at = indexOf(rank, rank);
    for (int candidates = vertices - tokens + 1; candidates > 1; candidates -= candidates >>> 1) {
      int half = candidates >>> 1;
      at += half & ~(int) ((limit - terms[at + half]) >> 63);
    }
    return at;
  }

  @Override
  public long keyOf(int[] state) {
    long key = 0;
    for (int rank = 0; rank < tokens; rank++) {
      key += terms[indexOf(rank, state[rank])];
    }
    return key;
  }

  @Override
  public int workPerKey() {
    return 2;
  }

  @Override
  public Cursor cursor() {
    return new Sums();
  }

  /**
   * A move shifts the ranks of the tokens that it passes, and running sums give their change at
   * once.
   */
  private final class Sums implements Cursor {
    private final long[] state = new long[Bits.words(vertices)];

    /**
     * What the tokens from this rank up would add more, if each rank were one lower, or one higher.
     */
    private final long[] ifLower = new long[tokens + 1];

    private final long[] ifHigher = new long[tokens + 1];
    private long key;

    @Override
    public long[] visit(long next) {
      key = next;
      Arrays.fill(state, 0);
      long rest = next;
      for (int rank = tokens - 1; rank >= 0; rank--) {
        int at =
            sideBySide
                ? indexOf(rank, (int) (rest >>> (rank * bitsPerVertex)))
                : lastTermUpTo(rest, rank);
        rest -= terms[at];
        Bits.set(state, at - indexOf(rank, 0));
        ifLower[rank] = ifLower[rank + 1] + terms[at - rowLength + 1] - terms[at];
        ifHigher[rank] = ifHigher[rank + 1] + terms[at + rowLength - 1] - terms[at];
      }
      return state;
    }

    @Override
    public long keyAfter(int from, int rankBefore, int to, int rankAfter) {
      long passedDown = ifLower[rankBefore + 1] - ifLower[Math.max(rankBefore, rankAfter) + 1];
      long passedUp = ifHigher[Math.min(rankBefore, rankAfter)] - ifHigher[rankBefore];
      return key
          - terms[indexOf(rankBefore, from)]
          + terms[indexOf(rankAfter, to)]
          + passedDown
          + passedUp;
    }
  }
}
