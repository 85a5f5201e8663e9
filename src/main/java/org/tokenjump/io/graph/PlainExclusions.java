package org.tokenjump.io.graph;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.EdgeSink;
import org.tokenjump.model.Gaps;

/**
 * Collects the exclusions of a table in the pass that reads its graph, as long as each row is plain
 * numbers. Such tables have millions of rows. Any other row leaves the table to {@link
 * ConflictTable}.
 */
@SuppressWarnings("serial") // It lives within one task.
final class PlainExclusions implements LineSyntax {
  private static final int SAFE_DIGITS = 9;
  private static final int LARGEST_LISTED_ID = 1 << 22;

  private final EdgeList table;
  private final int[] columns;
  private final int[] row;
  private final Exclusions exclusions = new Exclusions();
  private boolean complete = true;

  /** The columns are those of the two ends and of their colours. */
  PlainExclusions(EdgeList table, int[] columns) {
    this.table = table;
    this.columns = columns;
    this.row = new int[Arrays.stream(columns).max().orElseThrow() + 1];
  }

  /** Returns the conflicts on the graph that the pass has given, unless a row was not plain. */
  Optional<Conflicts> on(NamedGraph named) {
    if (!complete || !(named.ids() instanceof VertexIds.Numeric ids)) {
      return Optional.empty();
    }
    int n = named.graph().vertexCount();
    long largest = IntStream.range(0, n).mapToLong(ids::id).max().orElse(0);
    int[] vertexOf = new int[largest < LARGEST_LISTED_ID ? (int) largest + 1 : 0];
    for (int vertex = 0; vertex < n && vertexOf.length > 0; vertex++) {
      vertexOf[(int) ids.id(vertex)] = vertex;
    }
    exclusions.renumber(id -> id < vertexOf.length ? vertexOf[id] : ids.indexOf(id));
    return Optional.of(new Conflicts(named, new Gaps(named.graph(), 0), exclusions));
  }

  @Override
  public long preambleLines() {
    return table.preambleLines();
  }

  @Override
  public Conclusion conclude(String file, EdgeTally tally, Distinct distinct) {
    return table.conclude(file, tally, distinct);
  }

  @Override
  public void readLine(LineReader line, EdgeTally tally, EdgeSink sink) {
    if (!complete || !readNumbers(line)) {
      long before = tally.edges;
      table.readLine(line, tally, sink);
      complete &= tally.edges == before;
      return;
    }
    int first = row[columns[0]];
    int second = row[columns[1]];
    tally.count(first, second, line.number());
    sink.edge(first, second);
    if (first != second) {
      exclusions.add(
          first,
          exclusions.indexOf(row[columns[2]], line.name(), line.number()),
          second,
          exclusions.indexOf(row[columns[3]], line.name(), line.number()),
          line.name());
    }
  }

  /**
   * Returns false unless the whole line is numbers as they would be printed, between delimiters.
   */
  private boolean readNumbers(LineReader line) {
    byte[] bytes = line.bytes();
    byte delimiter = (byte) table.layout().dialect().delimiter();
    int end = line.end();
    int column = 0;
    for (int at = line.start(); at < end; at++, column++) {
      int begin = at;
      int value = 0;
      for (; at < end && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
        value = 10 * value + (bytes[at] - '0');
      }
      boolean printed = at > begin && at - begin <= (bytes[begin] == '0' ? 1 : SAFE_DIGITS);
      if (!printed || (at < end && bytes[at] != delimiter)) {
        return false;
      }
      if (column < row.length) {
        row[column] = value;
      }
    }
    return column >= row.length && table.layout().allowsWidth(column) && !line.followsTab();
  }
}
