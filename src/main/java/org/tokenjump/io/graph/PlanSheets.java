package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.io.table.Table;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.workbook.Workbook;
import org.tokenjump.model.Text;

/**
 * The tables of a file that have the columns of a plan: one at most, unless it is a workbook. A
 * plan may have any form that a table of edges can have.
 *
 * @param firstHeader what the file has in place of that header, if it has no such table
 */
public record PlanSheets(
    List<Table> tables, String format, List<String> firstHeader, List<String> warnings) {

  public static PlanSheets of(ByteSource file, PlanColumns columns) {
    String start = Signatures.startOf(file);
    ForeignFormats.refuseBinary(file.name(), start);
    Optional<Archive> archive = Archive.ofStart(start);
    if (archive.isEmpty()) {
      return plain(file, columns);
    }
    List<Archive.Member> members = archive.get().members(file);
    return Workbook.isOne(members)
        ? among(Workbook.tables(file, members), columns)
        : plain(ArchivedGraph.among(members, file).member().in(file), columns);
  }

  /** A hidden sheet is often an old copy, so it counts only if no visible one has a plan. */
  private static PlanSheets among(List<Workbook.SheetText> sheets, PlanColumns columns) {
    List<Table> tables = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    List<String> firstHeader = List.of();
    boolean hasVisible = false;
    for (Workbook.SheetText sheet :
        sheets.stream().sorted(Comparator.comparing(Workbook.SheetText::hidden)).toList()) {
      PlanSheets own = plain(sheet.csv(), columns);
      firstHeader = firstHeader.isEmpty() ? own.firstHeader : firstHeader;
      if (own.tables.isEmpty()) {
        continue;
      }
      hasVisible |= !sheet.hidden();
      if (sheet.hidden()) {
        warnings.add(
            BadInput.locate(
                sheet.csv().name(),
                0,
                "the hidden sheet "
                    + Text.excerpt(sheet.sheet())
                    + (hasVisible ? " is passed over" : " is taken for the plan")));
      }
      if (!sheet.hidden() || !hasVisible) {
        tables.addAll(own.tables);
        warnings.addAll(sheet.warnings());
      }
    }
    return new PlanSheets(tables, "plan (workbook)", firstHeader, warnings);
  }

  private static PlanSheets plain(ByteSource file, PlanColumns columns) {
    if (Signatures.ofStart(Signatures.startOf(file)).equals(Optional.of(GraphFormat.PARQUET))) {
      Table table = Table.Parquet.of(file);
      boolean fits = Arrays.stream(columns.required()).allMatch(name -> table.column(name) >= 0);
      return new PlanSheets(
          fits ? List.of(table) : List.of(), "plan (parquet)", table.header(), List.of());
    }
    List<Table> found =
        Table.headedBy(file, columns.allowed(), columns.required()).stream().toList();
    return new PlanSheets(found, "plan", found.isEmpty() ? headerOf(file) : List.of(), List.of());
  }

  /** Titles have fewer cells than the header below them. */
  private static List<String> headerOf(ByteSource file) {
    List<TableRow> rows = TableSample.of(Head.of(file)).rows();
    return rows.stream()
        .filter(row -> row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 2)
        .findFirst()
        .or(() -> rows.stream().findFirst())
        .map(TableRow::cells)
        .orElse(List.of());
  }

  /** Spark writes an empty file for a partition without rows. */
  public static boolean isEmpty(ByteSource file) {
    return Signatures.startOf(file).isBlank();
  }
}
