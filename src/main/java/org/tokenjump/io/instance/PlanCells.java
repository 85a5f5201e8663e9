package org.tokenjump.io.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.table.Table;

/**
 * The columns of a plan besides vertex, start, target and allowed, for work lists and maps.
 *
 * @param rows the cells of each vertex that has a row; a short list ends in empty cells
 */
public record PlanCells(List<String> columns, Map<Integer, List<String>> rows) {
  public static final PlanCells NONE = new PlanCells(List.of(), Map.of());

  /** One file of a plan, with the positions of the vertex and then of the other columns. */
  record Part(Table table, int[] columns) {
    /**
     * The roles are the positions of vertex, start, target and allowed. A column without a name is
     * an index or a stray separator.
     */
    static Part of(Table table, int[] roles) {
      IntStream others =
          IntStream.range(0, table.header().size())
              .filter(
                  column ->
                      table.isReadable(column)
                          && !table.header().get(column).isBlank()
                          && Arrays.stream(roles).noneMatch(role -> role == column));
      return new Part(table, IntStream.concat(IntStream.of(roles[0]), others).toArray());
    }
  }

  /** Reads the files again, since a solver need not hold these cells. */
  static PlanCells read(List<Part> parts, VertexIds ids) {
    List<String> names = new ArrayList<>();
    Map<Integer, List<String>> rows = new HashMap<>();
    for (Part part : parts) {
      int[] places = placesAmong(names, part);
      int width = names.size();
      part.table.forEachRow(
          part.columns,
          (cells, line, commented) -> {
            int vertex = ids.indexOf(cells[0]);
            if (vertex >= 0 && places.length > 0) {
              List<String> row = new ArrayList<>(Collections.nCopies(width, ""));
              IntStream.range(0, places.length)
                  .forEach(i -> row.set(places[i], cells[i + 1].strip()));
              rows.put(vertex, row);
            }
          });
    }
    return new PlanCells(names, rows);
  }

  public String cell(int vertex, int column) {
    List<String> row = rows.getOrDefault(vertex, List.of());
    return column < row.size() ? row.get(column) : "";
  }

  /**
   * Returns a vertex's cell under a name in any letter case, or null if there is no such column.
   */
  public @Nullable String cell(int vertex, String name) {
    return IntStream.range(0, columns.size())
        .filter(column -> columns.get(column).equalsIgnoreCase(name))
        .mapToObj(column -> cell(vertex, column))
        .findFirst()
        .orElse(null);
  }

  /** Adds the names that are new. Two columns of one part stay apart, even under one name. */
  private static int[] placesAmong(List<String> names, Part part) {
    List<@Nullable String> free = new ArrayList<>(names);
    int[] places = new int[part.columns.length - 1];
    for (int i = 0; i < places.length; i++) {
      String name = part.table.header().get(part.columns[i + 1]).strip();
      places[i] = free.indexOf(name);
      if (places[i] < 0) {
        places[i] = names.size();
        names.add(name);
      } else {
        free.set(places[i], null);
      }
    }
    return places;
  }
}
