package org.tokenjump.search.bfs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.StateTable;

/**
 * Breadth-first search from one configuration. The table is the queue, and a layer is a range of
 * it, so a state needs no parent: its predecessor is found by scanning the layer before.
 */
public final class Exploration {
  private final StateTable states;
  private final Expander expander;
  private final IntArrayList layerEnds = IntArrayList.of(1);
  private int cursor;
  private long work;

  Exploration(Graph graph, int[] root, Expander expander, Budget budget) {
    this.states = new StateTable(Bits.words(graph.vertexCount()), budget);
    this.expander = expander;
    states.add(Bits.of(graph.vertexCount(), root));
  }

  /** Visits every configuration that the root can reach, and counts them. */
  public static int countReachable(Graph graph, int[] root, Budget budget) {
    Exploration exploration = new Exploration(graph, root, Expander.of(graph, budget), budget);
    while (exploration.frontierSize() > 0) {
      exploration.expandNext();
    }
    return exploration.states.size();
  }

  StateTable states() {
    return states;
  }

  long work() {
    return work;
  }

  /** All states within this distance of the root are in the table. */
  int depth() {
    return layerEnds.size() - 1;
  }

  int frontierSize() {
    return layerEnds.topInt() - cursor;
  }

  /** Expands one state, and says whether that completed a layer. */
  boolean expandNext() {
    work += expander.expand(states, cursor++);
    if (cursor < layerEnds.topInt()) {
      return false;
    }
    layerEnds.add(states.size());
    return true;
  }

  /** A shortest sequence from a visited state back to the root. */
  MoveList movesToRoot(long[] state) {
    int index = states.indexOf(state);
    int layer = 0;
    while (layer < layerEnds.size() && layerEnds.getInt(layer) <= index) {
      layer++;
    }
    MoveList.Builder moves = new MoveList.Builder();
    long[] current = state.clone();
    long[] earlier = new long[state.length];
    for (; layer > 0; layer--) {
      int candidate = layerEnds.getInt(layer - 1) - 1;
      while (!oneMoveApart(current, states.read(candidate, earlier))
          || !expander.allows(
              Bits.firstMissing(current, earlier), Bits.firstMissing(earlier, current))) {
        candidate--;
      }
      moves.move(Bits.firstMissing(current, earlier), Bits.firstMissing(earlier, current));
      states.read(candidate, current);
    }
    return moves.build();
  }

  private static boolean oneMoveApart(long[] first, long[] second) {
    int differing = 0;
    for (int w = 0; w < first.length; w++) {
      differing += Long.bitCount(first[w] ^ second[w]);
    }
    return differing == 2;
  }
}
