package org.tokenjump.model;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The further columns of a plan that the options name, each with a value for every vertex. An empty
 * cell is {@link #EMPTY}.
 *
 * @param prices what one move of each vertex costs; none if all cost 1
 * @param phases the columns of earliest and latest phases
 * @param groups the columns that group the vertices, with a number from 0 for each distinct text
 */
public record VertexColumns(long[] prices, Map<String, int[]> phases, Map<String, int[]> groups)
    implements Serializable {
  public static final int EMPTY = -1;
  public static final long LAST_PHASE = 100_000;
  public static final VertexColumns NONE = new VertexColumns(new long[0], Map.of(), Map.of());

  private static final long HIGHEST_PRICE = 100_000_000_000L;

  /** A table with a row for each vertex. */
  public interface Cells {
    String text(String column, int vertex);

    /** Returns nothing unless the cell holds a whole number. */
    OptionalLong number(String column, int vertex);

    RuntimeException fault(int vertex, String cause);
  }

  public static VertexColumns of(Terms terms, int vertices, Cells cells) {
    Map<String, int[]> phases = new HashMap<>();
    Map<String, int[]> groups = new HashMap<>();
    for (String column : terms.windows()) {
      phases.put(
          column,
          IntStream.range(0, vertices)
              .map(
                  vertex ->
                      cells.text(column, vertex).isEmpty()
                          ? EMPTY
                          : (int) number(cells, column, vertex, LAST_PHASE))
              .toArray());
    }
    for (String column : terms.groups()) {
      Map<String, Integer> known = new HashMap<>(Map.of("", EMPTY));
      groups.put(
          column,
          IntStream.range(0, vertices)
              .map(
                  vertex ->
                      known.computeIfAbsent(cells.text(column, vertex), unused -> known.size() - 1))
              .toArray());
    }
    return new VertexColumns(
        IntStream.range(0, terms.price().isEmpty() ? 0 : vertices)
            .mapToLong(vertex -> number(cells, terms.price(), vertex, HIGHEST_PRICE))
            .toArray(),
        phases,
        groups);
  }

  private static long number(Cells cells, String column, int vertex, long most) {
    long number = cells.number(column, vertex).orElse(-1);
    if (number < 0 || number > most) {
      throw cells.fault(
          vertex,
          Text.excerpt(column)
              + " must be a whole number from 0 to "
              + most
              + ", but is "
              + Text.excerpt(cells.text(column, vertex)));
    }
    return number;
  }

  public long price(int vertex) {
    return prices.length == 0 ? 1 : prices[vertex];
  }

  public int[] phasesIn(String column) {
    return requireNonNull(phases.get(column));
  }

  public int[] groupsIn(String column) {
    return requireNonNull(groups.get(column));
  }
}
