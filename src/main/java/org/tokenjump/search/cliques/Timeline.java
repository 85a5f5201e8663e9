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

  /** Spreading moves this much wider than it must makes it rare. */
  private static final long SPREAD = 1 << 16;

  private static final int BYTES_PER_MOVE = 32;

  private final Budget budget;

  /**
   * Each entry has three words side by side, so that one cache miss fetches it: its label, its two
   * options, and its two neighbours.
   */
  private long[] words = new long[3];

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
    return (int) (words[3 * move + 1] >> Integer.SIZE);
  }

  int to(int move) {
    return (int) words[3 * move + 1];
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
    int after = offset < room / 2 ? earlier : previous(later);
    for (int step = 0; step < reach; step++) {
      if (distance(earlier, after) > offset) {
        after = previous(after);
      } else if (next(after) != later && distance(earlier, next(after)) <= offset) {
        after = next(after);
      } else {
        break;
      }
    }
    makeRoomAfter(after);
    if (unused.isEmpty() && entries == words.length / 3) {
      grow(entries + entries / 2);
    }
    int move = unused.isEmpty() ? entries++ : unused.popInt();
    link(after, move, words[3 * after] + gap(after, next(after)) / 2, source, destination);
    return move;
  }

  void remove(int move) {
    connect(previous(move), next(move));
    unused.add(move);
  }

  MoveList moves() {
    MoveList.Builder moves = new MoveList.Builder();
    for (int move = next(ORIGIN); move != ORIGIN; move = next(move)) {
      moves.move(from(move), to(move));
    }
    return moves.build();
  }

  /**
   * Finds the first i-th entry after this one that is far more than i * i later, and spreads out
   * those before it.
   */
  private void makeRoomAfter(int entry) {
    if (gap(entry, next(entry)) > 1) {
      return;
    }
    long count = 1;
    int last = next(entry);
    for (; last != entry && gap(entry, last) / SPREAD <= count * count; count++) {
      last = next(last);
    }
    long step = gap(entry, last) / count;
    long time = words[3 * entry];
    for (int move = next(entry); move != last; move = next(move)) {
      time += step;
      words[3 * move] = time;
    }
  }

  private long distance(int earlier, int later) {
    return (words[3 * later] - words[3 * earlier]) & (SPAN - 1);
  }

  private long gap(int earlier, int later) {
    return earlier == later ? SPAN : distance(earlier, later);
  }

  private void link(int after, int move, long time, int source, int destination) {
    connect(move, next(after));
    connect(after, move);
    words[3 * move] = time;
    words[3 * move + 1] = pack(source, destination);
  }

  private void grow(int capacity) {
    budget.reserve((long) BYTES_PER_MOVE * (capacity - words.length / 3));
    words = Arrays.copyOf(words, 3 * capacity);
  }

  private int next(int entry) {
    return (int) words[3 * entry + 2];
  }

  private int previous(int entry) {
    return (int) (words[3 * entry + 2] >> Integer.SIZE);
  }

  private void connect(int earlier, int later) {
    words[3 * earlier + 2] = pack(previous(earlier), later);
    words[3 * later + 2] = pack(earlier, next(later));
  }

  private static long pack(int high, int low) {
    return (long) high << Integer.SIZE | low;
  }
}
