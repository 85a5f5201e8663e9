package org.tokenjump.io.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.table.EndColumns;
import org.tokenjump.io.table.Table;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.model.Gaps;
import org.tokenjump.model.Separation;
import org.tokenjump.model.Text;

/**
 * Reads the gaps or the colours beside the ends of a table's edges, in a second pass once the graph
 * is known.
 */
final class ConflictTable implements Table.RowSink {
  /** One file of the table, with the columns that the graph's reader has taken for the ends. */
  record Sheet(Table table, EndColumns ends) {
    static Sheet of(ByteSource file, TableLayout layout) {
      return new Sheet(
          new Table.Delimited(
              file, layout.dialect(), layout.header(), layout.preambleLines(), null),
          layout.ends());
    }
  }

  private static final Separation COVERED = Separation.ofGap(1);

  private final NamedGraph named;
  private final ConflictsBuilder conflicts;

  /** This has a 1 for each edge that a row has been found for. */
  private final Gaps covered;

  private String file = "";
  private boolean belowHeader;
  private boolean hasModulus;

  private ConflictTable(NamedGraph named) {
    this.named = named;
    this.conflicts = new ConflictsBuilder(named);
    this.covered = new Gaps(named.graph(), 0);
  }

  /**
   * The lead, whose first rows are given, speaks for the table. A first pass may have found the
   * conflicts already.
   */
  static Conflicts read(
      NamedGraph named,
      Sheet lead,
      List<TableRow> rows,
      Supplier<List<Sheet>> sheets,
      Optional<Conflicts> known,
      Reading reading,
      boolean hasColours) {
    Columns stated = reading.columns();
    EdgeColumns columns = columnsOf(lead, stated, hasColours);
    String file = lead.table.file().name();
    Conflicts conflicts =
        columns.used().length == 2
            ? Conflicts.of(named)
            : known.orElseGet(
                () -> readFurther(named, file, columns.used().length, sheets.get(), stated));
    boolean vouchedFor =
        reading.aboutTables().settlesRows()
            || columns.used().length > 2
            || lead.ends.surelyNamedIn(columns.header());
    GraphFormat format =
        lead.table instanceof Table.Parquet ? GraphFormat.PARQUET : GraphFormat.EDGES;
    return conflicts
        .withWarnings(
            columns.doubts(rows, hasColours, stated != null).stream()
                .map(
                    doubt ->
                        BadInput.locate(
                            file,
                            1,
                            columns.header().isEmpty() ? doubt + "; " + Cliques.ADVICE : doubt))
                .toList())
        .accountedBy(columns.account(file, format.label(), rows))
        .withWideRows(vouchedFor || columns.unread(rows).length == 0 ? List.of() : rows);
  }

  /** Returns what {@link #read} warns of under a rule without colours. */
  static List<String> doubts(Sheet lead, List<TableRow> rows) {
    return columnsOf(lead, null, false).doubts(rows, false, false).stream()
        .map(doubt -> BadInput.locate(lead.table.file().name(), 1, doubt))
        .toList();
  }

  private static Conflicts readFurther(
      NamedGraph named, String lead, int count, List<Sheet> sheets, @Nullable Columns stated) {
    ConflictTable reader = new ConflictTable(named);
    for (Sheet sheet : sheets) {
      int[] columns = columnsOf(sheet, stated, true).used();
      String file = sheet.table.file().name();
      if (columns.length != count) {
        throw new BadInput(file, 1, "this part lacks a column that the others have");
      }
      reader.belowHeader = false;
      reader.hasModulus = columnsOf(sheet, stated, true).modulus() >= 0;
      reader.file = file;
      sheet.table.forEachRow(columns, reader);
    }
    reader.requireEveryEdge(lead);
    return reader.conflicts.build();
  }

  static EdgeColumns columnsOf(Sheet sheet, @Nullable Columns stated, boolean hasColours) {
    try {
      return EdgeColumns.of(sheet.table.header(), sheet.ends, stated, hasColours);
    } catch (IllegalArgumentException mistake) {
      throw new BadInput(sheet.table.file().name(), 1, String.valueOf(mistake.getMessage()));
    }
  }

  /**
   * The graph's reader has passed over headers and comments, and has taken a row without a second
   * end for a vertex.
   */
  @Override
  public void row(String[] cells, long line, boolean commented) {
    int first = named.ids().indexOf(cells[0]);
    int second = named.ids().indexOf(cells[1]);
    boolean isEdge = first >= 0 && second >= 0 && named.graph().adjacent(first, second);
    if (!isEdge) {
      if (belowHeader
          && !commented
          && !cells[1].isEmpty()
          && !cells[0].startsWith("#")
          && (first < 0 || first != second)) {
        throw new BadInput(
            file, line, "this row is no edge between two vertices of the graph; remove it");
      }
      return;
    }
    belowHeader = true;
    covered.require(first, second, COVERED);
    conflicts.add(
        first,
        second,
        Arrays.asList(cells).subList(2, cells.length - (hasModulus ? 1 : 0)),
        hasModulus ? cells[cells.length - 1] : null,
        file,
        line);
  }

  /** An edge that the second pass has missed would be a conflict that is lost. */
  private void requireEveryEdge(String lead) {
    named
        .graph()
        .forEachEdge(
            (u, v) -> {
              if (covered.between((int) u, (int) v).gap() == 0) {
                throw new BadInput(
                    lead,
                    0,
                    "no gap or colours were found for the edge between "
                        + Text.excerpt(named.ids().label((int) u))
                        + " and "
                        + Text.excerpt(named.ids().label((int) v)));
              }
            });
  }
}
