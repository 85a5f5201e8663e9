package org.tokenjump.search.slide;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Proof;

/**
 * Finds tokens that are confined to a set under sliding. A token <i>guards</i> a vertex if all of
 * its cage is on or beside that, and so no other token can land there. Each cage begins as its
 * token's vertex, and takes in each neighbour that no other token guards. One that then guards
 * nothing is dropped. The first slide out of a cage would land on a guarded vertex, so there is
 * none.
 */
final class Cages {
  private final Graph graph;
  private final IntArrayList[] cages;

  /** For each token, the vertices that it guards, ascending. */
  private final int[][] guarded;

  private final int[] guards;

  /** For each vertex, the tokens that have it beside their cage, and are kept off it. */
  private final Int2ObjectOpenHashMap<IntArrayList> keptOff = new Int2ObjectOpenHashMap<>();

  /** Pairs of a token and a vertex that it may be able to enter. */
  private final IntArrayList pending = new IntArrayList();

  private final LongOpenHashSet asked = new LongOpenHashSet();

  Cages(Graph graph, int[] tokens, Budget budget) {
    this.graph = graph;
    this.cages = new IntArrayList[tokens.length];
    this.guarded = new int[tokens.length][];
    this.guards = new int[graph.vertexCount()];
    for (int token = 0; token < tokens.length; token++) {
      cages[token] = new IntArrayList(1);
      guarded[token] =
          IntStream.concat(
                  IntStream.of(tokens[token]), Arrays.stream(graph.neighbours(tokens[token])))
              .sorted()
              .toArray();
      Arrays.stream(guarded[token]).forEach(vertex -> guards[vertex]++);
      ask(token, tokens[token]);
    }
    for (int next = 0; next < pending.size(); next += 2) {
      if (next % 512 == 0) {
        budget.check();
        budget.reserve(256 * 48);
      }
      tryToEnter(pending.getInt(next), pending.getInt(next + 1));
    }
  }

  /** Whether two tokens guard the vertex, so that none is ever there. */
  boolean isShut(int vertex) {
    return guards[vertex] > 1;
  }

  /**
   * Whether the other end cannot be reached: it has a token on a shut vertex, or none in some cage.
   */
  boolean excludes(int[] otherEnd) {
    return Arrays.stream(otherEnd).anyMatch(this::isShut)
        || kept()
            .anyMatch(
                cage ->
                    Arrays.stream(cage)
                        .allMatch(vertex -> Arrays.binarySearch(otherEnd, vertex) < 0));
  }

  Proof proof(boolean ofStart) {
    List<int[]> listed = kept().toList();
    return (out, budget) -> {
      out.line(ofStart ? "cages start" : "cages target");
      listed.forEach(cage -> out.line("cage").vertices(cage));
    };
  }

  /** Each begins with its token's vertex. */
  private Stream<int[]> kept() {
    return IntStream.range(0, cages.length)
        .filter(token -> guarded[token].length > 0)
        .mapToObj(token -> cages[token].toIntArray());
  }

  private void ask(int token, int vertex) {
    if (asked.add((long) token << Integer.SIZE | vertex)) {
      pending.add(token);
      pending.add(vertex);
    }
  }

  private void tryToEnter(int token, int vertex) {
    if (guarded[token].length == 0) {
      return;
    }
    if (guards[vertex] > (Arrays.binarySearch(guarded[token], vertex) >= 0 ? 1 : 0)) {
      keptOff.computeIfAbsent(vertex, unused -> new IntArrayList(2)).add(token);
      return;
    }
    cages[token].add(vertex);
    IntArrayList still = new IntArrayList();
    for (int other : guarded[token]) {
      if (other == vertex || graph.adjacent(vertex, other)) {
        still.add(other);
      } else {
        release(other);
      }
    }
    guarded[token] = still.toIntArray();
    if (!still.isEmpty()) {
      Arrays.stream(graph.neighbours(vertex)).forEach(neighbour -> ask(token, neighbour));
    }
  }

  private void release(int vertex) {
    IntArrayList waiting = --guards[vertex] <= 1 ? keptOff.remove(vertex) : null;
    for (int i = 0; waiting != null && i < waiting.size(); i++) {
      pending.add(waiting.getInt(i));
      pending.add(vertex);
    }
  }
}
