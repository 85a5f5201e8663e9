package org.tokenjump.check.certificate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;

/** The invariant "tokens stay on all these vertices". */
final class FrozenTokens {
  private FrozenTokens() {}

  static Proven check(Statements in, Instance instance, Independence solver) {
    Graph graph = instance.graph();
    int[] frozen = in.vertices();
    in.require(
        (Deletions.count(instance.start(), frozen) == frozen.length)
            != (Deletions.count(instance.target(), frozen) == frozen.length),
        "just one end must have all these vertices");
    BitSet held = ClosedSets.bitsOf(frozen);
    int[] blockers = new int[graph.vertexCount()];
    Arrays.stream(frozen)
        .flatMap(token -> Arrays.stream(graph.neighbours(token)))
        .forEach(vertex -> blockers[vertex]++);
    int[] open =
        IntStream.range(0, blockers.length)
            .filter(vertex -> blockers[vertex] == 0 && !held.get(vertex))
            .toArray();
    int others = instance.tokens() - frozen.length;
    in.require(
        solver.largest(Shrinking.of(graph, open), others + 1).isEmpty(),
        "the other tokens can leave a vertex free");
    IntStream.range(0, blockers.length)
        .filter(vertex -> blockers[vertex] == 1)
        .forEach(
            destination -> {
              int[] apart =
                  Arrays.stream(open)
                      .filter(vertex -> !graph.adjacent(destination, vertex))
                      .toArray();
              in.require(
                  solver.largest(Shrinking.of(graph, apart), others).isEmpty(),
                  "the other tokens can make way for a slide");
            });
    in.next();
    return Proven.no(held, new BitSet());
  }
}
