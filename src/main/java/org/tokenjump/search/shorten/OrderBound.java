package org.tokenjump.search.shorten;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.StateTable;
import org.tokenjump.search.engine.Walk;

/**
 * A lower bound from the order in which target vertices are first reached. When i of them have
 * been, all their neighbours in the start have moved; each such neighbour beyond i is one move more
 * than the misplaced tokens need. This engine proves, for an excess of 0, 1, 2 and so on, that
 * every order exceeds it at some point. An order without any excess is itself a shortest sequence.
 * That takes time exponential in the misplaced tokens at worst.
 */
public final class OrderBound implements Engine {
  public static final String NAME = "order";

  private final Instance instance;
  private final Budget budget;
  private final int[] arriving;

  /** For each arriving vertex, the leaving ones beside it, and the reverse; both by position. */
  private final int[][] blockersOf;

  private final int[][] blockedBy;
  private final long[] reached;
  private final boolean[] vacated;
  private final int[] blockersLeft;
  private final IntArrayList reachedTrail = new IntArrayList();
  private final IntArrayList vacatedTrail = new IntArrayList();
  private final LongHeapPriorityQueue open = new LongHeapPriorityQueue();
  private StateTable seen;
  private int excess;
  private long work;

  public OrderBound(Instance instance, Budget budget) {
    this.instance = instance;
    this.budget = budget;
    this.arriving = instance.arriving();
    int[] leaving = instance.leaving();
    this.blockersOf = positions(arriving, leaving);
    this.blockedBy = positions(leaving, arriving);
    this.reached = new long[Bits.words(arriving.length)];
    this.vacated = new boolean[leaving.length];
    this.blockersLeft = Arrays.stream(blockersOf).mapToInt(blockers -> blockers.length).toArray();
    this.seen = freshSearch();
  }

  @Override
  public @Nullable Outcome step() {
    if (open.isEmpty()) {
      excess++;
      budget.release(budget.memoryUsed());
      seen = freshSearch();
    }
    int index = (int) open.dequeueLong();
    undoTo(0, 0);
    Bits.forEachMissing(seen.state(index), new long[reached.length], this::reach);
    if (reachedTrail.size() == arriving.length) {
      return excess == 0 ? directSequence(index) : new Outcome.Unknown("an order exists", bound());
    }
    int reachedMark = reachedTrail.size();
    int vacatedMark = vacatedTrail.size();
    for (int next = 0; next < arriving.length; next++) {
      if (!Bits.get(reached, next)
          && vacatedMark + blockersLeft[next] - (reachedMark + 1) <= excess) {
        reachWithFollowers(next);
        int known = seen.size();
        if (seen.add(reached) == known) {
          seen.addToNote(known, ((long) next << 32) | index);
          budget.reserve(16);
          long priority = 4L * (reachedTrail.size() - vacatedTrail.size()) + reachedTrail.size();
          open.enqueue((-priority << 32) | known);
        }
        work += 60;
        undoTo(reachedMark, vacatedMark);
      }
    }
    work += arriving.length;
    return null;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public Bound bound() {
    return excess == 0
        ? Bound.evident(arriving.length)
        : new Bound((long) arriving.length + excess, Proof.counted(NAME, excess));
  }

  private StateTable freshSearch() {
    StateTable table = new StateTable(reached.length, budget);
    table.add(new long[reached.length]);
    open.enqueue(0);
    return table;
  }

  /**
   * A vertex with at most one blocker left adds no excess to any later point, so it goes at once.
   */
  private void reachWithFollowers(int first) {
    int scanned = vacatedTrail.size();
    boolean isFirstStep = reachedTrail.isEmpty();
    reach(first);
    if (isFirstStep) {
      for (int other = 0; other < arriving.length; other++) {
        reachIfCheap(other);
      }
    }
    for (; scanned < vacatedTrail.size(); scanned++) {
      for (int other : blockedBy[vacatedTrail.getInt(scanned)]) {
        reachIfCheap(other);
      }
    }
  }

  private void reachIfCheap(int vertex) {
    if (blockersLeft[vertex] <= 1 && !Bits.get(reached, vertex)) {
      reach(vertex);
    }
  }

  private void reach(int vertex) {
    Bits.set(reached, vertex);
    reachedTrail.add(vertex);
    for (int blocker : blockersOf[vertex]) {
      if (!vacated[blocker]) {
        vacated[blocker] = true;
        vacatedTrail.add(blocker);
        for (int other : blockedBy[blocker]) {
          blockersLeft[other]--;
        }
        work += 3L * blockedBy[blocker].length;
      }
    }
    work += 8 + blockersOf[vertex].length;
  }

  private void undoTo(int reachedMark, int vacatedMark) {
    while (reachedTrail.size() > reachedMark) {
      Bits.flip(reached, reachedTrail.popInt());
    }
    while (vacatedTrail.size() > vacatedMark) {
      int blocker = vacatedTrail.popInt();
      vacated[blocker] = false;
      for (int other : blockedBy[blocker]) {
        blockersLeft[other]++;
      }
    }
  }

  /**
   * Retraces the search. A state's note holds the vertex chosen, above the number of its parent.
   */
  private Outcome directSequence(int index) {
    IntArrayList choices = new IntArrayList();
    for (int at = index; at != 0; at = (int) seen.note(at)) {
      choices.add((int) (seen.note(at) >>> 32));
    }
    undoTo(0, 0);
    while (!choices.isEmpty()) {
      reachWithFollowers(choices.popInt());
    }
    IntArrayList entries =
        new IntArrayList(reachedTrail.intStream().map(position -> arriving[position]).toArray());
    return new Outcome.Yes(Walk.toMoves(instance, entries), arriving.length, NAME);
  }

  private int[][] positions(int[] vertices, int[] among) {
    return Arrays.stream(vertices)
        .mapToObj(
            v ->
                Arrays.stream(instance.graph().neighbours(v))
                    .map(w -> Arrays.binarySearch(among, w))
                    .filter(at -> at >= 0)
                    .toArray())
        .toArray(int[][]::new);
  }
}
