package org.tokenjump.search.independence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.tokenjump.model.Graph;

/**
 * What the rules of {@link ReducibleGraph} leave of a graph. Each independent set of it stands for
 * one of the whole graph with {@link #gain} more vertices.
 *
 * @param origin for each vertex, the one that it was in the whole graph; ascending
 * @param taken the vertices that the rules put into the set
 * @param folds triples: a vertex of degree 2, the neighbour that lives on, and the other one
 */
record Core(Graph graph, int[] origin, IntArrayList taken, IntArrayList folds) {
  int gain() {
    return taken.size() + folds.size() / 3;
  }

  BitSet lift(BitSet set) {
    BitSet lifted = new BitSet();
    for (int v = set.nextSetBit(0); v >= 0; v = set.nextSetBit(v + 1)) {
      lifted.set(origin[v]);
    }
    taken.forEach(lifted::set);
    for (int i = folds.size() - 3; i >= 0; i -= 3) {
      lifted.set(folds.getInt(lifted.get(folds.getInt(i + 1)) ? i + 2 : i));
    }
    return lifted;
  }

  /** A value for each vertex of the whole graph, for those of the core. */
  int[] restrict(int[] values) {
    int[] restricted = new int[origin.length];
    for (int v = 0; v < origin.length; v++) {
      restricted[v] = values[origin[v]];
    }
    return restricted;
  }
}
