package org.tokenjump.io.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.model.Text;

/**
 * A graph whose nodes are each declared once, before or after their edges. A group of nodes is no
 * vertex, unless it has edges.
 */
final class DeclaredNodes {
  private final String file;
  private final NamesBuilder graph;
  private final BitSet declared = new BitSet();
  private final BitSet touched = new BitSet();
  private final Map<String, String> labels = new HashMap<>();
  private final Set<String> groups = new LinkedHashSet<>();

  DeclaredNodes(String file) {
    this.file = file;
    this.graph = new NamesBuilder(file);
  }

  /** The label may be empty. */
  void declare(String name, String label, long line) {
    int node = node(name, line);
    if (declared.get(node)) {
      throw new BadInput(file, line, "node " + Text.excerpt(name) + " is declared twice");
    }
    declared.set(node);
    label(name, label);
  }

  /** Declares the node unless it has been, for formats in which naming one is enough. */
  void mention(String name, long line) {
    declared.set(node(name, line));
  }

  /** Declares every node that an edge has named. */
  void declareAll() {
    declared.set(0, graph.size());
  }

  void label(String name, String label) {
    if (!label.isEmpty()) {
      labels.put(name, label);
    }
  }

  void markGroup(String name, long line) {
    node(name, line);
    groups.add(name);
  }

  void edge(String source, String target, long line) {
    int first = node(source, line);
    int second = node(target, line);
    touched.set(first);
    touched.set(second);
    graph.edge(first, second, line);
  }

  /**
   * NetworkX keeps the user's name in a node's label, and most other programs in its id. Unless the
   * user has said which is meant, the tokens settle it.
   */
  NamedGraph build(Reading reading) {
    NamedGraph byId = byId();
    if (reading.byIds() || labels.isEmpty()) {
      return byId;
    }
    int n = byId.graph().vertexCount();
    String[] names =
        IntStream.range(0, n)
            .mapToObj(v -> labels.getOrDefault(byId.ids().label(v), ""))
            .toArray(String[]::new);
    boolean usable = Arrays.stream(names).filter(NamesBuilder::isName).distinct().count() == n;
    if (reading.byLabels() && !usable) {
      throw new BadInput(
          file, 1, "not every node has a label of its own; give --graph-format node-ids");
    }
    if (!usable || IntStream.range(0, n).allMatch(v -> names[v].equals(byId.ids().label(v)))) {
      return byId;
    }
    String doubt =
        "the tokens are taken for the labels of the nodes, as with --graph-format node-labels; if they are ids, give --graph-format node-ids";
    return new NamedGraph(
        byId.graph(),
        VertexIds.Named.of(names),
        reading.byLabels() ? null : new NamedGraph.OtherIds(byId.ids(), "", doubt),
        byId.warnings());
  }

  private NamedGraph byId() {
    int missing = declared.nextClearBit(0);
    if (missing < graph.size()) {
      throw new BadInput(
          file,
          graph.lineOf(missing),
          "the edge names " + Text.excerpt(graph.name(missing)) + ", which is no declared node");
    }
    List<String> warnings =
        groups.stream()
            .map(group -> node(group, 0))
            .filter(touched::get)
            .map(
                group ->
                    BadInput.locate(
                        file,
                        graph.lineOf(group),
                        "the group "
                            + Text.excerpt(graph.name(group))
                            + " has edges, so it is taken for a vertex"))
            .toList();
    return graph.build(warnings, name -> !groups.contains(name) || touched.get(node(name, 0)));
  }

  private int node(String name, long line) {
    return graph.vertex(name, line);
  }
}
