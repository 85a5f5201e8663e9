package org.tokenjump.io.graph;

import java.util.List;
import java.util.Locale;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.Fields;
import org.tokenjump.io.text.LineReader;

/**
 * Matrix Market's coordinate format. Each stored entry is an edge, and a matrix that is not square
 * is a bipartite graph.
 */
final class MatrixMarket {
  private MatrixMarket() {}

  static boolean isBanner(String line) {
    return line.matches("(?is)%++\\s*+MatrixMarket.*");
  }

  static EdgeSyntax of(ByteSource file) {
    try (LineReader lines = LineReader.open(file)) {
      EdgeSyntax byComment = null;
      while (lines.next()) {
        if (isBanner(lines.text())
            && !lines.text().toLowerCase(Locale.ROOT).contains("coordinate")) {
          throw lines.fault("only the coordinate form of Matrix Market holds a graph");
        }
        if (lines.initial() != '%') {
          return byComment == null || isSizeLine(lines) ? counts(lines, lines.start()) : byComment;
        }
        // People make a list of edges of such a file by turning its sizes into a comment.
        if (lines.text().matches("%\\s*+\\d{1,10}(\\s++\\d{1,10}){2}")) {
          byComment = counts(lines, lines.start() + 1);
        }
      }
      throw EdgeFile.empty(file.name());
    }
  }

  /** An entry with a weight has three numbers too, but is seldom on the diagonal. */
  private static boolean isSizeLine(LineReader line) {
    List<String> words = line.words();
    return words.size() == 3
        && words.get(2).matches("\\d+")
        && (words.get(0).equals(words.get(1)) || FileName.of(line.name()).ending().equals("mtx"));
  }

  private static EdgeSyntax counts(LineReader line, int from) {
    Fields fields = new Fields(line, Fields.WHITESPACE, from, line.end());
    long rows = fields.nextInteger("the number of rows");
    long columns = fields.nextInteger("the number of columns");
    DeclaredEdgeCount entries =
        new DeclaredEdgeCount(fields.nextInteger("the number of entries"), line.number(), false);
    InputLimits.checkVertexCount(line.name(), line.number(), rows);
    return rows == columns
        ? new CountedEdges(rows, 0, entries, Fields.WHITESPACE, line.number())
        : CountedEdges.bipartite(line.name(), rows, columns, entries, line.number());
  }
}
