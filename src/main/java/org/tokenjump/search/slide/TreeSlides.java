package org.tokenjump.search.slide;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Occupancy;

/**
 * Always finds a sequence on a tree without rigid tokens, of at most quadratic length (Demaine and
 * others, doi:10.1016/j.tcs.2015.07.037). Both ends bring a token to a deepest leaf, which then
 * goes with its parent and siblings. That leaves no token rigid.
 */
final class TreeSlides implements Engine {
  private final Graph graph;
  private final SlidingEnds ends;
  private final IntArrayList byDepth = IntArrayList.of(0);
  private final int[] parent;
  private final BitSet gone = new BitSet();

  /** This holds the parent of each vertex in the current search. */
  private final int[] via;

  /** For a token that can leave away from {@code via}, the neighbour to go to; else -1. */
  private final int[] exit;

  private long work;

  TreeSlides(Instance instance, Budget budget) {
    this.graph = instance.graph();
    this.ends = new SlidingEnds(instance, budget);
    this.parent = new int[graph.vertexCount()];
    this.via = new int[graph.vertexCount()];
    this.exit = new int[graph.vertexCount()];
    via[0] = -1;
    for (int next = 0; next < byDepth.size(); next++) {
      spread(byDepth.getInt(next), byDepth);
    }
    System.arraycopy(via, 0, parent, 0, via.length);
  }

  /** The graph must be connected. */
  static boolean isTree(Graph graph) {
    return graph.edgeCount() == graph.vertexCount() - 1;
  }

  @Override
  public @Nullable Outcome step() {
    work++;
    if (ends.difference() == 0) {
      return new Outcome.Yes(ends.moves(), 0, "tree");
    }
    int leaf = byDepth.popInt();
    if (!gone.get(leaf) && !gone.get(parent[leaf])) {
      bringTo(leaf, 0);
      bringTo(leaf, 1);
      gone.set(parent[leaf]);
    }
    return null;
  }

  @Override
  public long work() {
    return work + ends.work();
  }

  /**
   * The way to the nearest tokens is clear. All of those but one can step back, or two would be
   * rigid.
   */
  private void bringTo(int leaf, int side) {
    Occupancy set = ends.set(side);
    if (set.contains(leaf)) {
      return;
    }
    IntArrayList reached = IntArrayList.of(leaf);
    via[leaf] = -1;
    int gate = leaf;
    for (int next = 1; set.blockers(gate) == 0; next++) {
      spread(gate, reached);
      gate = reached.getInt(next);
    }
    IntArrayList nearest = new IntArrayList();
    set.findBlockers(gate, nearest);
    int mover = -1;
    for (int token : nearest) {
      if (set.blockers(gate) == 1 || !stepBack(token, gate, side)) {
        mover = token;
      }
    }
    for (int at = gate; at >= 0; at = via[at]) {
      ends.slide(side, mover, at);
      mover = at;
    }
  }

  /** Slides a token away from a neighbour, after those in its way. False if it cannot go. */
  private boolean stepBack(int token, int from, int side) {
    Occupancy set = ends.set(side);
    // Tokens and empty vertices alternate here, and each comes after the one that it hangs on.
    IntArrayList order = IntArrayList.of(token);
    via[token] = from;
    for (int next = 0; next < order.size(); next++) {
      int vertex = order.getInt(next);
      exit[vertex] = -1;
      if (set.contains(vertex) || set.contains(via[vertex])) {
        spread(vertex, order);
      }
    }
    IntOpenHashSet shut = new IntOpenHashSet();
    for (int next = order.size() - 1; next >= 0; next--) {
      int vertex = order.getInt(next);
      if (set.contains(vertex) && exit[vertex] < 0) {
        shut.add(via[vertex]);
      } else if (set.contains(via[vertex]) && !shut.contains(vertex)) {
        exit[via[vertex]] = vertex;
      }
    }
    if (exit[token] < 0) {
      return false;
    }
    IntArrayList movers = IntArrayList.of(token);
    for (int next = 0; next < movers.size(); next++) {
      int mover = movers.getInt(next);
      Arrays.stream(graph.neighbours(exit[mover]))
          .filter(v -> v != mover && set.contains(v))
          .forEach(movers::add);
    }
    while (!movers.isEmpty()) {
      ends.slide(side, movers.topInt(), exit[movers.popInt()]);
    }
    return true;
  }

  /** Lists the neighbours that lie further on. */
  private void spread(int vertex, IntArrayList into) {
    for (int neighbour : graph.neighbours(vertex)) {
      if (neighbour != via[vertex] && !gone.get(neighbour)) {
        via[neighbour] = vertex;
        into.add(neighbour);
      }
    }
    work += 4 + 4L * graph.degree(vertex);
  }
}
