package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.table.Dialect;
import org.tokenjump.io.table.Rows;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.YesNo;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Text;

/**
 * A square table with an edge wherever it has a mark or a number other than zero. A row that counts
 * the vertices may stand above it. Its columns, its rows, or both may have labels.
 */
final class AdjacencyMatrix {
  private final String file;
  private final EdgeAttributes values;
  private final GraphBuilder builder = new GraphBuilder();
  private final EdgeTally tally = new EdgeTally();
  private final List<String> rowLabels = new ArrayList<>();
  private int rows;

  private AdjacencyMatrix(String file, EdgeAttributes values) {
    this.file = file;
    this.values = values;
  }

  /**
   * Whether the rows could be those of a square: with the labels of its columns, with only zeros
   * and ones, or symmetric about a diagonal of zeros.
   */
  static boolean fits(TableSample sample) {
    List<TableRow> rows = sample.rows();
    long counted = countIn(rows.get(0));
    rows = rows.subList(counted < 0 ? 0 : 1, rows.size());
    TableRow first = rows.get(0);
    List<TableRow> body = rows.subList(isHeader(first, counted) ? 1 : 0, rows.size());
    if (body.isEmpty()) {
      return false;
    }
    int skipped = hasLabels(first, body.get(0), counted) ? 1 : 0;
    int n = sideOf(first, body.get(0), skipped);
    if (n < 3
        || body.size() > n
        || (sample.whole() && body.size() < n)
        || (counted >= 0 && counted != n)) {
      return false;
    }
    return (skipped == 1 && repeatsLabels(first, body, n))
        || hasEntries(body, skipped, n, counted > 3);
  }

  private static boolean repeatsLabels(TableRow header, List<TableRow> body, int n) {
    return header.width() >= n
        && !header.equals(body.get(0))
        // Lists of neighbours may begin in that order too, but they go on with labels.
        && body.stream()
            .flatMap(row -> row.cells().stream().skip(1))
            .noneMatch(
                cell -> !cell.isEmpty() && !Numbers.isNumber(cell) && header.cells().contains(cell))
        && IntStream.range(0, body.size())
            .allMatch(i -> body.get(i).cell(0).equals(header.cell(header.width() - n + i)));
  }

  private static boolean hasEntries(List<TableRow> body, int skipped, int n, boolean isCounted) {
    // One word says yes and one says no. More of them are the names of vertices.
    long words =
        body.stream()
            .flatMap(row -> row.cells().stream().skip(skipped))
            .filter(cell -> !cell.isEmpty() && Character.isLetter(cell.charAt(0)))
            .distinct()
            .count();
    if (words > 2 || body.stream().anyMatch(row -> row.width() != n + skipped)) {
      return false;
    }
    List<List<String>> entries =
        body.stream()
            .map(row -> row.cells().stream().skip(skipped).map(AdjacencyMatrix::entryOf).toList())
            .toList();
    return entries.stream().flatMap(List::stream).allMatch(Numbers::isNumber)
        && (entries.stream()
                .flatMap(List::stream)
                .allMatch(cell -> Numbers.isZero(cell) || Numbers.whole(cell).orElse(0) == 1)
            || IntStream.range(0, entries.size())
                .allMatch(
                    i ->
                        Numbers.isZero(entries.get(i).get(i))
                            && IntStream.range(0, isCounted ? 0 : i)
                                .allMatch(
                                    j -> entries.get(i).get(j).equals(entries.get(j).get(i)))));
  }

  /** Turns a mark or a blank into a number. */
  private static String entryOf(String cell) {
    return switch (cell) {
      case "0", "-", ".", "N", "n", "F" -> "0";
      case "1", "*", "Y", "y", "T" -> "1";
      default -> YesNo.valueOf(cell).map(set -> set ? "1" : "0").orElse(cell);
    };
  }

  /** Returns the size that a row above the matrix states, or -1. */
  private static long countIn(TableRow row) {
    long side =
        row.width() == 2 && row.cell(0).equals(row.cell(1))
            ? Numbers.whole(row.cell(0)).orElse(-1)
            : -1;
    return side > 2 ? side : SpatialWeights.countIn(row.cells()).orElse(-1);
  }

  /** Under an empty corner the header gives the size, as blanks at a row's end may be trimmed. */
  private static int sideOf(TableRow first, TableRow row, int skipped) {
    return skipped == 1 && first.cell(0).isEmpty()
        ? Math.max(first.width(), row.width()) - 1
        : row.width() - skipped;
  }

  /** Text, or the numbers 0, 1, 2 or 1, 2, 3 and so on. */
  private static boolean isHeader(TableRow row, long counted) {
    long from = Numbers.whole(row.cell(0)).orElse(0);
    boolean ofMarks =
        row.cells().stream().skip(1).allMatch(cell -> YesNo.valueOf(cell).isPresent());
    return (!row.isNumber(row.width() - 1) && !ofMarks)
        || (row.cell(0).isEmpty() && !row.cells().subList(1, row.width()).contains(""))
        || hasNumbersForLabels(row)
        || (row.width() > 2
            && counted < 0
            && IntStream.range(0, row.width())
                .allMatch(i -> row.cell(i).equals(Long.toString(from + i))));
  }

