package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.table.Dialect;
import org.tokenjump.io.table.Rows;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Text;

/**
 * A square table with an edge wherever a number is not zero. Its columns, its rows, or both may
 * have labels.
 */
final class AdjacencyMatrix {
  private final String file;
  private final GraphBuilder builder = new GraphBuilder();
  private final EdgeTally tally = new EdgeTally();
  private final List<String> rowLabels = new ArrayList<>();
  private int rows;

  private AdjacencyMatrix(String file) {
    this.file = file;
  }

  /**
   * Whether the rows could be those of a square, with only zeros and ones, or symmetric about a
   * diagonal of zeros.
   */
  static boolean fits(TableSample sample) {
    TableRow first = sample.rows().get(0);
    List<TableRow> body = sample.rows().subList(isHeader(first) ? 1 : 0, sample.rows().size());
    int skipped = hasLabels(first, body.get(0)) ? 1 : 0;
    int n = body.get(0).width() - skipped;
    if (n < 3
        || body.size() > n
        || (sample.whole() && body.size() < n)
        || body.stream()
            .anyMatch(
                row ->
                    row.width() != n + skipped
                        || !IntStream.range(skipped, row.width()).allMatch(row::isNumber))) {
      return false;
    }
    return body.stream()
            .allMatch(
                row ->
                    row.cells().stream()
                        .skip(skipped)
                        .allMatch(
                            cell -> Numbers.isZero(cell) || Numbers.whole(cell).orElse(0) == 1))
        || IntStream.range(0, body.size())
            .allMatch(
                i ->
                    Numbers.isZero(body.get(i).cell(i + skipped))
                        && IntStream.range(0, i)
                            .allMatch(
                                j ->
                                    body.get(i)
                                        .cell(j + skipped)
                                        .equals(body.get(j).cell(i + skipped))));
  }

  /** Text, or the numbers 0, 1, 2 or 1, 2, 3 and so on. */
  private static boolean isHeader(TableRow row) {
    long from = Numbers.whole(row.cell(0)).orElse(0);
    return !row.isNumber(row.width() - 1)
        || row.cell(0).isEmpty()
        || (row.width() > 2
            && IntStream.range(0, row.width())
                .allMatch(i -> row.cell(i).equals(Long.toString(from + i))));
  }

  private static boolean hasLabels(TableRow first, TableRow row) {
    return !row.isNumber(0)
        || (isHeader(first) && (first.cell(0).isEmpty() || row.width() > first.width()));
  }

  static NamedGraph read(ByteSource file, Dialect dialect) {
    try (LineReader lines = LineReader.open(file)) {
      Rows table = Rows.of(lines, dialect);
      TableRow first = table.next();
      TableRow row = first != null && isHeader(first) ? table.next() : first;
      if (first == null || row == null) {
        throw EdgeFile.empty(file.name());
      }
      int skipped = hasLabels(first, row) ? 1 : 0;
      int n = row.width() - skipped;
      AdjacencyMatrix matrix = new AdjacencyMatrix(file.name());
      for (; row != null; row = table.next()) {
        matrix.add(row, skipped, n);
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
          isHeader(first)
              ? first.cells().subList(Math.max(0, first.width() - n), first.width())
              : List.of();
      return matrix.named(header, first.line().number());
    }
  }

  private void add(TableRow row, int skipped, int n) {
    long line = row.line().number();
    if (row.width() != n + skipped || rows == n) {
      throw new BadInput(
          file, line, "the matrix must be square, with " + n + " numbers in each of its rows");
    }
    if (skipped > 0) {
      rowLabels.add(row.cell(0));
    }
    for (int column = 0; column < n; column++) {
      String cell = row.cell(column + skipped);
      if (!cell.isEmpty() && !row.isNumber(column + skipped)) {
        throw new BadInput(
            file, line, "the matrix holds " + Text.excerpt(cell) + ", which is no number");
      }
      if (!cell.isEmpty() && !Numbers.isZero(cell)) {
        tally.count(rows, column, line);
        builder.add(rows, column);
      }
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
    NamesBuilder names = new NamesBuilder(file);
    labels.forEach(label -> names.vertex(label, line));
    if (names.size() < rows) {
      throw new BadInput(file, line, "two rows of the matrix have the same label");
    }
    graph.forEachEdge((u, v) -> names.edge((int) u, (int) v, line));
    return names.build(tally.warnings(file));
  }
}
