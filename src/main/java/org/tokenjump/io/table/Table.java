package org.tokenjump.io.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.parquet.ParquetRows;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Text;

/** One file or sheet of a table, whose cells are read as text, by their columns. */
public sealed interface Table {
  /** Receives the cells of the chosen columns. */
  interface RowSink {
    /**
     * A row that is commented begins with # or %, and so may be a comment or begin with such a
     * name.
     */
    void row(String[] cells, long line, boolean commented);
  }

  ByteSource file();

  /** Returns the names of the columns, or none if there is no header. */
  List<String> header();

  /** Whether {@link #forEachRow} can turn this column into text. */
  default boolean isReadable(int column) {
    return true;
  }

  /** Streams the rows below the header. The columns count from 0, and must differ. */
  void forEachRow(int[] columns, RowSink sink);

  /**
   * Returns the position of the first column with one of these names, whatever its letter case, or
   * -1.
   */
  default int column(String... names) {
    return Header.find(header(), names);
  }

  /**
   * Finds the line of a text file that has all these names. What stands above it is taken for
   * titles. A sentence may hold the names too, so spaces are tried last. The column that is called
   * {@code list}, if there is one, holds lists.
   */
  static Optional<Table> headedBy(ByteSource file, String list, String... names) {
    List<Line> top =
        Head.of(file).lines().stream()
            .limit(Delimited.MOST_TITLES)
            .sorted(Comparator.comparing(Line::isComment))
            .toList();
    for (char delimiter : "\t;,| ".toCharArray()) {
      Dialect dialect = new Dialect(delimiter, false);
      for (Line line : top) {
        Line bare =
            line.isComment() ? new Line(line.text().substring(1).strip(), line.number(), 0) : line;
        Table table =
            new Delimited(
                file, dialect, dialect.cells(bare).orElse(List.of()), line.number(), list);
        if (Arrays.stream(names).allMatch(name -> table.column(name) >= 0)) {
          return Optional.of(table);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A table as text.
   *
   * @param preambleLines the lines of titles and header
   * @param list the name of a column of lists, if each row must fit the header as no other reader
   *     has looked at the rows; or else null
   */
  record Delimited(
      ByteSource file,
      Dialect dialect,
      List<String> header,
      long preambleLines,
      @Nullable String list)
      implements Table {
    private static final int MOST_TITLES = 30;

    @Override
    public void forEachRow(int[] columns, RowSink sink) {
      try (LineReader lines = LineReader.open(file)) {
        lines.skipThrough(preambleLines);
        Rows rows = Rows.of(lines, dialect);
        boolean endsInList = list != null && column(list) == header.size() - 1;
        for (TableRow row = rows.next(); row != null; row = rows.next()) {
          if (list == null || !row.cells().equals(header)) {
            sink.row(
                cellsOf(list == null ? row : fitted(row, endsInList), columns),
                row.line().number(),
                false);
          }
        }
        rows.commentsLikeRows().stream()
            .filter(
                row -> Arrays.stream(columns).filter(column -> column < row.width()).count() > 1)
            .forEach(row -> sink.row(cellsOf(row, columns), row.line().number(), true));
      }
    }

    private static String[] cellsOf(TableRow row, int[] columns) {
      String[] cells = new String[columns.length];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = row.cell(columns[i]);
      }
      return cells;
    }

    /** Between spaces a last column of allowed colours takes the rest of the line. */
    private TableRow fitted(TableRow row, boolean endsInList) {
      int width = header.size();
      List<String> cells = row.cells();

      if (dialect.bySpaces() && endsInList && cells.size() >= width - 1) {
        String rest = String.join(" ", cells.subList(width - 1, cells.size()));
        return new TableRow(
            Stream.concat(cells.stream().limit(width - 1L), Stream.of(rest)).toList(),
            row.line(),
            row.lastLine());
      }
      boolean longer = cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty());
      // Tabs at the end of a line are trimmed off, so with them a short row is no fault.
      if (longer || (dialect.delimiter() != '\t' && cells.size() < width - (endsInList ? 1 : 0))) {
        throw new BadInput(
            file.name(),
            row.line().number(),
            Text.excerpt(row.line().text())
                + (longer
                    ? " has more cells than the header; put a cell with a separator in quotes"
                    : " has fewer cells than the header; is the file cut short?"));
      }
      return row;
    }
  }

  /** A table in Parquet. A row's line is its number. */
  record Parquet(ByteSource file, List<String> header, List<Boolean> readable) implements Table {
    public static Parquet of(ByteSource file) {
      try (ParquetRows rows = new ParquetRows(file, 0, 0)) {
        return new Parquet(
            file,
            rows.names(),
            IntStream.range(0, rows.names().size()).mapToObj(rows::isPlain).toList());
      }
    }

    @Override
    public boolean isReadable(int column) {
      return readable.get(column);
    }

    @Override
    public void forEachRow(int[] columns, RowSink sink) {
      try (ParquetRows rows = new ParquetRows(file, 0, Long.MAX_VALUE)) {
        for (int column : columns) {
          if (column >= header.size()) {
            throw new BadInput(
                file.name(), 1, "the table has only the columns " + Header.shown(header));
          }
          if (!isReadable(column)) {
            throw new BadInput(
                file.name(),
                1,
                "the column "
                    + Text.excerpt(header.get(column))
                    + " holds neither text, numbers, dates nor a list of those; write it as text");
          }
        }
        rows.select(columns);
        while (rows.next()) {
          String[] cells = new String[columns.length];
          Arrays.setAll(cells, rows::cell);
          sink.row(cells, rows.row(), false);
        }
      }
    }
  }
}
