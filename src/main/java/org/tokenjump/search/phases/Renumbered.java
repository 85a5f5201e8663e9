package org.tokenjump.search.phases;

import java.util.stream.IntStream;
import org.tokenjump.model.MoveList;

/**
 * Shows the shared schedule to a search whose instance has other numbers for the vertices.
 *
 * @param originals for each vertex of that instance, the number that the schedule has for it
 * @param numbers the inverse of that
 */
record Renumbered(SharedSchedule inner, int[] originals, int[] numbers) implements SharedSchedule {
  Renumbered(SharedSchedule inner, int[] originals) {
    this(inner, originals, new int[originals.length]);
    IntStream.range(0, originals.length).forEach(i -> numbers[originals[i]] = i);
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
    inner.offer(MoveList.copyOf(moves.renamed(vertex -> originals[vertex])));
  }

  @Override
  public void noteBound(int phases) {
    inner.noteBound(phases);
  }

  @Override
  public boolean isOpen() {
    return inner.isOpen();
  }
}
