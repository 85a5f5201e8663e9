package org.tokenjump.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A graph with two independent sets, each ascending. Their sizes differ only under adding and
 * removing.
 */
public record Instance(Graph graph, int[] start, int[] target) implements Problem {
  public Instance {
    start = sorted(start);
    target = sorted(target);
  }

  /** Why these vertices cannot hold the tokens of one end, if they cannot. */
  public static Optional<String> faultIn(
      Graph graph, String end, int[] tokens, IntFunction<String> label) {
    BitSet occupied = new BitSet();
    for (int token : tokens) {
      if (occupied.get(token)) {
        return Optional.of(repeated(end, label.apply(token)));
      }
      for (int neighbour : graph.neighbours(token)) {
        if (occupied.get(neighbour)) {
          return Optional.of(adjacent(end, label.apply(neighbour), label.apply(token)));
        }
      }
      occupied.set(token);
    }
    return Optional.empty();
  }

  public static String repeated(String end, String vertex) {
    return end + " vertex " + vertex + " is repeated; a vertex holds one token";
  }

  public static String adjacent(String end, String first, String second) {
    return end
        + " vertices "
        + first
        + " and "
        + second
        + " are adjacent; tokens must form an independent set";
  }

  @Override
  public int positions() {
    return graph.vertexCount();
  }

  @Override
  public <R> R match(Function<Instance, R> forTokens, Function<Recolouring, R> forColours) {
    return forTokens.apply(this);
  }

  /** The start vertices that the target lacks. */
  public int[] leaving() {
    return without(start, target);
  }

  /** The target vertices that the start lacks. */
  public int[] arriving() {
    return without(target, start);
  }

  @Override
  public int misplaced() {
    return leaving().length;
  }

  /** The vertices that either end holds, ascending. */
  public int[] terminals() {
    return IntStream.concat(Arrays.stream(start), Arrays.stream(arriving())).sorted().toArray();
  }

  public Instance reversed() {
    return new Instance(graph, target, start);
  }

  private static int[] without(int[] vertices, int[] others) {
    IntArrayList kept = new IntArrayList();
    int at = 0;
    for (int vertex : vertices) {
      while (at < others.length && others[at] < vertex) {
        at++;
      }
      if (at == others.length || others[at] != vertex) {
        kept.add(vertex);
      }
    }
    return kept.toIntArray();
  }

  private static int[] sorted(int[] vertices) {
    int[] copy = vertices.clone();
    Arrays.sort(copy);
    return copy;
  }
}
