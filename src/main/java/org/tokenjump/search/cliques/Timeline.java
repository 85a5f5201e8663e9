package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.tokenjump.model.Budget;
import org.tokenjump.model.MoveList;

/**
 * A list of moves that takes insertions anywhere, and tells in constant time which of two comes
 * first. Each move has a time, and where an insertion finds no free time, a few of the following
 * moves are spread out. That is the order maintenance of Dietz and Sleator (1987), at logarithmic
 * amortised cost.
 */
final class Timeline {
  /** This entry is no move. It stands before the first one, and after the last. */
  static final int ORIGIN = 0;

  /** Times go round a circle of this length. */
  private static final long SPAN = 1L << 62;

  private static final int BYTES_PER_MOVE = 32;

  private final Budget budget;
  private int[] next = new int[1];
  private int[] previous = new int[1];
  private int[] from = new int[1];
  private int[] to = new int[1];
  private long[] label = new long[1];
  private final IntArrayList unused = new IntArrayList();
  private int entries = 1;

  /** The moves become the entries 1, 2 and so on. */
  Timeline(MoveList moves, Budget budget) {
    this.budget = budget;
    grow(moves.size() + 16);
    for (int i = 0; i < moves.size(); i++) {
      link(i, entries++, SPAN / (moves.size() + 1) * (i + 1), moves.from(i), moves.to(i));
    }
  }

  int size() {
    return entries - 1 - unused.size();
  }

  int from(int move) {
    return from[move];
  }

  int to(int move) {
    return to[move];
  }

  long time(int move) {
    return distance(ORIGIN, move);
  }

  /**
   * Inserts a move between two others, near a random time if that is at most so many entries from
   * one of them.
   */
  int insertBetween(
      int earlier, int later, int source, int destination, SplittableRandom random, int reach) {
    long room = gap(earlier, later);
    long offset = random.nextLong(room);
    int after = offset < room / 2 ? earlier : previous[later];
    for (int step = 0; step < reach; step++) {
      if (distance(earlier, after) > offset) {
        after = previous[after];
      } else if (next[after] != later && distance(earlier, next[after]) <= offset) {
        after = next[after];
      } else {
        break;
      }
    }
    makeRoomAfter(after);
    if (unused.isEmpty() && entries == next.length) {
      grow(entries + entries / 2);
    }
    int move = unused.isEmpty() ? entries++ : unused.popInt();
    link(after, move, label[after] + gap(after, next[after]) / 2, source, destination);
    return move;
  }

  void remove(int move) {
    next[previous[move]] = next[move];
    previous[next[move]] = previous[move];
    unused.add(move);
  }

  MoveList moves() {
    MoveList.Builder moves = new MoveList.Builder();
    for (int move = next[ORIGIN]; move != ORIGIN; move = next[move]) {
      moves.move(from[move], to[move]);
    }
    return moves.build();
  }

  /**
   * Finds the first i-th entry after this one that is more than i * i later, and spreads out those
   * before it.
   */
  private void makeRoomAfter(int entry) {
    long count = 1;
    int last = next[entry];
    for (; gap(entry, last) <= count * count; count++) {
      last = next[last];
    }
    long step = gap(entry, last) / count;
    long time = label[entry];
    for (int move = next[entry]; move != last; move = next[move]) {
      time += step;
      label[move] = time;
    }
  }

  private long distance(int earlier, int later) {
    return (label[later] - label[earlier]) & (SPAN - 1);
  }

  private long gap(int earlier, int later) {
    return earlier == later ? SPAN : distance(earlier, later);
  }

  private void link(int after, int move, long time, int source, int destination) {
    next[move] = next[after];
    previous[move] = after;
    previous[next[after]] = move;
    next[after] = move;
    label[move] = time;
    from[move] = source;
    to[move] = destination;
  }

  private void grow(int capacity) {
    budget.reserve((long) BYTES_PER_MOVE * (capacity - next.length));
    next = Arrays.copyOf(next, capacity);
    previous = Arrays.copyOf(previous, capacity);
    from = Arrays.copyOf(from, capacity);
    to = Arrays.copyOf(to, capacity);
    label = Arrays.copyOf(label, capacity);
  }
}
