package org.tokenjump.spark.sql;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.text.Words;
import scala.Tuple2;
import scala.collection.Seq;

/**
 * Packs the cells of many rows into one text for each id, since a shuffle of single rows would take
 * longer than solving small instances. The id is the first column. A cell is its length, a colon
 * and its text.
 */
final class PackedRows implements Iterator<Tuple2<String, String>> {
  private static final int ROWS_AT_ONCE = 1 << 16;

  private static final int ALLOWED_COLUMN = 4;

  private final Iterator<Row> rows;
  private Iterator<Map.Entry<@Nullable Object, StringBuilder>> ready = Collections.emptyIterator();

  PackedRows(Iterator<Row> rows) {
    this.rows = rows;
  }

  /** Passes on each row of a pack, without its id. */
  static void forEach(String pack, int width, Consumer<List<String>> action) {
    for (int at = 0; at < pack.length(); ) {
      String[] cells = new String[width];
      for (int i = 0; i < width; i++) {
        int colon = pack.indexOf(':', at);
        at = colon + 1 + Integer.parseInt(pack, at, colon, 10);
        cells[i] = pack.substring(colon + 1, at);
      }
      action.accept(Arrays.asList(cells));
    }
  }

  /** Adds a row, without its id. */
  static void append(Row row, StringBuilder pack) {
    for (int i = 1; i < row.length(); i++) {
      String cell =
          i == ALLOWED_COLUMN && row.get(i) instanceof Seq<?>
              ? Words.list(
                  row.getList(i).stream().filter(Objects::nonNull).map(Cells::text).toList())
              : Cells.text(row.get(i));
      pack.append(cell.length()).append(':').append(cell);
    }
  }

  @Override
  public boolean hasNext() {
    return ready.hasNext() || rows.hasNext();
  }

  @Override
  public Tuple2<String, String> next() {
    if (!ready.hasNext()) {
      Map<@Nullable Object, StringBuilder> packs = new LinkedHashMap<>();
      for (int count = 0; count < ROWS_AT_ONCE && rows.hasNext(); count++) {
        Row row = rows.next();
        append(row, packs.computeIfAbsent(row.get(0), unused -> new StringBuilder()));
      }
      ready = packs.entrySet().iterator();
    }
    Map.Entry<@Nullable Object, StringBuilder> pack = ready.next();
    return new Tuple2<>(Cells.text(pack.getKey()), pack.getValue().toString());
  }
}
