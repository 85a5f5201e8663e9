package org.tokenjump.io.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Line;

/**
 * The first rows of a table.
 *
 * @param comments those above the first row
 * @param whole whether these are all its rows
 */
public record TableSample(
    String file, Dialect dialect, List<Line> comments, List<TableRow> rows, boolean whole) {
  private static final Pattern EMPTY_CELLS = Pattern.compile("[,;\" \t]*+");

  public static TableSample of(Head head) {
    Dialect dialect =
        head.lines().stream()
            .limit(1)
            .flatMap(first -> first.statedDelimiter().stream())
            .map(delimiter -> new Dialect(delimiter, false))
            .findFirst()
            .orElseGet(
                () ->
                    Dialect.of(
                        head.lines().stream()
                            .filter(
                                line ->
                                    !line.isComment()
                                        && !EMPTY_CELLS.matcher(line.text()).matches())
                            .toList()));
    Iterator<Line> lines = head.lines().iterator();
    Rows reader = new Rows(head.file(), dialect, () -> lines.hasNext() ? lines.next() : null);
    List<TableRow> rows = new ArrayList<>();
    try {
      for (TableRow row = reader.next(); row != null; row = reader.next()) {
        rows.add(row);
      }
    } catch (BadInput open) {
      // The head may end inside a quoted cell.
      if (head.whole() || rows.isEmpty()) {
        throw open;
      }
    }
    // A spreadsheet puts a comment in quotes. Among text names, such a cell is a name.
    if (mostly(rows, row -> row.isWhole(0) || row.cell(0).startsWith("#"))
        && rows.stream().anyMatch(row -> row.isWhole(0))) {
      rows.removeIf(TableRow::isQuotedComment);
    }
    return new TableSample(
        head.file(),
        dialect,
        head.lines().stream().takeWhile(Line::isComment).toList(),
        rows,
        head.whole());
  }

  public static boolean mostly(List<TableRow> rows, Predicate<TableRow> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }

  /** Whether no two rows have the same cell in a column, as if it numbered them. */
  public static boolean distinct(List<TableRow> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).distinct().count() == rows.size();
  }
}
