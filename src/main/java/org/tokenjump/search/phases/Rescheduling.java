package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Objective;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;

/**
 * Saves phases among plain jumps by {@link Pairing} the schedule's moves anew, forwards and
 * backwards in turn, with some chance in the order of the departures. Each pass takes that order
 * from the one before, as forward-backward improvement does in project scheduling (Li and Willis,
 * 1992).
 */
final class Rescheduling implements Engine {
  private final Instance instance;
  private final int[] parking;
  private final int[] withSpare;
  private final SplittableRandom random;
  private final SharedSchedule shared;

  /** This touches no spare vertex, so that each pass may use them all. */
  private Schedule current;

  private boolean backwards;
  private long work;

  Rescheduling(
      Instance instance,
      int places,
      SharedSchedule shared,
      SplittableRandom random,
      Budget budget) {
    Schedule first = shared.best();
    long degrees =
        IntStream.range(0, first.moves().size())
            .map(first.moves()::to)
            .filter(to -> to != Moves.NOWHERE)
            .mapToLong(instance.graph()::degree)
            .sum();
    budget.reserve(
        300L * (first.moves().size() + instance.tokens())
            + 12 * degrees
            + 8L * instance.positions());
    this.instance = instance;
    this.current = first;
    this.random = random;
    this.shared = shared;
    this.parking = IntStream.range(0, places).map(unused -> Moves.NOWHERE).toArray();
    this.withSpare =
        IntStream.concat(Arrays.stream(parking), spareVertices(first.moves())).toArray();
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public @Nullable Outcome step() {
    MoveList moves = backwards ? current.moves().reversed() : current.moves();

    boolean usesSpare = withSpare.length > parking.length && random.nextBoolean();
    Pairing pairing =
        new Pairing(
            instance.graph(),
            backwards ? instance.target() : instance.start(),
            moves,
            usesSpare ? withSpare : parking,
            Urgencies.shaken(instance.graph(), moves, random));
    Schedule found =
        pairing
            .play(current.phases())
            .map(schedule -> backwards ? schedule.reversed() : schedule)
            .orElse(current);
    current = usesSpare ? current : found;
    if (Objective.FEWEST_PHASES.prefers(found, shared.best())) {
      shared.offer(found.moves());
    }
    work += pairing.work();
    backwards = !backwards;
    return null;
  }

  /**
   * Finds independent vertices, at most one for each token, that are beside nothing that the moves
   * or the ends touch.
   */
  private IntStream spareVertices(MoveList moves) {
    Graph graph = instance.graph();
    BitSet touched = new BitSet();
    Arrays.stream(instance.start()).forEach(touched::set);
    IntStream.range(0, moves.size())
        .map(moves::to)
        .filter(to -> to != Moves.NOWHERE)
        .forEach(touched::set);
    IntArrayList spare = new IntArrayList();
    for (int vertex = 0;
        vertex < graph.vertexCount() && spare.size() < instance.tokens();
        vertex++) {
      if (!touched.get(vertex) && Arrays.stream(graph.neighbours(vertex)).noneMatch(touched::get)) {
        touched.set(vertex);
        spare.add(vertex);
      }
    }
    return spare.intStream();
  }
}
