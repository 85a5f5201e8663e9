package org.tokenjump.io.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Fields;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.EdgeSink;
import org.tokenjump.model.Text;

/**
 * Lines {@code U V ...} under a header that counts the vertices.
 *
 * @param firstSide if the two columns each count from 1, the size of the first one's side, which is
 *     added to the second; or else 0
 */
record CountedEdges(
    long vertices,
    long firstSide,
    @Nullable DeclaredEdgeCount declaredEdges,
    char delimiter,
    long preambleLines)
    implements LineSyntax {
  /** The first row is {@code N}, {@code N M}, or as in Matrix Market {@code N N M}. */
  static CountedEdges of(TableSample sample) {
    if (sample.rows().isEmpty()) {
      throw EdgeFile.empty(sample.file());
    }
    TableRow counts = sample.rows().get(0);
    long line = counts.line().number();
    if (!counts.isAllWhole() || counts.width() > 3) {
      throw new BadInput(
          sample.file(),
          line,
          "expected the numbers of vertices and edges, but found "
              + Text.excerpt(counts.line().text()));
    }
    long[] numbers =
        counts.cells().stream().mapToLong(cell -> Numbers.whole(cell).orElseThrow()).toArray();
    InputLimits.checkVertexCount(sample.file(), line, numbers[0]);
    DeclaredEdgeCount declaredEdges =
        numbers.length > 1 ? new DeclaredEdgeCount(edgesIn(numbers), line, false) : null;
    return new CountedEdges(numbers[0], 0, declaredEdges, sample.dialect().delimiter(), line);
  }

  /** Finds the number of edges in a row of counts. */
  static long edgesIn(long[] counts) {
    return counts[counts.length == 3 && counts[0] == counts[1] ? 2 : 1];
  }

  /** The rows are the vertices 1 to r, and the columns follow them. */
  static CountedEdges bipartite(
      String file, long rows, long columns, @Nullable DeclaredEdgeCount declaredEdges, long line) {
    InputLimits.checkVertexCount(file, line, rows);
    InputLimits.checkVertexCount(file, line, columns);
    return new CountedEdges(rows + columns, rows, declaredEdges, Fields.WHITESPACE, line);
  }

  @Override
  public void readLine(LineReader line, EdgeTally tally, EdgeSink sink) {
    if (line.initial() == '%' || line.initial() == '#') {
      return;
    }
    Fields fields = new Fields(line, delimiter);
    long first = fields.nextInteger("the edge's first vertex");
    long second = fields.nextInteger("the edge's second vertex");
    if (firstSide > 0
        && (first < 1 || first > firstSide || second < 1 || second > vertices - firstSide)) {
      throw line.fault(
          "the edge is out of range; the two sides have "
              + firstSide
              + " and "
              + (vertices - firstSide)
              + " vertices, each from 1");
    }
    tally.countWithin(vertices, first, second + firstSide, line);
    sink.edge(first, second + firstSide);
  }

  @Override
  public Conclusion conclude(String file, EdgeTally tally, Distinct distinct) {
    List<String> warnings = tally.warnings(file);
    if (declaredEdges != null) {
      declaredEdges.check(file, tally, distinct.edges(), warnings);
    }
    if (firstSide == 0) {
      return new Conclusion(DeclaredIds.around(tally, vertices), warnings);
    }
    warnings.add(
        BadInput.locate(
            file,
            preambleLines,
            "the graph is bipartite and both sides count from 1, so vertex V of the second side is called V + "
                + firstSide));
    return new Conclusion(new DeclaredIds(1, vertices, false), warnings);
  }
}
