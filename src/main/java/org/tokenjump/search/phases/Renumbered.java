package org.tokenjump.search.phases;

import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.MoveList;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * Shows the shared schedule to a search that has found a clique for each token, and numbers the
 * vertices by those.
 *
 * @param numbers for each vertex of the schedule, the number that the search has for it
 */
record Renumbered(SharedSchedule inner, CliqueInstance.Restricted cliques, int[] numbers)
    implements SharedSchedule {
  Renumbered(SharedSchedule inner, CliqueInstance.Restricted cliques) {
    this(inner, cliques, new int[cliques.options().length]);
    IntStream.range(0, numbers.length).forEach(i -> numbers[cliques.options()[i]] = i);
  }

  @Override
  public Schedule best() {
    Schedule best = inner.best();
    return new Schedule(
        MoveList.copyOf(best.moves().renamed(vertex -> numbers[vertex])),
        best.sizes(),
        best.overdue(),
        best.together());
  }

  @Override
  public void offer(MoveList moves) {
    inner.offer(MoveList.copyOf(moves.renamed(vertex -> cliques.options()[vertex])));
  }

  @Override
  public void noteBound(Bound phases) {
    inner.noteBound(
        phases.mapProof(
            proof ->
                proof.renamed(vertex -> cliques.options()[(int) vertex]).after(cliques.lines())));
  }

  @Override
  public int bound() {
    return inner.bound();
  }

  @Override
  public boolean hasSpareMoves() {
    return inner.hasSpareMoves();
  }

  @Override
  public boolean isOpen() {
    return inner.isOpen();
  }
}
