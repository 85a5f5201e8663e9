package org.tokenjump.search.open;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Recolouring;
import org.tokenjump.search.waiting.FeedbackSet;
import org.tokenjump.search.waiting.Waiting;

/**
 * The vertices that every plan with open ends has to move: those that may not stay, those in the
 * way of a fixed target, and one of each two that clash at the start.
 *
 * @param forced the vertices of the first two kinds
 * @param cover a light set that has one of each two other vertices that clash
 * @param bound on the prices of all vertices that move
 */
public record ForcedMoves(BitSet forced, int[] cover, Bound bound) {
  private static final long COVER_WORK = 2_000_000_000;

  public static ForcedMoves of(Recolouring problem, Budget budget) {
    BitSet forced = new BitSet();
    for (int vertex = 0; vertex < problem.tokens(); vertex++) {
      if (problem.mustMove(vertex)) {
        forced.set(vertex);
      }
      if (problem.target()[vertex] >= 0) {
        problem.forEachClash(
            problem.target()[vertex], problem.start(), held -> forced.set(problem.vertexOf(held)));
      }
    }
    int[] staying =
        IntStream.range(0, problem.tokens())
            .map(vertex -> forced.get(vertex) ? Moves.NOWHERE : problem.start()[vertex])
            .toArray();
    int[][] clashes = new int[staying.length][];
    IntArrayList row = new IntArrayList();
    for (int vertex = 0; vertex < staying.length; vertex++) {
      row.clear();
      if (staying[vertex] >= 0) {
        problem.forEachClash(staying[vertex], staying, held -> row.add(problem.vertexOf(held)));
      }
      clashes[vertex] = row.toIntArray();
    }
    // A clash is a cycle of two, so a feedback set is a vertex cover.
    FeedbackSet cover =
        FeedbackSet.of(new Waiting(clashes), problem.columns()::price, COVER_WORK, budget);
    return new ForcedMoves(
        forced,
        cover.members(),
        new Bound(
            cover.bound().capped() + forced.stream().mapToLong(problem.columns()::price).sum(),
            cover
                .bound()
                .proof()
                .renamed(vertex -> problem.positionOf((int) vertex))
                .after(Proof.line("clashes"))));
  }
}
