package org.tokenjump.io.instance;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.text.LineReader;

/** The edges that JSON Lines gives as objects. Their fields mean what the columns of a table do. */
final class JsonEdgeObjects {
  private static final int MOST_SAMPLED = 1000;

  /** The edges that have the same fields. */
  private record Group(EdgeColumns columns, List<TableRow> rows) {}

  private final LineReader line;
  private final boolean hasColours;
  private final Map<List<String>, Group> groups = new LinkedHashMap<>();
  private @Nullable String modulus;

  JsonEdgeObjects(LineReader line, boolean hasColours) {
    this.line = line;
    this.hasColours = hasColours;
  }

  /** Returns the edge as an array would have it: [u,v], [u,v,gap] or [u,colour,v,colour]. */
  List<JsonNode> itemsOf(JsonNode edge) {
    List<String> names = new ArrayList<>();
    List<JsonNode> values = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : edge.properties()) {
      // The structs of one array have the same fields, so those that an edge lacks are null.
      if (!field.getValue().isNull() || !field.getKey().matches("(?i)gap|modulus|.*_colou?r")) {
        names.add(field.getKey());
        values.add(field.getValue());
      }
    }
    TableRow row = TableRow.of(values.stream().map(value -> value.asText("")).toList());
    Group group = groups.computeIfAbsent(names, unused -> groupFor(names, row));
    if (group.rows.size() < MOST_SAMPLED) {
      group.rows.add(row);
    }
    int[] used = Arrays.copyOf(group.columns.used(), 2 + group.columns.further().size());
    modulus = group.columns.modulus() < 0 ? null : row.cell(group.columns.modulus());
    return Arrays.stream(used.length == 4 ? new int[] {used[0], used[2], used[1], used[3]} : used)
        .mapToObj(values::get)
        .toList();
  }

  /** Returns the modulus of the edge that was read last, or null if it has no such field. */
  @Nullable String modulus() {
    return modulus;
  }

  List<String> warnings() {
    return groups.values().stream()
        .flatMap(group -> group.columns.doubtsAboutFields(group.rows, hasColours).stream())
        .distinct()
        .map(doubt -> BadInput.locate(line.name(), line.number(), doubt))
        .toList();
  }

  private Group groupFor(List<String> names, TableRow row) {
    try {
      return new Group(EdgeColumns.ofFields(names, List.of(row), hasColours), new ArrayList<>());
    } catch (IllegalArgumentException mistake) {
      throw line.fault(String.valueOf(mistake.getMessage()));
    }
  }
}
