package org.tokenjump.io.table;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.model.Text;

/** Says why a row of a table is no edge. */
public final class RowFaults {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)((grand|sub) ?)?(totals?|sum|summe|gesamt|totale|totaal|suma|somme)\\s*+:?");

  private RowFaults() {}

  /** Whether a cell holds what spreadsheets put before a row of totals. */
  public static boolean isTotal(String cell) {
    return cell.length() < 16 && TOTAL.matcher(cell).matches();
  }

  static boolean namesOneVertex(TableLayout layout, TableRow row) {
    int target = layout.ends().target();
    // Tabs at the end of a line are trimmed off.
    boolean hasCell = row.width() > target || layout.dialect().delimiter() == '\t';
    return layout.target(row).isEmpty()
        && hasCell
        && !layout.source(row).isEmpty()
        && !isTotal(layout.source(row))
        && (layout.textNames() || row.isWhole(layout.ends().source()))
        && row.cells().stream().skip(layout.ends().last() + 1).allMatch(String::isEmpty);
  }

  static Optional<String> in(TableLayout layout, TableRow row) {
    return inEnd(layout, row, layout.ends().source(), "first")
        .or(() -> inEnd(layout, row, layout.ends().target(), "second"))
        .or(() -> inSameWidth(layout, row))
        .or(() -> inWidth(layout, row));
  }

  private static Optional<String> inEnd(
      TableLayout layout, TableRow row, int column, String which) {
    String cell = row.cell(column);
    Optional<String> error = NonValues.errorIn(cell);
    if (error.isPresent()) {
      return error;
    }
    if (!cell.isEmpty() && (layout.textNames() || row.isWhole(column))) {
      return Optional.empty();
    }
    String text = Text.excerpt(row.line().text());
    String vertex = "the edge's " + which + " vertex";
    if (row.cells().stream().anyMatch(RowFaults::isTotal)) {
      return Optional.of(text + " is a row of totals, and no edge; remove it");
    }
    if (!cell.isEmpty()) {
      return Optional.of(
          vertex
              + " must be a 64-bit integer, but is "
              + Text.excerpt(cell)
              + "; remove a row of units or notes, for text names give --graph-format names, and for other columns --columns U,V");
    }
    if (column >= row.width()) {
      return Optional.of(
          vertex
              + " is missing from "
              + text
              + (layout.textNames() && row.cell(0).contains(" ")
                  ? "; remove a row of notes"
                  : "; is the file cut short?")
              + (layout.textNames() && row.cell(0).contains(" ")
                  ? ", or"
                  : " If it is no list of edges,")
              + " give --graph-format");
    }
    return Optional.of(
        vertex
            + " is empty in "
            + text
            + "; remove a row of units, totals or notes, fill in a blank cell that repeats the one above, or name other columns with --columns U,V");
  }

  /** Under a header each cell has a name, so there a row may end early. */
  private static Optional<String> inSameWidth(TableLayout layout, TableRow row) {
    int usual = layout.sameWidth();
    if (usual == 0 || row.width() == usual || row.filledWidth() == usual) {
      return Optional.empty();
    }
    return row.filledWidth() < usual && (!layout.header().isEmpty() || row.width() > usual)
        ? Optional.empty()
        : Optional.of(
            Text.excerpt(row.line().text())
                + " has "
                + row.filledWidth()
                + " cells where others have "
                + usual
                + ", so --columns may drop some; give the rows one length, or leave out --columns. If each row is one edge and the rest does not count, add --graph-format edges");
  }

  private static Optional<String> inWidth(TableLayout layout, TableRow row) {
    int most = layout.mostCells();
    if (row.cell(most).isEmpty()) {
      return Optional.empty();
    }
    boolean underHeader =
        !layout.header().isEmpty()
            && !layout.dialect().bySpaces()
            && layout.firstRow() == TableLayout.FirstRow.EDGE;
    if (layout.textNames() && !underHeader) {
      return Optional.of(
              Text.excerpt(row.line().text())
                  + " has more cells than the other rows or the header; put a name with a space or a delimiter in quotes, or give --columns U,V or --graph-format")
          .filter(unused -> row.plainWidth() > most && row.isText(layout.ends().last() + 1));
    }
    if (!layout.header().isEmpty()) {
      return Optional.of(
          "the row has more cells than the header; put a cell with a delimiter in quotes");
    }
    return Optional.of(
            "expected one edge, but found a list of vertices: "
                + Text.excerpt(row.line().text())
                + "; for adjacency lists give --graph-format adjacency-list")
        .filter(unused -> IntStream.rangeClosed(0, most).allMatch(row::isWhole));
  }
}
