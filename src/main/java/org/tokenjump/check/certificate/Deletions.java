package org.tokenjump.check.certificate;

import java.util.Arrays;
import java.util.BitSet;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;

/**
 * Takes vertices away, each time such that a way in the graph before would give one in the graph
 * after.
 */
record Deletions(Statements in, Instance instance, BitSet alive, Independence solver) {
  void checkAll() {
    for (; in.is("dominated") || in.is("full"); in.next()) {
      if (in.is("full")) {
        int[] part = in.vertices();
        requireFull(in, instance, part, solver);
        Arrays.stream(part).forEach(alive::clear);
      } else {
        deleteDominated(in.vertex(), in.vertex());
      }
    }
  }

  void deleteDominated(int vertex, int by) {
    Graph graph = instance.graph();
    in.require(
        count(instance.start(), vertex) + count(instance.target(), vertex) == 0,
        "a vertex of the start or the target cannot be dominated");
    in.require(
        graph.adjacent(vertex, by)
            && Arrays.stream(graph.neighbours(by))
                .allMatch(
                    other -> other == vertex || !alive.get(other) || graph.adjacent(vertex, other)),
        "the second vertex is not a neighbour of the first whose own neighbours the first has too");
    alive.clear(vertex);
  }

  /** Both ends have as many tokens on these vertices as fit there. */
  static void requireFull(Statements in, Instance instance, int[] part, Independence solver) {
    int tokens = count(instance.start(), part);
    in.require(
        tokens == count(instance.target(), part),
        "the two ends have different numbers of tokens here");
    in.require(
        solver.largest(Shrinking.of(instance.graph(), part), tokens + 1).isEmpty(),
        "these vertices have room for more than " + tokens + " tokens");
  }

  static int count(int[] end, int... vertices) {
    return (int)
        Arrays.stream(vertices).filter(vertex -> Arrays.binarySearch(end, vertex) >= 0).count();
  }
}
