package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;

/** A partition of the vertices into k cliques. Clique i holds the i-th start token. */
record Cliques(Instance instance, int[] cliqueOf, int[][] members) {
  static Cliques of(Instance instance, int[] cliqueOf) {
    IntArrayList[] lists = new IntArrayList[instance.tokens()];
    Arrays.setAll(lists, unused -> new IntArrayList());
    for (int v = 0; v < cliqueOf.length; v++) {
      lists[cliqueOf[v]].add(v);
    }
    return new Cliques(
        instance,
        cliqueOf,
        Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new));
  }

  Graph graph() {
    return instance.graph();
  }

  int count() {
    return members.length;
  }

  /** The vertex that a state has in each clique. */
  int[] byClique(int[] state) {
    int[] placed = new int[count()];
    for (int vertex : state) {
      placed[cliqueOf[vertex]] = vertex;
    }
    return placed;
  }
}
