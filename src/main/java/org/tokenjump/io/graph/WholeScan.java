package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.model.EdgeSink;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Subgraph;

/** Scans all parts of a graph into memory. */
final class WholeScan {
  private static final int EDGES_BETWEEN_CHECKS = 1 << 16;

  private final EdgeFile file;
  private final List<ByteSource> parts;

  /** It is of the edges as they are listed, since a cluster never removes their repeats. */
  private long digest;

  private WholeScan(EdgeFile file, List<ByteSource> parts) {
    this.file = file;
    this.parts = parts;
  }

  static NamedGraph read(EdgeFile file, List<ByteSource> parts) {
    WholeScan scan = new WholeScan(file, parts);
    NamedGraph graph = scan.read();
    return graph.withDigest(
        scan.digest
            + Digest.ofDeclared(graph.ids() instanceof VertexIds.Range range ? range.count() : 0));
  }

  private NamedGraph read() {
    long n = file.syntax().vertices();
    if (n >= 0) {
      GraphBuilder builder = new GraphBuilder();
      List<EdgeFile.Scanned> scanned =
          scan(
              edges -> InputLimits.checkFitsInMemory(file.name(), n, edges),
              (u, v) ->
                  builder.add(VertexIds.Range.vertexOf(u, n), VertexIds.Range.vertexOf(v, n)));
      Graph graph = builder.build((int) n);
      EdgeSyntax.Conclusion conclusion =
          file.conclude(scanned, new EdgeSyntax.Distinct(() -> n, graph::edgeCount));
      return NamedGraph.numbered(graph, conclusion.declared(), conclusion.warnings());
    }
    // The ids are held until the vertices are numbered, which doubles an edge's cost.
    LongArrayList ends = new LongArrayList();
    RecentEdges recent = new RecentEdges();
    List<EdgeFile.Scanned> scanned =
        scan(
            unused -> InputLimits.checkFitsInMemory(file.name(), 0, ends.size()),
            (u, v) -> {
              if (!recent.repeats(u, v)) {
                ends.add(u);
                ends.add(v);
              }
            });
    Subgraph named = Subgraph.spannedBy(ends);
    EdgeSyntax.Conclusion conclusion =
        file.conclude(
            scanned, new EdgeSyntax.Distinct(() -> named.keys().length, named.graph()::edgeCount));
    long declared = conclusion.declared().count();
    if (declared == 0) {
      return NamedGraph.of(named, conclusion.warnings());
    }
    InputLimits.checkFitsInMemory(file.name(), declared, ends.size());
    GraphBuilder builder = new GraphBuilder();
    for (int i = 0; i < ends.size(); i += 2) {
      builder.add(
          VertexIds.Range.vertexOf(ends.getLong(i), declared),
          VertexIds.Range.vertexOf(ends.getLong(i + 1), declared));
    }
    return NamedGraph.numbered(
        builder.build((int) declared), conclusion.declared(), conclusion.warnings());
  }

  private List<EdgeFile.Scanned> scan(LongConsumer checkRoom, EdgeSink sink) {
    EdgeSink digesting =
        (first, second) -> {
          digest += Digest.ofEdge(first, second);
          sink.edge(first, second);
        };
    List<EdgeFile.Scanned> scanned = new ArrayList<>();
    for (ByteSource part : parts) {
      EdgeSyntax syntax = file.syntaxOf(scanned.size(), part);
      EdgeTally tally = new EdgeTally();
      try (EdgeSyntax.Scan scan = syntax.open(part, 0, Long.MAX_VALUE)) {
        do {
          checkRoom.accept(tally.edges);
        } while (scan.next(EDGES_BETWEEN_CHECKS, tally, digesting));
      }
      scanned.add(new EdgeFile.Scanned(part.name(), syntax, tally));
    }
    return scanned;
  }
}
