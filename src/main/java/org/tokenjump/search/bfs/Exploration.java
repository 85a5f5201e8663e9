package org.tokenjump.search.bfs;

import java.util.Arrays;
import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;

/**
 * Breadth-first search from one or two ends, layer by layer. There is a side for each of the ends,
 * which must differ, and whose vertices must ascend.
 */
public sealed interface Exploration permits ShardedExploration, BitsetExploration {
  /**
   * Takes the quickest kind. States that do not fit into one word are whole bitsets, unless the
   * search has several threads to itself, which only the sharded table can use.
   */
  static Exploration of(
      Graph graph, List<int[]> ends, boolean slides, boolean parallel, Budget budget) {
    return parallel
            || graph.vertexCount() <= Long.SIZE
            || TokenPositions.fit(graph.vertexCount(), ends.get(0).length)
        ? new ShardedExploration(graph, ends, slides, budget)
        : new BitsetExploration(graph, ends, slides, budget);
  }

  /** Visits every configuration that the root can reach by jumps, and counts them. */
  static long countReachable(Graph graph, int[] root, Budget budget) {
    Exploration exploration =
        of(
            graph,
            List.of(Arrays.stream(root).sorted().toArray()),
            false,
            budget.workers().threads() > 1,
            budget);
    while (exploration.frontierSize(0) > 0) {
      budget.check();
      exploration.expand(0);
    }
    return exploration.states();
  }

  /**
   * Expands some states, and says whether that completed a layer. Until then the side must stay the
   * same.
   */
  boolean expand(int side);

  /** All states within this distance of the side's end have been reached. */
  int depth(int side);

  long frontierSize(int side);

  long states();

  long work();

  /** Whether a move has led from one side to the other. */
  boolean hasMet();

  /**
   * Returns a shortest sequence from the first end to the second, once this side has met the other.
   * The meeting is in the other's frontier, as the two would have met before otherwise.
   */
  MoveList movesBetweenEnds(int growing);
}
