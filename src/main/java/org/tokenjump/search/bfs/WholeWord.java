package org.tokenjump.search.bfs;

import org.tokenjump.search.engine.Bits;

/** On up to 64 vertices the bitset is its own key. */
record WholeWord() implements StateCode {
  @Override
  public long keyOf(int[] tokens) {
    return Bits.of(Long.SIZE, tokens)[0];
  }

  @Override
  public int workPerKey() {
    return 0;
  }

  @Override
  public Cursor cursor() {
    long[] state = new long[1];
    return new Cursor() {
      @Override
      public long[] visit(long key) {
        state[0] = key;
        return state;
      }

      @Override
      public long keyAfter(int from, int rankBefore, int to, int rankAfter) {
        return state[0] ^ 1L << from ^ 1L << to;
      }
    };
  }
}
