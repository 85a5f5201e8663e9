package org.tokenjump.io.table;

import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;

/** The cells of a row, with its text for messages, and the lines that it begins and ends on. */
public record TableRow(List<String> cells, Line line, long lastLine) {
  /** A row that comes from no file. */
  public static TableRow of(List<String> cells) {
    return new TableRow(cells, new Line("", 1, 0), 1);
  }

  public int width() {
    return cells.size();
  }

  /** A column beyond the last has the empty text. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public boolean isWhole(int column) {
    return Numbers.whole(cell(column)).isPresent();
  }

  public boolean isNumber(int column) {
    return Numbers.isNumber(cell(column));
  }

  /** Whether the cell is no number, and is neither empty nor a dictionary of attributes. */
  public boolean isText(int column) {
    return !isNumber(column) && !cell(column).isEmpty() && !cell(column).startsWith("{");
  }

  /** The number of cells before any dictionary of attributes or comment, which follow an edge. */
  public int plainWidth() {
    return IntStream.range(2, width())
        .filter(column -> cell(column).startsWith("{") || cell(column).equals("#"))
        .findFirst()
        .orElse(width());
  }

  public boolean isAllWhole() {
    return IntStream.range(0, width()).allMatch(this::isWhole);
  }

  /** A spreadsheet puts a comment in quotes, where it has a delimiter. */
  public boolean isQuotedComment() {
    return cell(0).startsWith("#") && !NonValues.beginsWithError(cell(0));
  }

  /** The number of cells up to the last that is filled, before any attributes or comment. */
  public int filledWidth() {
    int width = plainWidth();
    while (width > 0 && cell(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
