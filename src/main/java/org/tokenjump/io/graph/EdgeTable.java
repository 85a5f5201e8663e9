package org.tokenjump.io.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.Dialect;
import org.tokenjump.io.table.RowFaults;
import org.tokenjump.io.table.Rows;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Text;

/**
 * A table of edges that cannot be split: one with text names, with line breaks in its cells, or
 * with rows for single vertices. A row in doubt is held back until all names are known.
 */
final class EdgeTable {
  private record Held(String file, TableLayout layout, TableRow row) {
    String source() {
      return layout.source(row);
    }

    String target() {
      return layout.target(row);
    }

    String said(String words) {
      return BadInput.locate(file, row.line().number(), Text.excerpt(row.line().text()) + words);
    }
  }

  private final NamesBuilder graph;
  private final List<String> warnings = new ArrayList<>();
  private final List<Held> firstRows = new ArrayList<>();
  private final List<Held> comments = new ArrayList<>();
  private final List<Held> singles = new ArrayList<>();

  /** Rows that would be units or totals if their ends were no vertices elsewhere. */
  private final List<Held> margins = new ArrayList<>();

  private EdgeTable(String name) {
    graph = new NamesBuilder(name);
  }

  static NamedGraph read(String name, List<ByteSource> parts, int lead, TableLayout layout) {
    EdgeTable table = new EdgeTable(name);
    for (int i = 0; i < parts.size(); i++) {
      ByteSource part = parts.get(i);
      table.add(
          part,
          i == lead || VertexList.isOne(part)
              ? layout
              : layout.forPart(TableSample.of(Head.of(part))));
    }
    table.settleComments();
    table.settleMargins();
    table.settleFirstRows();
    table.settleSingles();
    if (table.graph.size() == 0) {
      throw EdgeFile.empty(name);
    }
    EdgeTally tally = table.graph.tally();
    tally.edgesOfGraph = tally.edges;
    // No range of ids fits names.
    tally.name(-1);
    SnapCounts.in(TableSample.of(Head.of(parts.get(lead))).comments())
        .check(name, tally, table.graph::size, table.warnings);
    return table.graph.build(table.warnings);
  }

  private void add(ByteSource part, TableLayout layout) {
    try (LineReader lines = LineReader.open(part)) {
      Rows rows = Rows.of(lines, layout.dialect());
      if (VertexList.isOne(part)) {
        for (TableRow row = rows.next(); row != null; row = rows.next()) {
          graph.vertex(row.cell(0), row.line().number());
        }
        return;
      }
      warnings.addAll(layout.warnings());
      lines.skipThrough(layout.preambleLines());
      TableRow row = rows.next();
      if (row != null && layout.textNames() && layout.firstRow() != TableLayout.FirstRow.EDGE) {
        firstRows.add(new Held(part.name(), layout, row));
        row = rows.next();
      }
      for (boolean top = true; row != null; top = false) {
        TableRow next = rows.next();
        Held held = new Held(part.name(), layout, row);
        if (layout.textNames()
            && (next == null ? isLikeTotals(held) : top && isLikeUnits(held, next))) {
          layout.check(row, part.name());
          margins.add(held);
        } else {
          addRow(held);
        }
        row = next;
      }
      if (layout.textNames()) {
        rows.commentsLikeRows()
            .forEach(comment -> comments.add(new Held(part.name(), layout, comment)));
      }
      graph.tally().lines = lines.number();
    }
  }

  private static boolean isLikeTotals(Held last) {
    return RowFaults.isTotal(last.source()) || RowFaults.isTotal(last.target());
  }

  /** Whether a row under the header has text where the next has a number, or ends in brackets. */
  private static boolean isLikeUnits(Held top, TableRow next) {
    return !top.layout.header().isEmpty()
        && !top.target().isEmpty()
        && IntStream.range(0, top.row.width())
            .anyMatch(
                column ->
                    top.row.isText(column)
                        && (next.isNumber(column)
                            ? column > top.layout.ends().last()
                            : top.row.cell(column).matches("[(\\[].*[)\\]]|-")
                                && !next.cell(column).matches("[(\\[].*")));
  }

