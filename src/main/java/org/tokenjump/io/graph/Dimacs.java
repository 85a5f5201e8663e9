package org.tokenjump.io.graph;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.Fields;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.EdgeSink;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Text;

/**
 * The DIMACS family: {@code p [WORD] VERTICES EDGES}, then a line for each edge. That is {@code e U
 * V} for colourings and cliques, {@code a U V LENGTH} for shortest paths, and {@code U V} in the
 * PACE challenges.
 */
public final class Dimacs implements LineSyntax {
  /** Weights, geometry and parameters, and the tokens that ddreconf puts there. */
  private static final String OTHER_LINES = "ndvxst";

  private final long vertices;
  private final boolean hasGaps;
  private final DeclaredEdgeCount declaredEdges;

  private Dimacs(long vertices, DeclaredEdgeCount declaredEdges, boolean hasGaps) {
    this.hasGaps = hasGaps;
    this.vertices = vertices;
    this.declaredEdges = declaredEdges;
  }

  static Dimacs of(ByteSource file) {
    try (LineReader lines = LineReader.open(file)) {
      if (lines.nextBelowComments()) {
        return header(lines);
      }
      throw lines.fault(
          "the header 'p edge VERTICES EDGES' is missing; is the file empty or cut short?");
    }
  }

  private static Dimacs header(LineReader line) {
    Fields fields = new Fields(line, Fields.WHITESPACE);
    if (line.initial() != 'p' || !fields.next() || fields.length() != 1 || !fields.next()) {
      throw line.fault(
          "expected the header 'p edge VERTICES EDGES', but found "
              + Text.excerpt(line.text())
              + "; for another format give --graph-format");
    }
    String word =
        fields.text().matches("\\p{Alpha}+") ? fields.text().toLowerCase(Locale.ROOT) : "";
    if (word.matches("w?cnf|sat\\w*|hs|htd")) {
      throw line.fault("this is a formula or a hypergraph, and no graph");
    }
    long vertices =
        word.isEmpty()
            ? fields.integer("the number of vertices")
            : fields.nextInteger("the number of vertices");
    InputLimits.checkVertexCount(line.name(), line.number(), vertices);
    // Crossing minimisation counts the two sides apart.
    vertices += word.equals("ocr") ? fields.nextInteger("the number of vertices") : 0;
    InputLimits.checkVertexCount(line.name(), line.number(), vertices);
    long edges = fields.nextInteger("the number of edges");
    if (edges < 0) {
      throw line.fault("the number of edges cannot be negative");
    }
    return new Dimacs(
        vertices,
        new DeclaredEdgeCount(edges, line.number(), word.matches("|edges?|col|clq")),
        word.equals("band"));
  }

  /** Writes a graph with its vertices numbered from 1. */
  public static void write(Graph graph, Writer out) throws IOException {
    write(graph.vertexCount(), sink -> graph.forEachEdge((u, v) -> sink.edge(u + 1, v + 1)), out);
  }

  /** Writes a graph whose edges can be listed twice over: once to count them. */
  public static void write(long vertices, Consumer<EdgeSink> edges, Writer out) throws IOException {
    long[] count = {0};
    edges.accept((u, v) -> count[0]++);
    out.write("p " + vertices + " " + count[0] + "\n");
    edges.accept(EdgeList.writer("e ", out));
  }

  /** Whether the header is {@code p band}, under which each edge ends in its gap. */
  boolean hasGaps() {
    return hasGaps;
  }

  @Override
  public long vertices() {
    return vertices;
  }

  @Override
  public long preambleLines() {
    return declaredEdges.line();
  }

  @Override
  public void readLine(LineReader line, EdgeTally tally, EdgeSink sink) {
    Fields fields = new Fields(line, Fields.WHITESPACE);
    char kind = fields.next() && fields.length() == 1 ? line.initial() : '?';
    if (kind == 'e' || kind == 'a' || (!declaredEdges.twiceAtWill() && fields.isInteger())) {
      long first =
          kind == 'e' || kind == 'a'
              ? fields.nextInteger("the edge's first vertex")
              : fields.integer("the edge's first vertex");
      long second = fields.nextInteger("the edge's second vertex");
      // One more field may be a weight. Two mean that a line break is lost.
      if (fields.next() && !isRemark(fields) && fields.next() && !isRemark(fields)) {
        throw line.expected("one edge");
      }
      tally.countWithin(vertices, first, second, line);
      sink.edge(first, second);
    } else if (OTHER_LINES.indexOf(kind) < 0 && !line.isComment()) {
      throw line.expected("an edge 'e U V'");
    }
  }

  private static boolean isRemark(Fields field) {
    return !field.isInteger() && field.text().matches("[cC#%].*");
  }

  @Override
  public Conclusion conclude(String file, EdgeTally tally, Distinct distinct) {
    List<String> warnings = tally.warnings(file);
    declaredEdges.check(file, tally, distinct.edges(), warnings);
    return new Conclusion(DeclaredIds.around(tally, vertices), warnings);
  }
}
