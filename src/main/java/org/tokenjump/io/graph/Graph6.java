package org.tokenjump.io.graph;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.graph6.Graph6Sparse6EventDrivenImporter;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Text;

/** The graph6 and sparse6 formats of nauty, a graph on each line, with vertices from 0. */
public final class Graph6 {
  private static final int BIAS = 63;
  private static final int LONGER = 126;

  /**
   * The code grows with the square of the number of vertices, and has 83,000 characters at this.
   */
  private static final int MOST_WRITTEN = 1000;

  private Graph6() {}

  /**
   * The graph6 code of a graph, with its vertices in the order of their ids. Empty if it has too
   * many.
   */
  public static Optional<String> codeOf(NamedGraph named) {
    Graph graph = named.graph();
    int n = graph.vertexCount();
    if (n > MOST_WRITTEN) {
      return Optional.empty();
    }
    // Among ids from 0, that one is stored last.
    int shift = named.ids() instanceof VertexIds.Range range && range.fromZero() ? 1 : 0;
    int header = n < BIAS ? 1 : 4;
    byte[] code = new byte[header + (n * (n - 1) + 11) / 12];
    for (int digit = 0; digit < header; digit++) {
      code[digit] =
          (byte)
              (digit == 0 && header > 1 ? LONGER - BIAS : (n >> (6 * (header - 1 - digit))) & 63);
    }
    graph.forEachEdge(
        (u, v) -> {
          int first = (int) (u + shift) % n;
          int second = (int) (v + shift) % n;
          int high = Math.max(first, second);
          int bit = high * (high - 1) / 2 + Math.min(first, second);
          code[header + bit / 6] |= (byte) (32 >> (bit % 6));
        });
    for (int at = 0; at < code.length; at++) {
      code[at] += (byte) BIAS;
    }
    return Optional.of(new String(code, StandardCharsets.US_ASCII));
  }

  static NamedGraph read(ByteSource source) {
    return GraphCollection.only(open(LineReader.open(source)), source.name());
  }

  static GraphCollection.Cursor open(LineReader lines) {
    return new GraphCollection.Cursor() {
      @Override
      public boolean next() {
        return lines.next();
      }

      @Override
      public long number() {
        return lines.number();
      }

      @Override
      public NamedGraph graph() {
        return parse(lines);
      }

      @Override
      public void close() {
        lines.close();
      }
    };
  }

  /** Whether a line is graph6 of just the length that its size calls for. */
  static boolean fits(String code) {
    if (code.length() < 2
        || !code.chars().allMatch(c -> c >= BIAS && c <= LONGER)
        || (code.startsWith("~") && code.length() < 4)) {
      return false;
    }
    int headerLength = code.startsWith("~") ? 4 : 1;
    long n = number(code.substring(headerLength == 1 ? 0 : 1, headerLength));
    return code.length() == headerLength + (n * (n - 1) + 11) / 12;
  }

  private static long number(String digits) {
    return digits.chars().asLongStream().reduce(0, (sum, c) -> (sum << 6) + c - BIAS);
  }

  /** The graph on the present line. */
  private static NamedGraph parse(LineReader line) {
    String code = line.text().replaceFirst("^>>(graph|sparse)6<<", "");
    int n = vertexCount(code, line);
    GraphBuilder builder = new GraphBuilder();
    EdgeTally tally = new EdgeTally();
    Graph6Sparse6EventDrivenImporter importer = new Graph6Sparse6EventDrivenImporter();
    importer.addEdgeConsumer(
        edge -> {
          int first = edge.getFirst();
          int second = edge.getSecond();
          tally.count(first, second, line.number());
          InputLimits.checkFitsInMemory(line.name(), n, tally.edges);
          builder.add(VertexIds.Range.vertexOf(first, n), VertexIds.Range.vertexOf(second, n));
        });
    try {
      // The importer cannot take a graph that has nothing after its size.
      if (n > 1 && !code.matches(":([^~]|~[^~]..|~~.{6})")) {
        importer.importInput(new StringReader(code));
      }
    } catch (ImportException | IndexOutOfBoundsException malformed) {
      throw line.fault("not valid graph6 or sparse6: " + malformed.getMessage());
    }
    if (tally.largestId >= n) {
      throw line.fault(
          "vertex " + tally.largestId + " is out of range; the graph declares " + n + " vertices");
    }
    return new NamedGraph(
        builder.build(n), new VertexIds.Range(n, true), null, tally.warnings(line.name()));
  }

  /** Checks the declared size, which the importer would trust. */
  private static int vertexCount(String code, LineReader line) {
    boolean sparse = code.startsWith(":");
    String body = sparse ? code.substring(1) : code;
    if (body.isEmpty() || !body.chars().allMatch(c -> c >= BIAS && c <= LONGER)) {
      throw line.fault("not valid graph6 or sparse6: " + Text.excerpt(code));
    }
    int marks = body.startsWith("~~") ? 2 : body.startsWith("~") ? 1 : 0;
    int headerLength = marks + Math.max(1, 3 * marks);
    if (body.length() < headerLength) {
      throw line.fault("the line is cut short inside its vertex count");
    }
    long n = number(body.substring(marks, headerLength));
    InputLimits.checkVertexCount(line.name(), line.number(), n);
    double length = headerLength + Math.ceil(n * (n - 1.0) / 12);
    if (!sparse && body.length() != length) {
      throw line.fault(
          "graph6 for "
              + n
              + " vertices takes "
              + (long) length
              + " characters, but the line has "
              + body.length());
    }
    InputLimits.checkFitsInMemory(line.name(), n, 0);
    return (int) n;
  }
}
