package org.tokenjump.io.graph;

import java.util.List;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Fields;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Words;

/**
 * KONECT's files: {@code % sym|asym|bip WEIGHTS}, perhaps {@code % EDGES ROWS COLUMNS}, and then
 * the edges.
 */
final class Konect {
  private Konect() {}

  static boolean isBanner(String line) {
    return line.matches("%\\s*+(sym|asym|bip)(\\s++[\\w-]++)?");
  }

  static EdgeSyntax of(ByteSource file, Head head) {
    List<Line> comments = head.lines().stream().takeWhile(Line::isComment).toList();
    if (!comments.isEmpty() && comments.get(0).text().matches("%.*\\sdynamic")) {
      refuseRemovals(file);
    }
    boolean bipartite = !comments.isEmpty() && comments.get(0).text().matches("%\\s*+bip.*");
    if (comments.size() < 2
        || !comments.get(1).text().matches("%\\s*+\\d{1,18}(\\s++\\d{1,18}){2}")) {
      return bipartite ? measured(file) : uncounted(TableSample.of(head));
    }
    long[] counts =
        Words.split(comments.get(1).text().substring(1).strip(), Words.SPACES).stream()
            .mapToLong(word -> Numbers.whole(word).orElse(-1))
            .toArray();
    long line = comments.get(1).number();
    if (counts.length != 3) {
      throw new BadInput(file.name(), line, "expected three counts");
    }
    DeclaredEdgeCount declaredEdges = new DeclaredEdgeCount(counts[0], line, true);
    if (bipartite) {
      return CountedEdges.bipartite(file.name(), counts[1], counts[2], declaredEdges, line);
    }
    InputLimits.checkVertexCount(file.name(), line, Math.max(counts[1], counts[2]));
    return new CountedEdges(
        Math.max(counts[1], counts[2]), 0, declaredEdges, Fields.WHITESPACE, line);
  }

  /** Without counts, the size of each side is its largest id. */
  private static EdgeSyntax measured(ByteSource file) {
    long rows = 0;
    long columns = 0;
    try (LineReader lines = LineReader.open(file)) {
      while (lines.next()) {
        if (lines.initial() != '%' && lines.initial() != '#') {
          Fields fields = new Fields(lines, Fields.WHITESPACE);
          rows = Math.max(rows, fields.nextInteger("the edge's first vertex"));
          columns = Math.max(columns, fields.nextInteger("the edge's second vertex"));
        }
      }
    }
    return CountedEdges.bipartite(file.name(), rows, columns, null, 1);
  }

  /** In a dynamic network the weight -1 takes an edge away, so the rows are no list of edges. */
  private static void refuseRemovals(ByteSource file) {
    try (LineReader lines = LineReader.open(file)) {
      while (lines.next()) {
        Fields fields = new Fields(lines, Fields.WHITESPACE);
        if (lines.initial() != '%'
            && fields.next()
            && fields.next()
            && fields.next()
            && fields.text().startsWith("-")) {
          throw lines.fault(
              "this line removes an edge from a dynamic network; save the graph as it is at one time, or give --graph-format edges for every edge that ever was");
        }
      }
    }
  }

  private static EdgeSyntax uncounted(TableSample sample) {
    return EdgeList.of(sample, TableLayout.of(sample, new TableLayout.Stated(null, true, false)));
  }
}
