package org.tokenjump.io.graph;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Fields;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.EdgeSink;

/**
 * A table of edges between 64-bit ids, with a row on each line.
 *
 * @param firstRow the first row's cells if they could also be counts or a header; or else none
 * @param standsOut whether that row is shorter than the others, or has a number far above their ids
 */
public record EdgeList(
    TableLayout layout, SnapCounts counts, long[] firstRow, long firstLine, boolean standsOut)
    implements LineSyntax {
  private static final int SAFE_DIGITS = 18;

  /** Among so few edges, a first row may fit their counts by chance. */
  private static final int FEW_EDGES = 8;

  static EdgeList of(TableSample sample, TableLayout layout) {
    if (layout.textNames()) {
      throw new NotSplittable("its vertices have text names");
    }
    Optional<TableRow> first =
        sample.rows().stream()
            .filter(row -> row.line().number() > layout.preambleLines())
            .findFirst()
            .filter(
                row ->
                    layout.firstRow() == TableLayout.FirstRow.OPEN
                        && row.isAllWhole()
                        && !sample.dialect().wrapped());
    return new EdgeList(
        layout,
        SnapCounts.in(sample.comments()),
        first.stream()
            .flatMap(row -> row.cells().stream())
            .mapToLong(cell -> Numbers.whole(cell).orElseThrow())
            .toArray(),
        first.map(row -> row.line().number()).orElse(0L),
        first.filter(row -> standsOut(row, layout.edgesIn(sample))).isPresent());
  }

  private static boolean standsOut(TableRow first, List<TableRow> rows) {
    List<TableRow> rest = rows.subList(1, rows.size());
    long vertices = Numbers.whole(first.cell(0)).orElseThrow();
    return rest.stream().allMatch(row -> row.width() > first.width())
        || (Numbers.whole(first.cell(1)).orElse(0) - 1 > vertices
            && rest.size() > FEW_EDGES
            && rest.stream()
                .flatMap(row -> row.cells().stream().limit(2))
                .allMatch(id -> Numbers.whole(id).orElse(0) <= vertices));
  }

  /** Writes each edge on a line of its own, after a prefix. */
  public static EdgeSink writer(String prefix, Writer out) {
    return (first, second) -> {
      try {
        out.write(prefix + first + " " + second + "\n");
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    };
  }

  @Override
  public long preambleLines() {
    return layout.preambleLines();
  }

  @Override
  public EdgeSyntax forPart(ByteSource part) {
    TableSample sample = TableSample.of(Head.of(part));
    return new EdgeList(
        layout.forPart(sample), SnapCounts.in(sample.comments()), new long[0], 0, false);
  }

  @Override
  public void readLine(LineReader line, EdgeTally tally, EdgeSink sink) {
    if ((!layout.dialect().wrapped() && !line.followsTab() && readPlainRow(line, tally, sink))
        || holdsNoEdge(line)) {
      return;
    }
    Fields fields = layout.dialect().fields(line);
    int source = layout.ends().source();
    int target = layout.ends().target();
    long first = 0;
    long second = 0;
    int found = 0;
    int column = 0;
    for (; fields.next(); column++) {
      if ((column == source || column == target) && fields.isInteger()) {
        first = column == source ? fields.value() : first;
        second = column == target ? fields.value() : second;
        found++;
      }
    }
    if (found < 2 || !layout.allowsWidth(column) || !fields.plainlyQuoted() || line.followsTab()) {
      readAwkwardLine(line, tally, sink);
    } else {
      tally.count(first, second, line.number());
      sink.edge(first, second);
    }
  }

  /** Most lines of most files are short numbers between single delimiters, and need no cursor. */
  private boolean readPlainRow(LineReader line, EdgeTally tally, EdgeSink sink) {
    byte[] bytes = line.bytes();
    byte delimiter = (byte) layout.dialect().delimiter();
    byte other = layout.dialect().bySpaces() ? (byte) '\t' : delimiter;
    int source = layout.ends().source();
    int target = layout.ends().target();
    int end = line.end();
    long first = -1;
    long second = -1;
    int column = 0;
    for (int at = line.start(); at < end; at++, column++) {
      int begin = at;
      long value = 0;
      for (; at < end && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
        value = 10 * value + (bytes[at] - '0');
      }
      if (at == begin
          || at - begin > SAFE_DIGITS
          || (at < end && bytes[at] != delimiter && bytes[at] != other)) {
        return false;
      }
      first = column == source ? value : first;
      second = column == target ? value : second;
    }
    if ((first | second) < 0 || !layout.allowsWidth(column)) {
      return false;
    }
    tally.count(first, second, line.number());
    sink.edge(first, second);
    return true;
  }

  private void readAwkwardLine(LineReader line, EdgeTally tally, EdgeSink sink) {
    Line text = line.line();
    List<String> cells =
        layout
            .dialect()
            .cells(text)
            .orElseThrow(() -> new NotSplittable("a quoted cell has a line break in it"));
    TableRow row = new TableRow(cells, text, text.number());
    if (layout.namesOneVertex(row)) {
      throw new NotSplittable("a row names one vertex alone");
    }
    layout.check(row, line.name());
    long first = Numbers.whole(layout.source(row)).orElseThrow();
    long second = Numbers.whole(layout.target(row)).orElseThrow();
    tally.count(first, second, line.number());
    sink.edge(first, second);
  }

  @Override
  public Conclusion conclude(String file, EdgeTally tally, Distinct distinct) {
    List<String> warnings = new ArrayList<>(layout.warnings());
    warnings.addAll(tally.warnings(file));
    DeclaredIds declared = counts.check(file, tally, distinct.vertices(), warnings);
    if (firstRow.length > 1 && tally.edges > 2 && counts.equals(SnapCounts.NONE)) {
      doubtAboutFirstRow(file, tally)
          .ifPresent(
              doubt ->
                  warnings.add(
                      BadInput.locate(
                          file,
                          firstLine,
                          "this line is read as an edge, as with --graph-format edges; " + doubt)));
    }
    return new Conclusion(declared, warnings);
  }

  private Optional<String> doubtAboutFirstRow(String file, EdgeTally tally) {
    long rest = tally.edgesOfGraph - 1;
    long edges = CountedEdges.edgesIn(firstRow);
    if (firstRow[0] > 2
        && Math.max(firstRow[0], firstRow[1]) == tally.largestId
        && (edges == rest || (rest > FEW_EDGES && 2 * edges == rest))) {
      if (standsOut) {
        throw new BadInput(
            file,
            firstLine,
            "this line seems to count the vertices and the edges; give --graph-format counted-edges, or if it is an edge, --graph-format edges");
      }
      return Optional.of(
          "if it counts vertices and edges, give --graph-format counted-edges"
              + (firstRow[0] == rest ? " or metis" : ""));
    }
    boolean numbersColumns =
        IntStream.range(0, firstRow.length).allMatch(column -> firstRow[column] == column);
    return Optional.of("if it is the header that pandas writes, give --columns 0,1")
        .filter(
            unused ->
                numbersColumns
                    && !layout.dialect().bySpaces()
                    && (tally.zeros == 1 || firstRow.length > 2));
  }

  /** A comment, or a spreadsheet's row of empty cells. */
  private static boolean holdsNoEdge(LineReader line) {
    char initial = line.initial();
    if (initial == '#' || initial == '%' || initial == 's') {
      return line.line().isComment();
    }
    return (initial == ',' || initial == ';' || initial == '"')
        && line.text().matches("[,;\" \t]*|\"(#|sep=).*")
        && !NonValues.beginsWithError(line.text());
  }
}
