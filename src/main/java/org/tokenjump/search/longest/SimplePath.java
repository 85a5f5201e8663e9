package org.tokenjump.search.longest;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.tokenjump.model.Budget;
import org.tokenjump.model.MoveList;

/**
 * A sequence without repeats, with a cursor that walks along it and can replace what comes next.
 * States go by their hashes: two with one hash only keep each other out.
 */
final class SimplePath {
  static final int UNVISITED = -1;
  static final int BEHIND = -2;

  /** The two lists, the table and its growth, and as much again for the replay. */
  private static final int BYTES_PER_MOVE = 96;

  private final LegalMoves state;
  private final long mostMoves;

  /** This maps the cursor's state, and each after it, to the number of moves that follow it. */
  private final Long2IntOpenHashMap movesLeft = new Long2IntOpenHashMap();

  private LongArrayList behind = new LongArrayList();

  /** The next move is the last. */
  private LongArrayList ahead = new LongArrayList();

  private boolean reversed;

  SimplePath(LegalMoves state, MoveList moves, long mostMoves, Budget budget) {
    this.state = state;
    this.mostMoves = Math.min(mostMoves, Math.min(1 << 29, budget.memoryLeft() / BYTES_PER_MOVE));
    movesLeft.defaultReturnValue(UNVISITED);
    for (int i = moves.size() - 1; i >= 0; i--) {
      ahead.add(LegalMoves.move(moves.from(i), moves.to(i)));
    }
    index();
  }

  int length() {
    return behind.size() + ahead.size();
  }

  /** How much longer it may get. */
  long room() {
    return mostMoves - length();
  }

  int left() {
    return ahead.size();
  }

  /**
   * How many moves follow a state that the cursor has not passed; else one of the two constants.
   */
  int leftAfter(long hash) {
    return movesLeft.get(hash);
  }

  long next() {
    return ahead.topLong();
  }

  /** Moves the cursor on. At either end of the path it turns round. */
  void advance() {
    movesLeft.put(state.hash(), BEHIND);
    behind.add(ahead.topLong());
    state.play(ahead.popLong());
    if (ahead.isEmpty()) {
      LongArrayList empty = ahead;
      ahead = behind;
      behind = empty;
      ahead.replaceAll(LegalMoves::back);
      reversed = !reversed;
      index();
    }
  }

  /**
   * Puts other moves in the place of so many next ones. Both must lead to one state, over none that
   * stays.
   */
  void replace(int count, LongArrayList moves) {
    long hash = state.hash();
    for (int i = 0; i < count; i++) {
      movesLeft.remove(hash);
      hash ^= LegalMoves.changeOf(ahead.popLong());
    }
    for (int i = moves.size() - 1; i >= 0; i--) {
      ahead.add(moves.getLong(i));
      hash ^= LegalMoves.changeOf(moves.getLong(i));
      movesLeft.put(hash, ahead.size());
    }
  }

  MoveList moves() {
    MoveList.Builder moves = new MoveList.Builder();
    for (int i = 0; i < length(); i++) {
      long move = i < behind.size() ? behind.getLong(i) : ahead.getLong(length() - 1 - i);
      moves.move(LegalMoves.from(move), LegalMoves.to(move));
    }
    return reversed ? moves.build().reversed() : moves.build();
  }

  private void index() {
    long hash = state.hash();
    movesLeft.put(hash, ahead.size());
    for (int i = ahead.size() - 1; i >= 0; i--) {
      hash ^= LegalMoves.changeOf(ahead.getLong(i));
      movesLeft.put(hash, i);
    }
  }
}
