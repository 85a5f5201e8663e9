package org.tokenjump.io.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Subgraph;

/**
 * A graph as a file gave it, and other names for its vertices if the file leaves it to the tokens
 * which are meant.
 *
 * @param digest the graph's part of the {@link Digest} of each instance on it
 */
public record NamedGraph(
    Graph graph, VertexIds ids, @Nullable OtherIds other, List<String> warnings, long digest) {
  public static final String FROM_ZERO =
      "a token is on vertex 0, so vertices are taken to be numbered from 0";

  /** Ids that are taken if a token fits only them. Each warning may be empty. */
  public record OtherIds(VertexIds ids, String ifTaken, String ifBothFit) {}

  public NamedGraph(Graph graph, VertexIds ids, @Nullable OtherIds other, List<String> warnings) {
    this(graph, ids, other, warnings, Digest.ofGraph(graph, ids));
  }

  public static NamedGraph of(Subgraph subgraph, List<String> warnings) {
    return new NamedGraph(subgraph.graph(), new VertexIds.Sparse(subgraph.keys()), null, warnings);
  }

  /** A graph whose file declares a range of ids, stored by {@link VertexIds.Range#vertexOf}. */
  public static NamedGraph numbered(Graph graph, DeclaredIds declared, List<String> warnings) {
    int n = graph.vertexCount();
    return new NamedGraph(
        graph,
        new VertexIds.Range(n, declared.first() == 0),
        declared.couldStartAtZero()
            ? new OtherIds(new VertexIds.Range(n, true), FROM_ZERO, "")
            : null,
        warnings);
  }

  /**
   * Some vertices of a distributed graph, under the names that they would have in a task. They add
   * nothing to a digest.
   */
  public static NamedGraph partOf(Subgraph part, DeclaredIds declared, List<String> warnings) {
    return new NamedGraph(
        part.graph(),
        new VertexIds.Keys(part.keys(), declared, false),
        declared.couldStartAtZero()
            ? new OtherIds(new VertexIds.Keys(part.keys(), declared, true), FROM_ZERO, "")
            : null,
        warnings,
        0);
  }

  /** Returns the same graph with these warnings before its own. */
  public NamedGraph withWarnings(List<String> more) {
    return new NamedGraph(
        graph, ids, other, Stream.concat(more.stream(), warnings.stream()).toList(), digest);
  }

  /**
   * Returns the graph under the given ids with only the kept vertices, which include all that have
   * edges, and then further isolated ones.
   */
  public NamedGraph resized(VertexIds naming, int[] kept, List<String> added) {
    if (kept.length == graph.vertexCount() && added.isEmpty()) {
      return new NamedGraph(graph, naming, null, warnings, digest);
    }
    Graph induced = graph.induced(kept);
    int[][] rows = new int[kept.length + added.size()][];
    Arrays.setAll(rows, vertex -> vertex < kept.length ? induced.neighbours(vertex) : new int[0]);
    String[] names =
        Stream.concat(Arrays.stream(kept).mapToObj(naming::label), added.stream())
            .toArray(String[]::new);
    return new NamedGraph(
        new Graph(rows),
        VertexIds.Named.of(names),
        null,
        warnings,
        digest + added.stream().mapToLong(Digest::ofText).sum());
  }

  /**
   * Returns the first doubt that a flag would settle, as the end of a message about ends that do
   * not fit the graph.
   */
  public static String doubtAmong(List<String> warnings) {
    return warnings.stream()
        .filter(warning -> warning.contains(" --"))
        .map(doubt -> "; see also " + doubt)
        .findFirst()
        .orElse("");
  }

  NamedGraph withDigest(long changed) {
    return new NamedGraph(graph, ids, other, warnings, changed);
  }
}
