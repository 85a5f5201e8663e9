package org.tokenjump.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.table.Field;
import org.tokenjump.io.text.Json;

/** A record as the page has it: an array of cells, which ends at the last one that is not empty. */
final class RecordRow {
  private static final List<Column> COLUMNS =
      Stream.of(
              Column.ALL,
              Column.OF_USAGE.stream()
                  .filter(column -> column.name().matches("cpuMillis|peakMemory|stageMillis"))
                  .toList(),
              List.of(
                  new Column(
                      "warnings",
                      Field.Type.TEXT,
                      result -> String.join("\n", result.sizes().warnings())),
                  new Column(
                      "noCertificate",
                      Field.Type.TEXT,
                      result -> result.decision().noCertificate()),
                  new Column("assumes", Field.Type.TEXT, Result::assumes)),
              Column.PLANNING,
              Column.OF_JOBS)
          .flatMap(List::stream)
          .toList();

  /** A script holds larger integers only roughly, so those are given as text. */
  private static final int EXACT_BITS = 53;

  private RecordRow() {}

  static List<String> fields() {
    return COLUMNS.stream().map(Column::name).toList();
  }

  /** The kind stands in place of the verdict. */
  static ArrayNode of(Result result, String kind) {
    ArrayNode row = Json.MAPPER.createArrayNode();
    for (Column column : COLUMNS) {
      Object value = column.name().equals("verdict") ? kind : column.value().apply(result);
      String text = Objects.toString(value, "");
      if (value instanceof Number && new BigInteger(text).bitLength() < EXACT_BITS) {
        row.add(Long.parseLong(text));
      } else {
        row.add(text);
      }
    }
    while (row.size() > 1 && row.get(row.size() - 1).asText().isEmpty()) {
      row.remove(row.size() - 1);
    }
    return row;
  }
}
