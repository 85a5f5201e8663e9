package org.tokenjump.kernel;

import java.util.List;
import org.tokenjump.model.Subgraph;

/**
 * All that the rules may ask about a graph. Every answer is small, whatever the size of the graph,
 * so the same rules run on arrays in a task and on a graph spread over a cluster. Vertices are
 * named by 64-bit keys, and sets of keys ascend.
 */
public interface GraphFacts {
  /** About this many vertices, if they can be had more cheaply than a partition; or else none. */
  long[] scatter(int count);

  /**
   * Groups the vertices that are neither anchors nor deleted by their neighbours among the anchors.
   *
   * @param minimumSize smaller classes are counted but not listed
   * @param sampleSize how many members to return of each listed class
   */
  Partition partition(Selection selection, long minimumSize, int sampleSize);

  /** The subgraph on each set. Keys that are not in the graph are left out. */
  List<Subgraph> induced(List<long[]> sets);

  /** Who covers each of these independent sets. */
  List<Coverage> coverage(List<long[]> sets);

  /** The subgraph on the vertices that the selection does not delete. */
  Subgraph survivors(Selection selection);

  /** The largest sample that may be asked for. */
  int sampleLimit();
}
