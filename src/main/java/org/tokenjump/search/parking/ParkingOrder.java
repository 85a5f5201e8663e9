package org.tokenjump.search.parking;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Recolouring;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.engine.Walk;

/**
 * Gives every instance a sequence, in near-linear time. The target's positions are entered one by
 * one, those with the fewest blockers first, and blockers that have nowhere to go are parked. Among
 * equals the one touched last goes first, so that one region is finished before the next is begun.
 */
public final class ParkingOrder {
  private ParkingOrder() {}

  public static MoveList of(Instance tokens) {
    return of(tokens, ends -> Walk.toMoves(ends, entries(ends)));
  }

  public static MoveList of(Recolouring colours) {
    return of(colours, ends -> recolourings(colours, ends));
  }

  /** Tries from both ends, and returns the sequence that parks fewer. */
  private static MoveList of(Problem problem, Function<Instance, MoveList> order) {
    Instance ends = new Instance(problem.conflictsOfEnds(), problem.start(), problem.target());
    MoveList forward = order.apply(ends);
    MoveList backward = order.apply(ends.reversed()).reversed();
    return Waits.most(problem, backward) < Waits.most(problem, forward) ? backward : forward;
  }

  private static MoveList recolourings(Recolouring colours, Instance ends) {
    Occupancy set = new Occupancy(ends.graph(), ends.start());
    IntArrayList evicted = new IntArrayList();
    MoveList.Builder moves = new MoveList.Builder();
    entries(ends)
        .forEach(
            choice -> {
              int own = ends.start()[colours.vertexOf(choice)];
              int from = set.contains(own) ? own : Moves.NOWHERE;
              set.enter(choice, evicted);
              evicted
                  .intStream()
                  .filter(other -> other != own)
                  .forEach(other -> moves.move(other, Moves.NOWHERE));
              moves.move(from, choice);
            });
    return moves.build();
  }

  private static IntList entries(Instance ends) {
    Graph graph = ends.graph();
    Occupancy set = new Occupancy(graph, ends.start());
    long[] wanted = Bits.of(graph.vertexCount(), ends.target());
    // There is a stack for each number of blockers. A vertex is pushed anew whenever it loses one.
    TreeMap<Integer, IntArrayList> waiting = new TreeMap<>();
    IntConsumer push =
        vertex ->
            waiting.computeIfAbsent(set.blockers(vertex), unused -> new IntArrayList()).add(vertex);
    Arrays.stream(ends.arriving()).forEach(push);
    IntArrayList entries = new IntArrayList();
    IntArrayList evicted = new IntArrayList();
    while (!waiting.isEmpty()) {
      IntArrayList fewest = waiting.firstEntry().getValue();
      int vertex = fewest.popInt();
      if (fewest.isEmpty()) {
        waiting.pollFirstEntry();
      }
      if (!set.contains(vertex)) {
        entries.add(vertex);
        set.enter(vertex, evicted);
        evicted
            .intStream()
            .flatMap(gone -> Arrays.stream(graph.neighbours(gone)))
            .filter(other -> Bits.get(wanted, other) && !set.contains(other))
            .forEach(push);
      }
    }
    return entries;
  }
}