  /**
   * A named corner, and then numbers that all differ. A first row of entries would begin with 0.
   */
  private static boolean hasNumbersForLabels(TableRow row) {
    List<String> labels = row.cells().subList(1, row.width());
    return row.isText(0)
        && labels.size() > 2
        && Set.copyOf(labels).size() == labels.size()
        && IntStream.range(1, row.width()).allMatch(row::isWhole)
        && (!row.cell(1).equals("0")
            || IntStream.range(1, row.width())
                .allMatch(i -> row.cell(i).equals(Integer.toString(i - 1))));
  }

  private static boolean hasLabels(TableRow first, TableRow row, long counted) {
    return !Numbers.isNumber(entryOf(row.cell(0)))
        || (row.isText(0) && row.isNumber(1))
        || row.width() == counted + 1
        || (isHeader(first, counted)
            && (first.cell(0).isEmpty()
                || row.width() > first.width()
                || (first.isText(0)
                    && row.cell(0).equals(first.cell(1))
                    && (row.isText(0) || hasNumbersForLabels(first)))));
  }

  static NamedGraph read(ByteSource file, Dialect dialect, EdgeAttributes values) {
    try (LineReader lines = LineReader.open(file)) {
      Rows table = Rows.of(lines, dialect);
      TableRow first = table.next();
      long counted = first == null ? -1 : countIn(first);
      first = counted > 1 ? table.next() : first;
      TableRow row = first != null && isHeader(first, counted) ? table.next() : first;
      if (first == null || row == null) {
        throw EdgeFile.empty(file.name());
      }
      int skipped = hasLabels(first, row, counted) ? 1 : 0;
      int n =
          counted > 1
              ? (int) Math.min(counted, Integer.MAX_VALUE - 1)
              : sideOf(first, row, skipped);
      AdjacencyMatrix matrix = new AdjacencyMatrix(file.name(), values);
      for (; row != null; row = table.next()) {
        matrix.add(row, skipped, n, dialect.delimiter() == '\t' && isHeader(first, counted));
      }

      if (matrix.rows < n) {
        throw lines.fault(
            "the matrix has "
                + n
                + " columns and ends after "
                + matrix.rows
                + " rows; is it cut short?");
      }
      List<String> header =
          isHeader(first, counted)
              ? first.cells().subList(Math.max(0, first.width() - n), first.width())
              : List.of();
      return matrix.named(header, first.line().number());
    }
  }

  private void add(TableRow row, int skipped, int n, boolean mayBeTrimmed) {
    long line = row.line().number();
    if (row.width() > n + skipped || (row.width() < n + skipped && !mayBeTrimmed) || rows == n) {
      throw new BadInput(
          file, line, "the matrix must be square, with " + n + " numbers in each of its rows");
    }
    if (skipped > 0) {
      rowLabels.add(row.cell(0));
    }
    for (int column = 0; column < n; column++) {
      String cell = entryOf(row.cell(column + skipped));
      if (Numbers.isZero(cell) || (column == rows && NonValues.isPlaceholder(cell))) {
        continue;
      }
      NonValues.refuseError(cell, file, line);
      if (!Numbers.isNumber(cell)) {
        throw new BadInput(
            file, line, "the matrix holds " + Text.excerpt(cell) + ", which is no number");
      }
      tally.count(rows, column, line);
      values.addValue(rows, column, cell, line);
      builder.add(rows, column);
    }
    rows++;
    InputLimits.checkFitsInMemory(file, n, tally.edges);
  }

  private NamedGraph named(List<String> header, long line) {
    // R calls unnamed columns V1 or X1, and so on.
    List<String> columnLabels =
        header.stream().allMatch(label -> label.matches("[VX]\\d+")) && !header.equals(rowLabels)
            ? List.of()
            : header;
    if (!columnLabels.isEmpty()
        && (columnLabels.size() != rows
            || !(rowLabels.isEmpty() || rowLabels.equals(columnLabels)))) {
      throw new BadInput(
          file,
          line,
          "the rows and the columns of the matrix must have the same labels, in the same order");
    }
    List<String> labels = rowLabels.isEmpty() ? columnLabels : rowLabels;
    Graph graph = builder.build(rows);
    if (labels.isEmpty()) {
      String[] fromZero =
          IntStream.range(0, rows).mapToObj(Integer::toString).toArray(String[]::new);
      return new NamedGraph(
          graph,
          new VertexIds.Range(rows, false),
          new NamedGraph.OtherIds(
              VertexIds.Named.of(fromZero),
              NamedGraph.FROM_ZERO,
              "the rows of the matrix are taken to be numbered from 1; if they count from 0, put a header 0,1,2,... above them"),
          tally.warnings(file));
    }
    NamesBuilder names = new NamesBuilder(file, values);
    labels.forEach(label -> names.vertex(label, line));
    if (names.size() < rows) {
      throw new BadInput(file, line, "two rows of the matrix have the same label");
    }
    graph.forEachEdge((u, v) -> names.edge((int) u, (int) v, line));
    return names.build(tally.warnings(file));
  }
}
