package org.tokenjump.io.graph;

import java.util.List;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.Fields;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;

/**
 * METIS: {@code VERTICES EDGES [WEIGHTS [COUNT]]}, and then a line with the neighbours of each
 * vertex, which may be blank.
 */
final class Metis {
  private static final String OTHERWISE =
      "; is the file cut short? If it is not in METIS's format, give --graph-format";

  /**
   * In METIS this code puts a size first on each line. The 10th DIMACS Challenge has no such size.
   */
  private static final int MULTIGRAPH = 100;

  private final LineReader lines;
  private final EdgeAttributes values;
  private final long headerLine;
  private final long vertices;
  private final long edges;
  private final boolean edgeWeights;
  private final long leading;
  private final GraphBuilder builder = new GraphBuilder();
  private final EdgeTally tally = new EdgeTally();

  /** The arcs from lower to higher vertices, less those the other way, as a sum of hashes. */
  private long asymmetry;

  private Metis(LineReader header, boolean multigraph, EdgeAttributes values) {
    this.values = values;
    lines = header;
    headerLine = header.number();
    Fields fields = new Fields(header, Fields.WHITESPACE);
    vertices = fields.nextInteger("the number of vertices");
    edges = fields.nextInteger("the number of edges");
    // A digit each for the sizes of vertices, their weights, and the weights of edges.
    long kinds = fields.next() ? fields.integer("the code for weights") : 0;
    long weights = fields.next() ? fields.integer("the number of weights") : 1;
    if (!Long.toString(kinds).matches("[01]{1,3}")
        || weights < 0
        || weights > InputLimits.LINE_BYTES) {
      throw header.fault(
          "the code for weights must be up to three digits, each 0 or 1" + OTHERWISE);
    }
    edgeWeights = kinds % 10 == 1;
    leading = (multigraph && kinds == MULTIGRAPH ? 0 : kinds / 100) + kinds / 10 % 10 * weights;
    InputLimits.checkVertexCount(header.name(), headerLine, vertices);
    InputLimits.checkFitsInMemory(header.name(), vertices, 0);
  }

  static NamedGraph read(ByteSource file, EdgeAttributes values) {
    try {
      return read(file, false, values);
    } catch (BadInput withSizes) {
      try {
        return read(file, true, values);
      } catch (BadInput either) {
        throw withSizes;
      }
    }
  }

  private static NamedGraph read(ByteSource file, boolean multigraph, EdgeAttributes values) {
    try (LineReader lines = LineReader.open(file)) {
      while (lines.next()) {
        if (lines.initial() != '%') {
          Metis metis = new Metis(lines, multigraph, values);
          NamedGraph graph = metis.readBody();
          if (multigraph && metis.asymmetry != 0) {
            throw lines.fault("an edge is listed at one end only");
          }
          return graph;
        }
      }
      throw EdgeFile.empty(file.name());
    }
  }

  private NamedGraph readBody() {
    long skipped = headerLine;
    while (lines.next()) {
      if (lines.initial() == '%') {
        skipped++;
      } else {
        readNeighbours(lines.number() - skipped);
      }
    }
    Graph graph = builder.build((int) vertices);
    long arcs = tally.edges - tally.selfLoops;
    // Blank lines at the end are often trimmed, but lost neighbours show in the counts.
    if (arcs < 2 * graph.edgeCount()
        || (graph.edgeCount() < edges && arcs / 2 < edges - tally.selfLoops && arcs != edges)) {
      throw lines.fault(
          "the header promises "
              + edges
              + " edges, each listed at both ends, and the lines have "
              + arcs
              + " ends of "
              + graph.edgeCount()
              + OTHERWISE);
    }
    List<String> warnings = tally.warnings(lines.name());
    if (graph.edgeCount() > edges) {
      warnings.add(
          BadInput.locate(
              lines.name(),
              headerLine,
              "the header promises "
                  + edges
                  + " edges and the file lists "
                  + graph.edgeCount()
                  + "; all of them are used"));
    }
    return new NamedGraph(graph, new VertexIds.Range((int) vertices, false), null, warnings);
  }

  private void readNeighbours(long vertex) {
    if (vertex > vertices) {
      throw lines.fault("there are more lines than the " + vertices + " vertices" + OTHERWISE);
    }
    Fields fields = new Fields(lines, Fields.WHITESPACE);
    for (long i = 0; i < leading; i++) {
      fields.nextInteger("the vertex's weight");
    }
    while (fields.next()) {
      long neighbour = fields.integer("a neighbour");
      if (neighbour < 1 || neighbour > vertices) {
        throw lines.fault(
            "vertex "
                + neighbour
                + " is out of range; the graph declares "
                + vertices
                + " vertices, from 1"
                + OTHERWISE);
      }
      if (edgeWeights && !fields.next()) {
        throw lines.fault("an edge's weight is missing" + OTHERWISE);
      }
      if (edgeWeights) {
        values.addValue((int) vertex - 1, (int) neighbour - 1, fields.text(), lines.number());
      }
      tally.count(vertex, neighbour, lines.number());
      asymmetry += Long.signum(neighbour - vertex) * Digest.ofEdge(vertex, neighbour);
      builder.add((int) vertex - 1, (int) neighbour - 1);
    }
    InputLimits.checkFitsInMemory(lines.name(), vertices, tally.edges);
  }
}
