package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.tokenjump.solver.Changeover;

/**
 * A small random change-over in plain terms, with breadth-first search over its colourings as the
 * oracle. Vertices count from 0.
 */
public record Colourings(
    List<List<Integer>> allowed,
    List<List<Integer>> gaps,
    Set<List<Integer>> pairs,
    List<Integer> start,
    List<Integer> target) {
  /** The three ways in which a graph file can state conflicts. */
  public enum ConflictKind {
    NEIGHBOURS,
    GAPS,
    PAIRS
  }

  /**
   * The gaps are triples of two vertices and a number, and the pairs are a vertex, a colour, a
   * vertex and a colour.
   */
  public static Colourings random(ConflictKind kind, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(3, 7);
    int colours = random.nextInt(3, kind == ConflictKind.GAPS ? 7 : 5);
    List<Integer> start = random.ints(n, 1, colours + 1).boxed().toList();
    List<Integer> target = random.ints(n, 1, colours + 1).boxed().toList();
    List<List<Integer>> allowed =
        IntStream.range(0, n)
            .mapToObj(
                v ->
                    IntStream.rangeClosed(1, colours)
                        .filter(
                            c -> c == start.get(v) || c == target.get(v) || random.nextInt(4) > 0)
                        .boxed()
                        .toList())
            .toList();
    Colourings drawn =
        new Colourings(
            new ArrayList<>(allowed), new ArrayList<>(), new LinkedHashSet<>(), start, target);
    double density = random.nextDouble(0.3, 1);
    for (int v = 0; v < n; v++) {
      for (int u = 0; u < v; u++) {
        int room =
            Math.min(
                Math.abs(start.get(u) - start.get(v)), Math.abs(target.get(u) - target.get(v)));
        if (kind == ConflictKind.PAIRS) {
          drawn.excludeSome(u, v, colours, density / 2, random);
        } else if (room > 0 && random.nextDouble() < density + 0.3) {
          drawn.gaps.add(
              List.of(u, v, kind == ConflictKind.GAPS ? random.nextInt(1, room + 1) : 1));
        }
      }
    }
    return drawn;
  }

  private void excludeSome(int u, int v, int colours, double chance, SplittableRandom random) {
    for (int a = 1; a <= colours; a++) {
      for (int b = 1; b <= colours; b++) {
        boolean inAnEnd =
            (start.get(u) == a && start.get(v) == b) || (target.get(u) == a && target.get(v) == b);
        if (!inAnEnd && random.nextDouble() < chance) {
          pairs.add(List.of(u, a, v, b));
        }
      }
    }
  }

  public boolean isProper(List<Integer> colouring) {
    return IntStream.range(0, start.size()).allMatch(v -> allowed.get(v).contains(colouring.get(v)))
        && gaps.stream()
            .allMatch(
                gap ->
                    Math.abs(colouring.get(gap.get(0)) - colouring.get(gap.get(1))) >= gap.get(2))
        && pairs.stream()
            .noneMatch(
                pair ->
                    colouring.get(pair.get(0)).equals(pair.get(1))
                        && colouring.get(pair.get(2)).equals(pair.get(3)));
  }

  public int distance() {
    Map<List<Integer>, Integer> distance = new HashMap<>(Map.of(start, 0));
    Deque<List<Integer>> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty() && !distance.containsKey(target)) {
      List<Integer> colouring = queue.remove();
      for (int v = 0; v < start.size(); v++) {
        for (int colour : allowed.get(v)) {
          List<Integer> next = new ArrayList<>(colouring);
          next.set(v, colour);
          if (!distance.containsKey(next) && isProper(next)) {
            distance.put(next, distance.get(colouring) + 1);
            queue.add(next);
          }
        }
      }
    }
    return distance.getOrDefault(target, Oracle.UNREACHABLE);
  }

  /** Says whether the answer is no, needs a detour, or is direct. */
  public String kindOfCase() {
    int distance = distance();
    long misplaced =
        IntStream.range(0, start.size()).filter(v -> !start.get(v).equals(target.get(v))).count();
    return distance == Oracle.UNREACHABLE ? "no" : distance > misplaced ? "detour" : "direct";
  }

  /** Fails unless each move, as a vertex and two colours, is legal, and they lead to the target. */
  public void replay(List<List<Integer>> moves) {
    List<Integer> colouring = new ArrayList<>(start);
    for (List<Integer> move : moves) {
      assertThat(colouring.set(move.get(0), move.get(2)))
          .isEqualTo(move.get(1))
          .isNotEqualTo(move.get(2));
      assertThat(isProper(colouring)).as("%s after %s", this, move).isTrue();
    }
    assertThat(colouring).isEqualTo(target);
  }

  public Changeover<Integer, Integer> changeover() {
    SimpleGraph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, start.size()).forEach(graph::addVertex);
    gaps.stream()
        .filter(gap -> gap.get(2) == 1)
        .forEach(gap -> graph.addEdge(gap.get(0), gap.get(1)));
    Changeover<Integer, Integer> changeover =
        Changeover.of(graph, byVertex(start), byVertex(target));
    graph.vertexSet().forEach(v -> changeover.allow(v, allowed.get(v)));
    gaps.stream()
        .filter(gap -> gap.get(2) > 1)
        .forEach(gap -> changeover.requireGap(gap.get(0), gap.get(1), gap.get(2)));
    pairs.forEach(pair -> changeover.exclude(pair.get(0), pair.get(1), pair.get(2), pair.get(3)));
    return changeover;
  }

  public String graphCsv(ConflictKind kind) {
    Stream<List<Integer>> rows =
        kind == ConflictKind.PAIRS
            ? pairs.stream()
            : gaps.stream().map(gap -> gap.subList(0, kind == ConflictKind.GAPS ? 3 : 2));
    return List.of("from,to\n", "from,to,gap\n", "from,from_colour,to,to_colour\n")
            .get(kind.ordinal())
        + rows.map(row -> joined(row, ",") + "\n").collect(Collectors.joining());
  }

  public String planCsv() {
    return IntStream.range(0, start.size())
        .mapToObj(
            v ->
                v
                    + ","
                    + start.get(v)
                    + ","
                    + target.get(v)
                    + ","
                    + joined(allowed.get(v), " ")
                    + "\n")
        .collect(Collectors.joining("", "vertex,start,target,allowed\n", ""));
  }

  private static String joined(List<Integer> numbers, String separator) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(separator));
  }

  private static Map<Integer, Integer> byVertex(List<Integer> colouring) {
    return IntStream.range(0, colouring.size())
        .boxed()
        .collect(Collectors.toMap(v -> v, colouring::get));
  }
}
