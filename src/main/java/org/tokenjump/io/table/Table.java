package org.tokenjump.io.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** Streams the rows below the header. The columns count from 0, and must differ. */
  void forEachRow(int[] columns, RowSink sink);

  /**
   * Returns the position of the first column with one of these names, whatever its letter case, or
   * -1.
   */
  default int column(String... names) {
    List<String> header = header();
    return IntStream.range(0, header.size())
        .filter(
            i ->
                Arrays.stream(names)
                    .anyMatch(header.get(i).strip().replaceAll("[ -]", "_")::equalsIgnoreCase))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Finds the line of a text file that has all these names. What stands above it is taken for
   * titles. A sentence may hold the names too, so spaces are tried last.
   */
  static Optional<Table> headedBy(ByteSource file, String... names) {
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
                file, dialect, dialect.cells(bare).orElse(List.of()), line.number(), true);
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
   * @param strict whether a row must fit the header, as no other reader has looked at the rows
   */
  record Delimited(
      ByteSource file, Dialect dialect, List<String> header, long preambleLines, boolean strict)
      implements Table {
    private static final int MOST_TITLES = 30;

    @Override
    public void forEachRow(int[] columns, RowSink sink) {
      try (LineReader lines = LineReader.open(file)) {
        lines.skipThrough(preambleLines);
        Rows rows = Rows.of(lines, dialect);
        for (TableRow row = rows.next(); row != null; row = rows.next()) {
          if (!row.cells().equals(header)) {
            sink.row(cellsOf(strict ? fitted(row) : row, columns), row.line().number(), false);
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
      Arrays.setAll(cells, i -> row.cell(columns[i]));
      return cells;
    }

    /** Between spaces a last column of allowed colours takes the rest of the line. */
    private TableRow fitted(TableRow row) {
      int width = header.size();
      List<String> cells = row.cells();
      boolean endsInList = column("allowed") == width - 1;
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
  record Parquet(ByteSource file, List<String> header) implements Table {
    public static Parquet of(ByteSource file) {
      try (ParquetRows rows = new ParquetRows(file, 0, 0)) {
        return new Parquet(file, rows.names());
      }
    }

    @Override
    public void forEachRow(int[] columns, RowSink sink) {
      try (ParquetRows rows = new ParquetRows(file, 0, Long.MAX_VALUE)) {
        for (int column : columns) {
          if (!rows.isPlain(column)) {
            throw new BadInput(
                file.name(),
                1,
                "the column "
                    + Text.excerpt(header.get(column))
                    + " holds neither text nor plain numbers; write it as text");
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
