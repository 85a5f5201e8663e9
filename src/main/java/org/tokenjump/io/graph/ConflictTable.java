package org.tokenjump.io.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.EndColumns;
import org.tokenjump.io.table.Table;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.model.Gaps;
import org.tokenjump.model.Text;

/**
 * Reads the gaps or the colours beside the ends of a table's edges, in a second pass once the graph
 * is known.
 */
final class ConflictTable {
  /** One file of the table, with the columns that the graph's reader has taken for the ends. */
  record Sheet(Table table, EndColumns ends) {
    static Sheet of(ByteSource file, TableLayout layout) {
      return new Sheet(
          new Table.Delimited(
              file, layout.dialect(), layout.header(), layout.preambleLines(), false),
          layout.ends());
    }
  }

  private final NamedGraph named;
  private final ConflictsBuilder conflicts;

  /** This has a 1 for each edge that a row has been found for. */
  private final Gaps covered;

  private boolean belowHeader;

  private ConflictTable(NamedGraph named) {
    this.named = named;
    this.conflicts = new ConflictsBuilder(named);
    this.covered = new Gaps(named.graph(), 0);
  }

  /** The lead speaks for the table, which has so many columns. */
  static Conflicts read(
      NamedGraph named, Sheet lead, int width, List<Sheet> sheets, @Nullable Columns stated) {
    int count = columnsOf(lead, stated).length;
    if (count == 2) {
      return Conflicts.of(named)
          .withWarnings(
              width <= lead.ends.last() + 1 || stated != null
                  ? List.of()
                  : List.of(
                      BadInput.locate(
                          lead.table.file().name(),
                          1,
                          "only the ends of each edge are read, so neighbours just never share a colour; for a gap give --columns U,V,GAP, and for choices that exclude each other U,A,V,B")));
    }
    ConflictTable reader = new ConflictTable(named);
    for (Sheet sheet : sheets) {
      int[] columns = columnsOf(sheet, stated);
      String file = sheet.table.file().name();
      if (columns.length != count) {
        throw new BadInput(file, 1, "this part lacks a column that the others have");
      }
      reader.belowHeader = false;
      sheet.table.forEachRow(
          columns, (cells, line, commented) -> reader.add(cells, file, line, commented));
    }
    reader.requireEveryEdge(lead.table.file().name());
    return reader.conflicts.build();
  }

  /**
   * Returns the columns of the two ends, and then that of the gap or those of the two colours, if
   * there are any.
   */
  private static int[] columnsOf(Sheet sheet, @Nullable Columns stated) {
    Table table = sheet.table;
    EndColumns ends = sheet.ends;
    IntStream further =
        stated != null && !stated.further().isEmpty()
            ? stated.further().stream().mapToInt(name -> stated.indexOf(name, table.header()))
            : byName(table, ends);
    int[] columns = IntStream.concat(IntStream.of(ends.source(), ends.target()), further).toArray();
    if (columns.length > 4
        || Arrays.stream(columns)
                .filter(
                    column ->
                        column >= 0
                            && (table instanceof Table.Delimited || column < table.header().size()))
                .distinct()
                .count()
            < columns.length) {
      throw new BadInput(
          table.file().name(),
          1,
          "the columns are not those of two ends with either a gap or two colours; name them with --columns U,V,GAP or --columns U,A,V,B");
    }
    return columns;
  }

  private static IntStream byName(Table table, EndColumns ends) {
    int first = colourColumn(table, ends.source());
    int second = colourColumn(table, ends.target());
    IntStream gap = IntStream.of(table.column("gap")).filter(column -> column >= 0);
    boolean anyColour =
        first >= 0
            || second >= 0
            || table.column("from_colour", "from_color", "to_colour", "to_color") >= 0;
    return anyColour ? IntStream.concat(IntStream.of(first, second), gap) : gap;
  }

  private static int colourColumn(Table table, int end) {
    return end < table.header().size()
        ? table.column(table.header().get(end) + "_colour", table.header().get(end) + "_color")
        : -1;
  }

  /**
   * The graph's reader has passed over headers and comments, and has taken a row without a second
   * end for a vertex.
   */
  private void add(String[] cells, String file, long line, boolean commented) {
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
    covered.require(first, second, 1);
    conflicts.add(first, second, Arrays.asList(cells).subList(2, cells.length), file, line);
  }

  /** An edge that the second pass has missed would be a conflict that is lost. */
  private void requireEveryEdge(String file) {
    named
        .graph()
        .forEachEdge(
            (u, v) -> {
              if (covered.between((int) u, (int) v) == 0) {
                throw new BadInput(
                    file,
                    0,
                    "no gap or colours were found for the edge between "
                        + Text.excerpt(named.ids().label((int) u))
                        + " and "
                        + Text.excerpt(named.ids().label((int) v)));
              }
            });
  }
}
