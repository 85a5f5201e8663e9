package org.tokenjump.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds, for each edge of a graph, how far apart the colours of its ends must be. A gap of 0 asks
 * for nothing.
 */
public final class Gaps implements Serializable {
  private final int usual;

  /**
   * A row is parallel to the vertex's neighbours, and is null while all its gaps are the usual one.
   * There are no rows until one is needed.
   */
  private int[] @Nullable [] rows = new int[0][];

  private final Graph graph;

  public Gaps(Graph graph, int usual) {
    this.graph = graph;
    this.usual = usual;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns the gap between a vertex and its neighbour with this index. */
  public int at(int vertex, int index) {
    int[] row = rows.length == 0 ? null : rows[vertex];
    return row == null ? usual : row[index];
  }

  /** Returns the gap between two vertices, which is 0 if they are no neighbours. */
  public int between(int first, int second) {
    return graph.adjacent(first, second) ? at(first, graph.neighboursBelow(first, second)) : 0;
  }

  /** Returns the largest gap of any edge, or 0 without edges. */
  public int widest() {
    int widest = 0;
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      for (int i = 0; i < graph.degree(vertex); i++) {
        widest = Math.max(widest, at(vertex, i));
      }
    }
    return widest;
  }

  /** Raises the gap between two neighbours to at least this. */
  public void require(int first, int second, int gap) {
    raise(first, second, gap);
    raise(second, first, gap);
  }

  /**
   * Returns the same gaps for a graph that has gained or lost only isolated vertices. Its first
   * ones are those that are kept.
   */
  public Gaps on(Graph resized, int[] kept) {
    Gaps moved = new Gaps(resized, usual);
    if (rows.length > 0) {
      moved.rows = new int[resized.vertexCount()][];
      IntStream.range(0, kept.length).forEach(vertex -> moved.rows[vertex] = rows[kept[vertex]]);
    }
    return moved;
  }

  private void raise(int vertex, int neighbour, int gap) {
    rows = rows.length == 0 ? new int[graph.vertexCount()][] : rows;
    int[] row = rows[vertex];
    if (row == null) {
      row = new int[graph.degree(vertex)];
      Arrays.fill(row, usual);
      rows[vertex] = row;
    }
    int index = graph.neighboursBelow(vertex, neighbour);
    row[index] = Math.max(row[index], gap);
  }
}
