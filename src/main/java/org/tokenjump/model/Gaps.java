package org.tokenjump.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds the {@link Separation} of each edge of a graph. Most are just a gap. */
public final class Gaps implements Serializable {
  private final Graph graph;

  /** The separations that occur, of which the first is the usual one. */
  private final List<Separation> kinds = new ArrayList<>();

  private final Map<Separation, Integer> numbers = new HashMap<>();

  /**
   * A row has the number of a separation for each neighbour of a vertex. It is null while all of
   * them are the usual one, and there are no rows until one is needed.
   */
  private int[] @Nullable [] rows = new int[0][];

  public Gaps(Graph graph, int usual) {
    this.graph = graph;
    numberOf(Separation.ofGap(usual));
  }

  public Graph graph() {
    return graph;
  }

  /** Returns the separation between a vertex and its neighbour with this index. */
  public Separation at(int vertex, int index) {
    int[] row = rows.length == 0 ? null : rows[vertex];
    return kinds.get(row == null ? 0 : row[index]);
  }

  /**
   * Returns the separation between two vertices, which asks for nothing if they are no neighbours.
   */
  public Separation between(int first, int second) {
    return graph.adjacent(first, second)
        ? at(first, graph.neighboursBelow(first, second))
        : Separation.ofGap(0);
  }

  /** Whether no edge asks for anything, as beside a table of exclusions. */
  public boolean areIdle() {
    return kinds.size() == 1 && kinds.get(0).gap() == 0;
  }

  /** Whether some edge needs colours that are numbers. */
  public boolean measure() {
    return kinds.stream().anyMatch(Separation::measures);
  }

  /** Adds a separation to what two neighbours have already. */
  public void require(int first, int second, Separation more) {
    Separation known = between(first, second);
    int number = numberOf(known.gap() == 0 && known.moduli().isEmpty() ? more : known.and(more));
    set(first, second, number);
    set(second, first, number);
  }

  /**
   * Returns the same for a graph that has gained or lost only isolated vertices. Its first ones are
   * those that are kept.
   */
  public Gaps on(Graph resized, int[] kept) {
    Gaps moved = new Gaps(resized, kinds.get(0).gap());
    kinds.forEach(moved::numberOf);
    if (rows.length > 0) {
      moved.rows = new int[resized.vertexCount()][];
      IntStream.range(0, kept.length).forEach(vertex -> moved.rows[vertex] = rows[kept[vertex]]);
    }
    return moved;
  }

  private int numberOf(Separation separation) {
    int number = numbers.computeIfAbsent(separation, unused -> kinds.size());
    if (number == kinds.size()) {
      kinds.add(separation);
    }
    return number;
  }

  private void set(int vertex, int neighbour, int number) {
    rows = rows.length == 0 ? new int[graph.vertexCount()][] : rows;
    int[] row = Objects.requireNonNullElseGet(rows[vertex], () -> new int[graph.degree(vertex)]);
    row[graph.neighboursBelow(vertex, neighbour)] = number;
    rows[vertex] = row;
  }
}
