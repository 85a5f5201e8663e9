package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tokenjump.model.Instance;

/** The invariant "each of these disjoint sets of vertices has at most so many tokens". */
final class Fences {
  private final Int2IntOpenHashMap fenceOf = new Int2IntOpenHashMap();
  private final Independence solver;
  private int asked;

  private Fences(Independence solver) {
    this.solver = solver;
    fenceOf.defaultReturnValue(-1);
  }

  static Proven check(Statements in, Instance either, Independence solver) {
    Instance instance = in.from(either);
    Fences fences = new Fences(solver);
    IntArrayList caps = new IntArrayList();
    boolean keepsOut = false;
    for (in.next(); in.is("fence"); in.next()) {
      int cap = in.number(instance.tokens() + 1);
      int[] vertices = in.vertices();
      in.require(vertices.length > 0, "the fence is empty");
      Arrays.stream(vertices)
          .forEach(
              vertex ->
                  in.require(
                      fences.fenceOf.put(vertex, caps.size()) < 0, "a vertex is in two fences"));
      in.require(
          Deletions.count(instance.start(), vertices) <= cap, "the first end exceeds this cap");
      keepsOut |= Deletions.count(instance.target(), vertices) > cap;
      caps.add(cap);
    }
    in.require(keepsOut, "the other end obeys all fences");
    for (; fences.asked < caps.size(); fences.asked++) {
      int[] room = caps.toIntArray();
      room[fences.asked]++;
      Shrinking whole =
          Shrinking.of(
              instance.graph(), IntStream.range(0, instance.graph().vertexCount()).toArray());
      in.require(
          !fences.hasBreach(whole, instance.tokens(), room),
          "a state exceeds fence " + fences.asked + " by one, and obeys the others");
    }
    return Proven.no(new BitSet(), ClosedSets.bitsOf(fences.fenceOf.keySet().toIntArray()));
  }

  /**
   * Whether an independent set of this size fills the asked fence's room exactly, and stays within
   * that of the others.
   */
  private boolean hasBreach(Shrinking graph, int size, int[] room) {
    return solver.nested(
        graph,
        () -> {
          Arrays.stream(graph.vertices())
              .filter(vertex -> fenceOf.containsKey(vertex) && room[fenceOf.get(vertex)] == 0)
              .forEach(graph::delete);
          graph.shrink(fenceOf::containsKey, solver.budget());
          int wanted = size - graph.gain();
          int[] candidates =
              Arrays.stream(graph.vertices())
                  .filter(vertex -> fenceOf.get(vertex) == asked)
                  .toArray();
          if (candidates.length < room[asked]) {
            return false;
          }
          if (room[asked] == 1 && candidates.length > 1) {
            // The one vertex is in one half or the other, and the graph shrinks further without the
            // rest.
            int half = candidates.length / 2;
            return hasBreach(graph.without(Arrays.copyOf(candidates, half)), wanted, room)
                || hasBreach(
                    graph.without(Arrays.copyOfRange(candidates, half, candidates.length)),
                    wanted,
                    room);
          }
          if (room[asked] > 0 && candidates.length == room[asked]) {
            return withVertex(graph, candidates[0], wanted, room);
          }
          Optional<IntSet> found = solver.largest(graph.without(), wanted);
          OptionalInt pivot =
              found.isEmpty() ? OptionalInt.empty() : misfit(found.get(), candidates, room);
          return pivot.isEmpty()
              ? found.isPresent()
              : withVertex(graph, pivot.getAsInt(), wanted, room)
                  || hasBreach(graph.without(pivot.getAsInt()), wanted, room);
        });
  }

  private boolean withVertex(Shrinking graph, int vertex, int size, int[] room) {
    int[] less = room.clone();
    less[fenceOf.get(vertex)]--;
    return hasBreach(graph.beside(vertex), size - 1, less);
  }

  /** A fenced vertex to branch on, unless the set is a breach as it stands. */
  private OptionalInt misfit(IntSet set, int[] candidates, int[] room) {
    int[] left = room.clone();
    for (int vertex : set.toIntArray()) {
      if (fenceOf.containsKey(vertex) && --left[fenceOf.get(vertex)] < 0) {
        return OptionalInt.of(vertex);
      }
    }
    return left[asked] == 0
        ? OptionalInt.empty()
        : Arrays.stream(candidates).filter(vertex -> !set.contains(vertex)).findFirst();
  }
}
