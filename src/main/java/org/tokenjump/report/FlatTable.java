package org.tokenjump.report;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.parquet.ParquetOutput;
import org.tokenjump.io.table.Csv;
import org.tokenjump.io.table.Field;

/**
 * A table whose rows are made anew each time that they are asked for, so that it takes no memory.
 */
public final class FlatTable {
  private final List<Field> fields;
  private final Set<Integer> ofNumbers;
  private final Consumer<Consumer<List<@Nullable Object>>> rows;
  private final boolean isAscii;

  /**
   * A cell of a column of text that is surely meant as a number, so that a spreadsheet may read it
   * as one.
   */
  private record Figure(String digits) {
    @Override
    public String toString() {
      return digits;
    }
  }

  /**
   * An integer may be given as its digits. The set has the positions of the text columns that hold
   * numbers.
   */
  FlatTable(
      List<Field> fields,
      Set<Integer> ofNumbers,
      boolean isAscii,
      Consumer<Consumer<List<@Nullable Object>>> rows) {
    this.fields = fields;
    this.ofNumbers = ofNumbers;
    this.isAscii = isAscii && isAscii(fields.stream().map(Field::name).toList());
    this.rows = rows;
  }

  /** Makes all rows once, so that a damaged run is found before anything is written. */
  public static FlatTable of(List<Field> fields, Consumer<Consumer<List<@Nullable Object>>> rows) {
    boolean[] isAscii = {true};
    rows.accept(row -> isAscii[0] &= isAscii(row));
    return new FlatTable(fields, Set.of(), isAscii[0], rows);
  }

  static boolean isAscii(List<? extends @Nullable Object> cells) {
    return cells.stream()
        .allMatch(cell -> !(cell instanceof String text) || text.chars().allMatch(c -> c < 0x80));
  }

  /**
   * A spreadsheet takes a file for UTF-8 only after a byte-order mark, which plain ASCII can do
   * without.
   */
  public void writeCsv(Writer out) throws IOException {
    out.write(isAscii ? "" : "\ufeff");
    Csv csv = new Csv(out, true);
    csv.writeRow(fields.stream().map(Field::name).toList());
    rows.accept(row -> csv.writeRow(typed(row, ofNumbers)));
  }

  public void writeParquet(OutputStream out) throws IOException {
    try (ParquetOutput table = new ParquetOutput(fields, out)) {
      rows.accept(row -> table.write(typed(row, Set.of())));
    }
  }

  private List<@Nullable Object> typed(List<@Nullable Object> row, Set<Integer> figures) {
    List<@Nullable Object> typed = new ArrayList<>(fields.size());
    for (int i = 0; i < fields.size(); i++) {
      Object cell = i < row.size() ? row.get(i) : null;
      typed.add(
          !(cell instanceof String text)
              ? cell
              : fields.get(i).type() == Field.Type.INTEGER
                  ? Long.valueOf(text)
                  : figures.contains(i) ? new Figure(text) : text);
    }
    return typed;
  }
}
