package org.tokenjump.search.slide;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Occupancy;

/**
 * Slides a token after those in its way have stepped aside, and those in theirs. What it has done
 * stays when it fails.
 */
final class Shoving {
  private final Graph graph;
  private final SlidingEnds ends;
  private final SplittableRandom random;
  private final IntPredicate usable;

  /** The slides by which tokens have stepped aside, as pairs. */
  private final IntArrayList shoves = new IntArrayList();

  /** The tokens that are waiting for others to step aside. */
  private final BitSet waiting = new BitSet();

  private long work;

  /** A token steps aside only to a usable vertex. */
  Shoving(Graph graph, SlidingEnds ends, SplittableRandom random, IntPredicate usable) {
    this.graph = graph;
    this.ends = ends;
    this.random = random;
    this.usable = usable;
  }

  long work() {
    return work;
  }

  /**
   * Slides the token along a path, which ends on it, to the given position there. Returns whether
   * it got so far.
   */
  boolean pull(int side, IntArrayList path, int from, int to, int depth) {
    int at = from;
    while (at > to
        && advance(
            side,
            path.getInt(at),
            path.getInt(at - 1),
            depth,
            work + 1000L * depth + graph.edgeCount() * 64)) {
      at--;
    }
    return at == to;
  }

  /** Takes back, where it can, each step aside from a vertex that the other side holds. */
  void stepBack(int side) {
    while (!shoves.isEmpty()) {
      int to = shoves.popInt();
      int from = shoves.popInt();
      if (ends.canSlide(side, to, from) && ends.set(1 - side).contains(from)) {
        ends.slide(side, to, from);
      }
    }
  }

  /** Leaves those that have stepped aside where they are. */
  void stay() {
    shoves.clear();
  }

  private boolean advance(int side, int from, int to, int depth, long mostWork) {
    Occupancy set = ends.set(side);
    int[] around = graph.neighbours(to);
    boolean going = work < mostWork;
    waiting.set(from);
    for (int i = 0; going && i < around.length && depth > 0 && set.blockers(to) > 1; i++) {
      going =
          around[i] == from
              || !set.contains(around[i])
              || shove(side, around[i], to, depth - 1, mostWork);
    }
    waiting.clear(from);
    work += 8 + around.length;
    boolean clear = going && ends.canSlide(side, from, to);
    if (clear) {
      ends.slide(side, from, to);
    }
    return clear;
  }

  private boolean shove(int side, int token, int awayFrom, int depth, long mostWork) {
    int best = -1;
    int fewest = Integer.MAX_VALUE;
    int[] around = graph.neighbours(token);
    int first = random.nextInt(around.length);
    for (int i = 0; i < around.length && !waiting.get(token); i++) {
      int to = around[(first + i) % around.length];
      if (to != awayFrom
          && ends.set(side).blockers(to) < fewest
          && usable.test(to)
          && !graph.adjacent(to, awayFrom)) {
        best = to;
        fewest = ends.set(side).blockers(to);
      }
    }
    work += 8L * around.length;
    if (best < 0 || !advance(side, token, best, depth, mostWork)) {
      return false;
    }
    shoves.add(token);
    shoves.add(best);
    return true;
  }
}