  private void addRow(Held held) {
    if (held.layout.namesOneVertex(held.row)) {
      singles.add(held);
    } else if (held.layout.textNames() || !held.row.isQuotedComment()) {
      held.layout.check(held.row, held.file);
      graph.edge(
          nameOf(held.source(), held.layout),
          nameOf(held.target(), held.layout),
          held.row.line().number());
    }
  }

  private static String nameOf(String cell, TableLayout layout) {
    return layout.textNames() ? cell : Long.toString(Numbers.whole(cell).orElseThrow());
  }

  /** A line that begins like a comment is an edge if its first cell is a vertex elsewhere. */
  private void settleComments() {
    Map<String, List<Held>> byName =
        comments.stream().collect(Collectors.groupingBy(comment -> comment.row.cell(0)));
    Set<String> inFirstRows = firstRows.stream().map(Held::target).collect(Collectors.toSet());
    Deque<String> names =
        comments.stream()
            .map(comment -> comment.row.cell(0))
            .filter(name -> graph.has(name) || inFirstRows.contains(name))
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!names.isEmpty()) {
      for (Held edge : Objects.requireNonNullElse(byName.remove(names.remove()), List.<Held>of())) {
        addRow(edge);
        names.add(edge.target());
      }
    }
    comments.stream()
        .filter(
            comment ->
                byName.containsKey(comment.row.cell(0))
                    && (comment.row.width() == 2 || !comment.layout.dialect().bySpaces()))
        .findFirst()
        .ifPresent(
            comment ->
                warnings.add(
                    comment.said(
                        " is taken for a comment; put a name that begins with # or % in quotes")));
  }

  private void settleMargins() {
    for (Held margin : margins) {
      if (!graph.has(margin.source()) && !graph.has(margin.target())) {
        warnings.add(
            margin.said(" is taken for an edge; if it is a row of units or totals, remove it"));
      }
      addRow(margin);
    }
  }

  /** A vertex that has edges needs no such row, so there the second end has gone missing. */
  private void settleSingles() {
    for (Held single : singles) {
      if (graph.tally().edges < singles.size()
          && !single.layout.ends().namedIn(single.layout.header())) {
        single.layout.check(single.row, single.file);
      }
      if (graph.has(nameOf(single.source(), single.layout))) {
        throw new BadInput(
            single.file,
            single.row.line().number(),
            "the edge's second vertex is empty in "
                + Text.excerpt(single.row.line().text())
                + ", though the first has other edges; fill it in, remove the row, or give --columns U,V. If it is the last, is the file cut short?");
      }
    }
    singles.forEach(
        single -> graph.vertex(nameOf(single.source(), single.layout), single.row.line().number()));
    singles.stream()
        .findFirst()
        .ifPresent(
            first ->
                warnings.add(
                    first.said(
                        " has no second end, and is taken for a vertex without edges"
                            + (singles.size() > 1
                                ? ", as are " + (singles.size() - 1) + " more rows"
                                : ""))));
  }

  /**
   * A row is an edge if one of its ends is a vertex elsewhere. If not, it is a header or an edge
   * that stands alone.
   */
  private void settleFirstRows() {
    boolean repeated =
        firstRows.size() > 1
            && firstRows.stream().map(first -> first.row.cells()).distinct().count() == 1;
    for (Held first : firstRows) {
      boolean named = first.layout.firstRow() == TableLayout.FirstRow.NAMED_LIKE_A_HEADER;
      if (graph.has(first.source())
          || graph.has(first.target())
          || first.target().isEmpty()
          || (firstRows.size() > 1 && !repeated && !named)) {
        addRow(first);
      } else if (!repeated && (!named || first.source().matches("(?i)u|.*\\d"))) {
        Dialect dialect = first.layout.dialect();
        guess(first, named || (!dialect.bySpaces() && !dialect.wrapped() && graph.size() > 0));
      }
    }
  }

  private void guess(Held first, boolean header) {
    Columns names = new Columns(first.source(), first.target());
    if (!header) {
      addRow(first);
    }
    warnings.add(
        first.said(
            " is taken for "
                + (header
                    ? "a header; say so with --columns "
                        + names
                        + ", or if it is an edge, give --graph-format names"
                    : "an edge, as with --graph-format names; if it is a header, give --columns "
                        + names)));
  }
}
