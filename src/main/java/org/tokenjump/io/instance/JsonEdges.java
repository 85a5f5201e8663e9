package org.tokenjump.io.instance;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.graph.DeclaredIds;
import org.tokenjump.io.graph.EdgeTally;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.NamesBuilder;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Subgraph;

/** The edges and the vertices of an instance in JSON Lines, by integers or by names. */
final class JsonEdges {
  private final LineReader line;

  /** The ends of the edges, until one of them turns out to be a name. */
  private final LongArrayList ids = new LongArrayList();

  private final List<String> names = new ArrayList<>();
  private @Nullable List<String> nodes;

  JsonEdges(LineReader line) {
    this.line = line;
  }

  int endCount() {
    return ids.size() + names.size();
  }

  void addEnd(long id) {
    if (names.isEmpty()) {
      ids.add(id);
    } else {
      names.add(Long.toString(id));
    }
  }

  void addEnd(String name) {
    ids.forEach(id -> names.add(Long.toString(id)));
    ids.clear();
    names.add(name);
  }

  /** Takes the list 'nodes', whose items are ids, or objects with one, as NetworkX has them. */
  void listNodes(JsonNode list) {
    nodes =
        Json.listOf(
            list,
            node -> {
              JsonNode id = node.isObject() ? node.path("id") : node;
              return id.isNumber() && id.canConvertToExactIntegral()
                  ? id.bigIntegerValue().toString()
                  : id.isTextual() ? id.asText() : "";
            });
  }

  /** The graph on the vertices 1 to n or 0 to n - 1. */
  NamedGraph numbered(long vertices) {
    if (!names.isEmpty()) {
      throw line.fault(
          "'vertices' numbers the vertices, but 'edges' has names; list those in 'nodes'");
    }
    InputLimits.checkFitsInMemory(line.name() + ":" + line.number(), vertices, ids.size() / 2);
    EdgeTally tally = new EdgeTally();
    GraphBuilder builder = new GraphBuilder();
    for (int i = 0; i < ids.size(); i += 2) {
      tally.countWithin(vertices, ids.getLong(i), ids.getLong(i + 1), line);
      builder.add(
          VertexIds.Range.vertexOf(ids.getLong(i), vertices),
          VertexIds.Range.vertexOf(ids.getLong(i + 1), vertices));
    }
    return NamedGraph.numbered(
        builder.build((int) vertices),
        DeclaredIds.around(tally, vertices),
        tally.warnings(line.name()));
  }

  /** The graph on the ends of the edges, and on the nodes if those include all the ends. */
  NamedGraph spanned() {
    if (nodes == null && names.isEmpty()) {
      EdgeTally tally = new EdgeTally();
      for (int i = 0; i < ids.size(); i += 2) {
        tally.count(ids.getLong(i), ids.getLong(i + 1), line.number());
      }
      return NamedGraph.of(Subgraph.spannedBy(ids), tally.warnings(line.name()));
    }
    List<String> ends =
        names.isEmpty() ? ids.longStream().mapToObj(Long::toString).toList() : names;
    NamesBuilder graph = new NamesBuilder(line.name());
    for (int i = 0; i < ends.size(); i += 2) {
      graph.edge(ends.get(i), ends.get(i + 1), line.number());
    }
    if (nodes == null) {
      return graph.build(List.of());
    }
    if (!nodes.contains("") && new HashSet<>(nodes).containsAll(ends)) {
      nodes.forEach(node -> graph.vertex(node, line.number()));
      return graph.build(List.of());
    }
    // The list may hold the names or the places of vertices that the edges give by position.
    boolean sameCount = nodes.size() == new HashSet<>(ends).size();
    return graph.build(
        sameCount
            ? List.of()
            : List.of(
                BadInput.locate(
                    line.name(),
                    line.number(),
                    "'nodes' is passed over, as it lacks an end of some edge; so only the ends of edges are vertices")));
  }
}
