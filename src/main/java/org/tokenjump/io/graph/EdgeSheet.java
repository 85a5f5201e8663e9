package org.tokenjump.io.graph;

import java.util.List;
import java.util.stream.Collectors;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.table.Workbook;
import org.tokenjump.io.text.Head;
import org.tokenjump.model.Text;

/** The sheet of a workbook that holds the edges, and a warning of any others. */
record EdgeSheet(ByteSource csv, List<String> warnings) {
  static EdgeSheet among(List<Workbook.SheetText> tables, String file, Reading reading) {
    if (tables.isEmpty()) {
      throw EdgeFile.empty(file);
    }
    List<Workbook.SheetText> found =
        tables.size() == 1
            ? tables
            : tables.stream().filter(table -> holdsEdges(table, reading)).toList();
    if (found.size() != 1) {
      throw new BadInput(
          file,
          1,
          "it is not clear which of the sheets "
              + names(found.isEmpty() ? tables : found)
              + " has the edges; name their columns with --columns U,V, or save that sheet by itself");
    }
    List<Workbook.SheetText> others =
        tables.stream().filter(table -> !table.sheet().equals(found.get(0).sheet())).toList();
    return new EdgeSheet(
        found.get(0).csv(),
        others.isEmpty()
            ? List.of()
            : List.of(
                BadInput.locate(
                    file,
                    0,
                    "the sheet "
                        + names(found)
                        + " is taken for the edges, and "
                        + names(others)
                        + " passed over; a vertex without edges needs a row of its own there")));
  }

  /** A sheet without a header may go on where another ends, so one of numbers counts too. */
  private static boolean holdsEdges(Workbook.SheetText table, Reading reading) {
    if (table.sheet().matches("(?i)nodes?|vertex|vertices")) {
      return false;
    }
    try {
      TableSample sample = TableSample.of(Head.of(table.csv()));
      TableLayout layout = TableLayout.of(sample, reading.aboutTables());
      return table.sheet().matches("(?i)edges?|links?|arcs?")
          || layout.ends().namedIn(layout.header())
          || (reading.columns() != null && reading.columns().byName())
          || TableSample.mostly(sample.rows(), row -> row.isWhole(0) && row.isWhole(1));
    } catch (BadInput lacksTheColumns) {
      return false;
    }
  }

  private static String names(List<Workbook.SheetText> tables) {
    return tables.stream()
        .map(table -> Text.excerpt(table.sheet()))
        .collect(Collectors.joining(", "));
  }
}
