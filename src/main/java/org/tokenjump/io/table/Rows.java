package org.tokenjump.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.LineReader;

/**
 * The rows of a table, without its comments and its rows of empty cells. A quoted cell may span
 * lines.
 */
public final class Rows {
  private static final int MOST_PARSES = 32;
  private static final int LONGEST_CELL = 1 << 20;

  private final String file;
  private final Dialect dialect;
  private final Supplier<@Nullable Line> lines;
  private final List<TableRow> commentsLikeRows = new ArrayList<>();

  Rows(String file, Dialect dialect, Supplier<@Nullable Line> lines) {
    this.file = file;
    this.dialect = dialect;
    this.lines = lines;
  }

  public static Rows of(LineReader reader, Dialect dialect) {
    return new Rows(reader.name(), dialect, () -> reader.next() ? reader.line() : null);
  }

  /** Returns null after the last row. */
  public @Nullable TableRow next() {
    for (Line line = lines.get(); line != null; line = lines.get()) {
      if (line.isComment()) {
        noteComment(line);
        continue;
      }
      Optional<List<String>> cells = dialect.cells(line);
      TableRow row =
          cells.isPresent() ? new TableRow(cells.get(), line, line.number()) : spanning(line);
      if (!row.cell(0).isEmpty() || !row.cells().stream().allMatch(String::isEmpty)) {
        return row;
      }
    }
    return null;
  }

  /** The lines that were passed over as comments but could begin with a name, such as a hashtag. */
  public List<TableRow> commentsLikeRows() {
    return commentsLikeRows;
  }

  private void noteComment(Line line) {
    if (line.text().matches("(?U)[#%]\\w.*")) {
      dialect
          .cells(line)
          .filter(cells -> cells.size() > 1)
          .ifPresent(cells -> commentsLikeRows.add(new TableRow(cells, line, line.number())));
    }
  }

  private TableRow spanning(Line first) {
    StringBuilder text = new StringBuilder(first.text());
    int parses = 0;
    for (Line line = lines.get();
        line != null && parses < MOST_PARSES && text.length() < LONGEST_CELL;
        line = lines.get()) {
      text.append('\n').append(line.text());
      if (line.text().replace("\"\"", "").indexOf('"') >= 0) {
        parses++;
        Optional<List<String>> cells =
            dialect.cells(new Line(text.toString(), first.number(), first.leadingTabs()));
        if (cells.isPresent()) {
          return new TableRow(cells.get(), first, line.number());
        }
      }
    }
    throw new BadInput(
        file, first.number(), "a quote opens here and is not closed; is the file cut short?");
  }
}
