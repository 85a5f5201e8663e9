package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.workbook.Workbook;
import org.tokenjump.model.Text;

/** The sheet of a workbook that holds the edges, and a warning of any others. */
record EdgeSheet(ByteSource csv, List<String> warnings) {
  static EdgeSheet among(List<Workbook.SheetText> tables, String file, Reading reading) {
    if (tables.isEmpty()) {
      throw EdgeFile.empty(file);
    }
    List<Workbook.SheetText> found = candidates(tables, reading);
    if (found.size() != 1) {
      throw new BadInput(
          file,
          1,
          "it is not clear which of the sheets "
              + names(found.isEmpty() ? tables : found)
              + " has the edges; name their columns with --columns U,V, or save that sheet by itself");
    }
    Workbook.SheetText taken = found.get(0);
    List<Workbook.SheetText> others =
        tables.stream().filter(table -> !table.sheet().equals(taken.sheet())).toList();
    List<String> warnings = new ArrayList<>(taken.warnings());
    if (!others.isEmpty()) {
      warnings.add(
          BadInput.locate(
              file,
              0,
              "the sheet "
                  + names(found)
                  + " is taken for the edges, and "
                  + names(others)
                  + " passed over; a vertex without edges needs a row of its own there"));
    }
    return new EdgeSheet(taken.csv(), warnings);
  }

  /** A hidden sheet is often an old copy, so it counts only if no visible one could be meant. */
  private static List<Workbook.SheetText> candidates(
      List<Workbook.SheetText> tables, Reading reading) {
    if (tables.size() == 1) {
      return tables;
    }
    List<Workbook.SheetText> visible = tables.stream().filter(table -> !table.hidden()).toList();
    List<Workbook.SheetText> found =
        visible.stream().filter(table -> holdsEdges(table, reading)).toList();
    if (!found.isEmpty() || visible.size() == tables.size()) {
      return found;
    }
    found = visible.stream().filter(EdgeSheet::hasNamesInTwoColumns).toList();
    return found.isEmpty()
        ? tables.stream().filter(table -> holdsEdges(table, reading)).toList()
        : found;
  }

  private static boolean hasNamesInTwoColumns(Workbook.SheetText table) {
    return TableSample.mostly(
        TableSample.of(Head.of(table.csv())).rows(), row -> row.isText(0) && row.isText(1));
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
        .map(table -> Text.excerpt(table.sheet()) + (table.hidden() ? " (hidden)" : ""))
        .collect(Collectors.joining(", "));
  }
}
