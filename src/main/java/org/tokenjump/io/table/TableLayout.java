package org.tokenjump.io.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.text.Line;
import org.tokenjump.model.Text;

/**
 * How to read the rows of one table of edges.
 *
 * @param header the names of the columns, if there are any
 * @param textNames whether vertices go by text, and not by integers
 * @param mostCells more mean that a delimiter has strayed into a cell, or that a line break is lost
 * @param sameWidth the number of cells that each row must have, since --columns goes by position;
 *     or else 0
 * @param preambleLines the lines of titles and header
 */
public record TableLayout(
    Dialect dialect,
    List<String> header,
    EndColumns ends,
    boolean textNames,
    FirstRow firstRow,
    int mostCells,
    int sameWidth,
    long preambleLines,
    List<String> warnings)
    implements Serializable {
  private static final int USUAL_CELLS = 4;
  private static final String OTHER_WAYS =
      "if the ends are in other columns, give --columns U,V, and if the file is no list of edges, --graph-format";

  /** What is known of the first row below the preamble. */
  public enum FirstRow {
    EDGE,
    /** An edge, unless the whole file suggests counts or a header. */
    OPEN,
    /** A header, unless its names turn up as vertices. */
    NAMED_LIKE_A_HEADER
  }

  /**
   * What the user has said.
   *
   * @param edges that the rows are edges, from the first on unless that is plainly a header
   */
  public record Stated(@Nullable Columns columns, boolean edges, boolean textNames)
      implements Serializable {
    /** Whether the user has vouched that each row is an edge. */
    public boolean settlesRows() {
      return edges || columns != null;
    }
  }

  public static TableLayout of(TableSample sample, Stated stated) {
    Heading heading = Heading.of(sample, stated.columns());
    List<TableRow> body = heading.body();
    List<TableRow> edges =
        heading.unsure() && !heading.names().isEmpty() && body.size() > 1
            ? body.subList(1, body.size())
            : body;
    EndColumns ends =
        stated.columns() == null
            ? EndColumns.choose(heading.names(), edges)
            : find(stated.columns(), heading, sample);
    List<String> warnings = doubts(sample, heading, ends, stated);
    boolean text =
        stated.textNames() || TextEnds.areNames(edges, ends, ends.namedIn(heading.names()));
    if (stated.textNames() && heading.names().isEmpty()) {
      return new TableLayout(
          sample.dialect(),
          List.of(),
          ends,
          true,
          FirstRow.EDGE,
          Integer.MAX_VALUE,
          0,
          0,
          warnings);
    }
    return new TableLayout(
        sample.dialect(),
        heading.names(),
        ends,
        text,
        firstRow(heading, stated, text),
        text && !stated.settlesRows()
            ? mostCellsAmongNames(sample, heading, ends, edges)
            : mostCells(sample, heading, ends, text),
        sameWidth(stated, heading, edges),
        heading.lastLine(),
        warnings);
  }

  /** The user who says that each row is one edge may have anything after its ends. */
  private static int sameWidth(Stated stated, Heading heading, List<TableRow> edges) {
    Columns columns = stated.columns();
    if (columns == null || edges.isEmpty() || (stated.edges() && columns.further().isEmpty())) {
      return 0;
    }
    return heading.names().isEmpty()
        ? edges.get(0).plainWidth()
        : heading.names().size() + (heading.isShort() ? 1 : 0);
  }

  private static EndColumns find(Columns columns, Heading heading, TableSample sample) {
    if (sample.rows().isEmpty()) {
      return new EndColumns(0, 1, false);
    }
    Line first = sample.rows().get(0).line();
    return columns
        .in(heading.names())
        .orElseThrow(
            () ->
                new BadInput(
                    sample.file(),
                    first.number(),
                    "--columns "
                        + columns
                        + " names no two columns of the header "
                        + Header.shown(sample.rows().get(0).cells())));
  }

  private static FirstRow firstRow(Heading heading, Stated stated, boolean text) {
    if (heading.unsure()
        && heading.names().equals(heading.body().get(0).cells())
        && EndNames.in(heading.names()).stream().anyMatch(EndNames.NamePair::sure)) {
      return FirstRow.NAMED_LIKE_A_HEADER;
    }
    boolean open = text ? heading.unsure() : heading.names().isEmpty() && stated.columns() == null;
    return open && !stated.edges() ? FirstRow.OPEN : FirstRow.EDGE;
  }

  private static int mostCells(TableSample sample, Heading heading, EndColumns ends, boolean text) {
    if (heading.names().isEmpty() || heading.unsure()) {
      return text
          ? Integer.MAX_VALUE
          : Math.max(
              USUAL_CELLS, heading.body().stream().mapToInt(TableRow::width).max().orElse(0));
    }
    return !sample.dialect().bySpaces() && (text || ends.last() > 1)
        ? heading.names().size() + (heading.isShort() ? 1 : 0)
        : Integer.MAX_VALUE;
  }

  /**
   * A name with a delimiter in it pushes the next one aside. So rows are held to the shortest,
   * unless a header puts free text after the ends.
   */
  private static int mostCellsAmongNames(
      TableSample sample, Heading heading, EndColumns ends, List<TableRow> edges) {
    int stated = mostCells(sample, heading, ends, true);
    int after = ends.last() + 1;
    if (stated < Integer.MAX_VALUE
        || (heading.names().size() > after
            && sample.dialect().bySpaces()
            && TableSample.mostly(edges, row -> row.isText(after)))) {
      return stated;
    }
    int shortest =
        edges.stream()
            .mapToInt(TableRow::plainWidth)
            .filter(width -> width >= after)
            .min()
            .orElse(after);
    return heading.names().isEmpty()
        ? shortest
        : sample.dialect().bySpaces()
            ? heading.names().size()
            : Math.max(shortest, heading.names().size());
  }

  /**
   * The layout of another part of the same table, which may repeat the header, lack it, or have its
   * own.
   */
  public TableLayout forPart(TableSample sample) {
    List<TableRow> rows = sample.rows();
    if (!rows.isEmpty() && !header.isEmpty() && rows.get(0).cells().equals(header)) {
      return new TableLayout(
          dialect,
          header,
          ends,
          textNames,
          firstRow == FirstRow.EDGE ? FirstRow.EDGE : FirstRow.NAMED_LIKE_A_HEADER,
          mostCells,
          sameWidth,
          preambleLines > 0 ? rows.get(0).lastLine() : 0,
          List.of());
    }
    TableLayout own = of(sample, new Stated(null, false, false));
    boolean named =
        own.preambleLines > 0
            && !own.header.isEmpty()
            && (!textNames || !EndNames.in(own.header).isEmpty());
    if (named) {
      return underOwnHeader(own);
    }
    boolean titled = !textNames && own.preambleLines > 0;
    return new TableLayout(
        textNames ? dialect : own.dialect,
        header,
        ends,
        textNames,
        textNames && firstRow == FirstRow.OPEN ? FirstRow.OPEN : FirstRow.EDGE,
        mostCells,
        sameWidth,
        titled ? own.preambleLines : 0,
        titled ? own.warnings : List.of());
  }

  private TableLayout underOwnHeader(TableLayout own) {
    boolean known =
        ends.last() < header.size()
            && own.header.contains(header.get(ends.source()))
            && own.header.contains(header.get(ends.target()));
    EndColumns moved =
        known
            ? new EndColumns(
                own.header.indexOf(header.get(ends.source())),
                own.header.indexOf(header.get(ends.target())),
                false)
            : own.ends;
    return new TableLayout(
        own.dialect,
        own.header,
        moved,
        textNames,
        FirstRow.EDGE,
        own.mostCells,
        sameWidth == 0 ? 0 : own.header.size(),
        own.preambleLines,
        known ? List.of() : own.warnings);
  }

  /** Whether a row with so many cells needs no closer look. */
  public boolean allowsWidth(int cells) {
    return cells <= mostCells && (sameWidth == 0 || cells == sameWidth);
  }

  public boolean beginsWithEnds() {
    return ends.source() == 0 && ends.target() == 1 && !dialect.wrapped();
  }

  public String source(TableRow row) {
    return row.cell(ends.source());
  }

  public String target(TableRow row) {
    return row.cell(ends.target());
  }

  /** The rows of a sample that stand below the titles and the header. */
  public List<TableRow> edgesIn(TableSample sample) {
    return sample.rows().stream()
        .filter(row -> row.line().number() > preambleLines)
        .skip(firstRow == FirstRow.NAMED_LIKE_A_HEADER ? 1 : 0)
        .toList();
  }

  /** Whether the row names one vertex and leaves the rest empty, as that of an island does. */
  public boolean namesOneVertex(TableRow row) {
    return RowFaults.namesOneVertex(this, row);
  }

  /** Throws {@link BadInput} for a row that is no edge. */
  public void check(TableRow row, String file) {
    RowFaults.in(this, row)
        .ifPresent(
            fault -> {
              throw new BadInput(file, row.line().number(), fault);
            });
  }

  private static List<String> doubts(
      TableSample sample, Heading heading, EndColumns ends, Stated stated) {
    List<String> warnings = new ArrayList<>();
    if (!stated.edges()) {
      heading
          .titles()
          .forEach(
              title ->
                  warnings.add(
                      BadInput.locate(
                          sample.file(),
                          title.line().number(),
                          Text.excerpt(title.line().text())
                              + " is taken for a title or a header row; if it is an edge, give --graph-format names")));
    }
    boolean settled =
        stated.columns() != null
            || sample.dialect().wrapped()
            || (stated.edges() && heading.names().isEmpty());
    if ((ends.inDoubt() || heading.isShort()) && !settled && !heading.body().isEmpty()) {
      warnings.add(
          BadInput.locate(
              sample.file(),
              heading.body().get(0).line().number(),
              "columns "
                  + (ends.source() + 1)
                  + " and "
                  + (ends.target() + 1)
                  + " are taken for the ends of an edge; "
                  + OTHER_WAYS));
    }
    return warnings;
  }
}
