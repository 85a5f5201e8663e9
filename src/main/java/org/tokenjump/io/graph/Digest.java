package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Separation;
import org.tokenjump.model.VertexColumns;

/**
 * A 64-bit digest of an instance, which tells whether an input has been replaced. It is a sum of
 * terms, so it does not depend on the order of the edges, and a cluster gets the one that a task
 * gets. No verdict rests on it. Records store it, so the terms must never change.
 */
public final class Digest {
  private static final long EDGE = 0x9E3779B97F4A7C15L;
  private static final long DECLARED = 0xC2B2AE3D27D4EB4FL;
  private static final long START = 0x165667B19E3779F9L;
  private static final long TARGET = 0x27D4EB2F165667C5L;

  private Digest() {}

  /** The term for an edge as it is listed. A self-loop stands for a vertex. */
  public static long ofEdge(long first, long second) {
    return pair(Math.min(first, second) + EDGE, Math.max(first, second));
  }

  /** The term for the number of vertices that a header declares, which is 0 without one. */
  public static long ofDeclared(long vertices) {
    return pair(DECLARED, vertices);
  }

  public static long ofToken(long id, boolean atStart) {
    return pair(atStart ? START : TARGET, id);
  }

  /** The sum for a file that lists each edge of this graph once. */
  static long ofGraph(Graph graph, VertexIds ids) {
    long[] keys = new long[graph.vertexCount()];
    Arrays.setAll(keys, vertex -> keyOf(vertex, ids));
    boolean declared = ids instanceof VertexIds.Range;
    long sum = ofDeclared(declared ? keys.length : 0);
    for (int vertex = 0; vertex < keys.length; vertex++) {
      sum += graph.degree(vertex) == 0 && !declared ? ofEdge(keys[vertex], keys[vertex]) : 0;
      for (int neighbour : graph.neighbours(vertex)) {
        sum += vertex < neighbour ? ofEdge(keys[vertex], keys[neighbour]) : 0;
      }
    }
    return sum;
  }

  /** The sum for the tokens of one end. */
  public static long ofEnd(int[] end, boolean isStart, VertexIds ids) {
    long sum = 0;
    for (int vertex : end) {
      sum += ofToken(keyOf(vertex, ids), isStart);
    }
    return sum;
  }

  /** The form that records have. */
  public static String text(long digest) {
    return HexFormat.of().toHexDigits(digest);
  }

  private static long keyOf(int vertex, VertexIds ids) {
    return ids instanceof VertexIds.Numeric numeric
        ? numeric.id(vertex)
        : ofText(ids.label(vertex));
  }

  static long ofText(String text) {
    return text.chars().asLongStream().reduce(EDGE, Digest::pair);
  }

  /**
   * Returns the sum for what a recolouring has beyond its graph: the choices, the ends, the gaps
   * and the exclusions.
   */
  public static long ofColours(Recolouring problem, VertexIds.OfChoices ids) {
    long[] vertices = new long[problem.tokens()];
    Arrays.setAll(vertices, vertex -> keyOf(vertex, ids.vertices()));
    IntToLongFunction key =
        choice ->
            pair(
                vertices[problem.vertexOf(choice)],
                ids.colours().numeric()
                    ? problem.palettes().colour(choice)
                    : ofText(ids.colourOf(choice)));
    long sum =
        IntStream.range(0, problem.positions()).mapToLong(key).sum()
            + ofColumns(problem.columns(), vertices);
    for (int vertex = 0; vertex < vertices.length; vertex++) {
      int start = problem.start()[vertex];
      int target = problem.target()[vertex];
      sum +=
          ofToken(start < 0 ? vertices[vertex] : key.applyAsLong(start), true)
              + ofToken(target < 0 ? vertices[vertex] + target : key.applyAsLong(target), false)
              + (problem.goal().mustLeave().get(vertex) ? pair(START, vertices[vertex]) : 0);
      for (int i = 0; i < problem.graph().degree(vertex); i++) {
        long edge = ofEdge(vertices[vertex], vertices[problem.graph().neighbours(vertex)[i]]);
        Separation separation = problem.gaps().at(vertex, i);
        sum += pair(edge, separation.gap());
        for (int modulus : separation.moduli()) {
          sum += pair(edge, -modulus);
        }
      }
    }
    long[] keys = new long[problem.exclusions().edgeCount() == 0 ? 0 : problem.positions()];
    Arrays.setAll(keys, key);
    for (int choice = 0; choice < keys.length; choice++) {
      for (int other : problem.exclusions().neighbours(choice)) {
        sum += choice < other ? ofEdge(keys[choice], keys[other]) : 0;
      }
    }
    return sum;
  }

  /** A group goes by the sum over its vertices, as its number depends on the order of the rows. */
  private static long ofColumns(VertexColumns columns, long[] vertices) {
    long sum =
        IntStream.range(0, columns.prices().length)
            .mapToLong(vertex -> pair(vertices[vertex] + DECLARED, columns.price(vertex)))
            .sum();
    for (Map.Entry<String, int[]> column : columns.phases().entrySet()) {
      long name = ofText(column.getKey());
      sum +=
          IntStream.range(0, vertices.length)
              .mapToLong(vertex -> pair(vertices[vertex] + name, column.getValue()[vertex]))
              .sum();
    }
    for (int[] groupOf : columns.groups().values()) {
      long[] groups = new long[vertices.length];
      IntStream.range(0, vertices.length)
          .filter(vertex -> groupOf[vertex] >= 0)
          .forEach(vertex -> groups[groupOf[vertex]] += pair(EDGE, vertices[vertex]));
      sum += Arrays.stream(groups).map(group -> pair(TARGET, group)).sum();
    }
    return sum;
  }

  private static long pair(long first, long second) {
    return HashCommon.murmurHash3(HashCommon.murmurHash3(first) + second);
  }
}
