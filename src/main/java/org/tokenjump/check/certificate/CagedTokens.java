package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;

/** The lines {@code cages} and {@code cage}: sets that tokens of one end never slide out of. */
final class CagedTokens {
  private final Instance instance;
  private final List<int[]> cages = new ArrayList<>();

  /** For each vertex, the cages that lie wholly on or beside it. */
  private final Map<Integer, List<Integer>> guards = new HashMap<>();

  /** Reads and confirms the lines, and stops on the one after them. */
  CagedTokens(Statements in, Instance ends, Budget budget) {
    this.instance = in.from(ends);
    BitSet uncaged = ClosedSets.bitsOf(instance.start());
    for (in.next(); in.is("cage"); in.next()) {
      int[] cage = in.vertices();
      in.require(
          cage.length > 0 && uncaged.get(cage[0]),
          "a cage begins with a token of this end that has no other");
      uncaged.clear(cage[0]);
      budget.reserve(64L * (cage.length + instance.graph().degree(cage[0])));
      IntStream.concat(IntStream.of(cage[0]), Arrays.stream(instance.graph().neighbours(cage[0])))
          .filter(
              vertex ->
                  Arrays.stream(cage)
                      .allMatch(own -> own == vertex || instance.graph().adjacent(own, vertex)))
          .forEach(
              vertex ->
                  guards.computeIfAbsent(vertex, unused -> new ArrayList<>()).add(cages.size()));
      cages.add(cage);
    }
    for (int i = 0; i < cages.size(); i++) {
      budget.check();
      in.require(isClosed(i), "a token can slide out of cage " + (i + 1) + " above");
    }
  }

  boolean excludeOtherEnd() {
    return Arrays.stream(instance.target()).anyMatch(this::isShut)
        || cages.stream().anyMatch(cage -> Deletions.count(instance.target(), cage) == 0);
  }

  int[] withoutShut() {
    return IntStream.range(0, instance.positions()).filter(vertex -> !isShut(vertex)).toArray();
  }

  Proven no() {
    return Proven.no(
        new BitSet(), ClosedSets.bitsOf(cages.stream().flatMapToInt(Arrays::stream).toArray()));
  }

  private boolean isShut(int vertex) {
    return guards.getOrDefault(vertex, List.of()).size() > 1;
  }

  private boolean isClosed(int cage) {
    IntOpenHashSet inside = new IntOpenHashSet(cages.get(cage));
    return inside
        .intStream()
        .flatMap(vertex -> Arrays.stream(instance.graph().neighbours(vertex)))
        .allMatch(
            exit ->
                inside.contains(exit)
                    || guards.getOrDefault(exit, List.of()).stream()
                        .anyMatch(other -> other != cage));
  }
}
