package org.tokenjump.search.slide;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Occupancy;

/**
 * Finds tokens that can never slide. On a forest it finds all of them (Demaine and others,
 * doi:10.1016/j.tcs.2015.07.037).
 */
final class RigidTokens {
  private RigidTokens() {}

  /** The most tokens such that no vertex is beside just one of them, ascending. Linear time. */
  static int[] of(Graph graph, int[] tokens) {
    Occupancy held = new Occupancy(graph, tokens);
    IntArrayList loose =
        IntArrayList.toList(
            IntStream.range(0, graph.vertexCount()).filter(v -> held.blockers(v) == 1));
    IntArrayList blocker = new IntArrayList();
    while (!loose.isEmpty()) {
      held.findBlockers(loose.popInt(), blocker);
      for (int token : blocker) {
        held.remove(token);
        Arrays.stream(graph.neighbours(token))
            .filter(v -> held.blockers(v) == 1)
            .forEach(loose::add);
      }
    }
    return Bits.members(held.bits());
  }
}
