package org.tokenjump.rules;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.search.shorten.ShortestSearch;

/**
 * Adding and removing as jumping on a larger graph, such that lengths carry over whatever the sizes
 * of the ends: d jumps there are 2d moves here, less one for each new vertex. The proof is in
 * docs/internals/rules.md. The ends must differ, and the instance must not be NO.
 */
record Padding(Instance original, Rule rule) implements Restatement {
  @Override
  public Instance jumping(Budget budget) {

    GraphBuilder builder = new GraphBuilder();
    original.graph().forEachEdge((u, v) -> builder.add((int) u, (int) v));
    int[][] ends = {original.start(), original.target()};
    int[][] padded = new int[2][];
    int n = original.graph().vertexCount();
    for (int side = 0; side < 2; side++) {
      int more = newVertices(ends[side], ends[1 - side]);
      padded[side] =
          IntStream.concat(Arrays.stream(ends[side]), IntStream.range(n, n + more)).toArray();
      n += more;
    }
    for (int side = 0; side < 2; side++) {
      int[] own = padded[side];
      if (ends[side].length == rule.atLeast()) {
        IntStream.range(0, n)
            .filter(v -> Arrays.binarySearch(own, v) < 0)
            .forEach(v -> builder.add(own[own.length - 1], v));
      }
    }
    return new Instance(builder.build(n), padded[0], padded[1]);
  }

  @Override
  public Outcome lift(Outcome jumped) {
    int added =
        newVertices(original.start(), original.target())
            + newVertices(original.target(), original.start());
    int vertices = original.positions();
    Bound bound =
        jumped
            .bound()
            .mapValue(jumps -> jumps.shiftLeft(1).subtract(BigInteger.valueOf(added)))
            .mapProof(
                proof ->
                    proof.renamed(
                        v -> v < vertices ? v : Proof.keyOfPlace(0, (int) v - vertices + 1)));
    if (!(jumped instanceof Outcome.Yes yes)
        || yes.moves().longerThan(ShortestSearch.LONGEST + original.tokens() + added)) {
      return new Outcome.Unknown("the padded instance gave no sequence that can be listed", bound);
    }
    MoveList.Builder moves = new MoveList.Builder();
    Changes.ofJumps(yes.moves())
        .forEach(
            (from, to) -> {
              if (Math.max(from, to) < original.graph().vertexCount()) {
                moves.move(from, to);
              }
            });
    return new Outcome.Yes(new Changes(moves.build()), bound, yes.decidedBy());
  }

  /**
   * An end gets an isolated vertex for each token that the other can spare, and a plug if it has
   * none to spare.
   */
  private int newVertices(int[] end, int[] other) {
    return (int) Math.max(0, other.length - rule.atLeast() - 1)
        + (end.length == rule.atLeast() ? 1 : 0);
  }
}
