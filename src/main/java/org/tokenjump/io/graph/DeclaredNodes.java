package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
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

  /** This stays empty unless coordinates are wanted. */
  private final Map<String, Coordinates.Point> points = new HashMap<>();

  private final List<String> warnings = new ArrayList<>();
  private final boolean keepsPoints;
  private boolean prefersIds;

  DeclaredNodes(String file, boolean keepsPoints, EdgeAttributes attributes) {
    this.file = file;
    this.keepsPoints = keepsPoints;
    this.graph = new NamesBuilder(file, attributes);
  }

  /** Reads a file, if its format is one whose nodes have attributes. */
  static Optional<DeclaredNodes> of(
      ByteSource file, GraphFormat format, boolean keepsPoints, EdgeAttributes attributes) {
    DeclaredNodes nodes = new DeclaredNodes(file.name(), keepsPoints, attributes);
    return Optional.ofNullable(
        switch (format) {
          case GRAPHML, GEXF -> XmlGraph.read(file, nodes);
          case GML, GML_IDS, GML_LABELS -> Gml.read(file, nodes);
          case DOT -> Dot.read(file, nodes);
          case NODE_LINK -> NodeLink.read(file, nodes);
          case PAJEK -> Pajek.read(file, nodes);
          default -> null;
        });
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

  /** Notes the coordinates among a node's attributes, which give null for a name that they lack. */
  void place(String name, Function<String, @Nullable String> attributes) {
    if (keepsPoints) {
      Coordinates.pointOf(attributes).ifPresent(point -> points.putIfAbsent(name, point));
    }
  }

  void warn(long line, String text) {
    warnings.add(BadInput.locate(file, line, text));
  }

  /**
   * Returns the points by vertex. The vertices go by the nodes' ids or by their labels, whichever
   * fit more.
   */
  Map<Integer, Coordinates.Point> pointsOf(VertexIds ids) {
    Map<Integer, Coordinates.Point> best = Map.of();
    long bestFit = 0;
    for (UnaryOperator<String> naming :
        List.<UnaryOperator<String>>of(name -> name, name -> labels.getOrDefault(name, name))) {
      Map<Integer, Coordinates.Point> found = new HashMap<>();
      long fit = 0;
      for (int node = 0; node < graph.size(); node++) {
        int vertex = ids.indexOf(naming.apply(graph.name(node)));
        Coordinates.Point point = points.get(graph.name(node));
        if (vertex >= 0 && point != null) {
          found.put(vertex, point);
          fit += vertex == node ? 2 : 1;
        }
      }
      best = fit > bestFit ? found : best;
      bestFit = Math.max(bestFit, fit);
    }
    return best;
  }

  void markGroup(String name, long line) {
    node(name, line);
    groups.add(name);
  }

  void edge(String source, String target, Map<String, String> attributes, long line) {
    touched.set(node(source, line));
    touched.set(node(target, line));
    graph.edge(source, target, attributes, line);
  }

  /** Makes the ids count wherever the tokens fit both them and the labels. */
  void preferIds() {
    prefersIds = true;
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
    if (prefersIds && !reading.byLabels()) {
      return new NamedGraph(
          byId.graph(),
          byId.ids(),
          new NamedGraph.OtherIds(
              VertexIds.Named.of(names),
              "",
              "the tokens are taken for the ids of the nodes, as with --graph-format node-ids; if they are labels, give --graph-format node-labels"),
          byId.warnings(),
          byId.digest());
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
          "the edge names "
              + Text.excerpt(graph.name(missing))
              + ", which is no declared node"
              + (graph.name(missing).matches("\\d+")
                  ? "; if that is a position in the list of nodes, put the list first or write ids"
                  : ""));
    }
    List<String> ofGroups =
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
    return graph.build(
        Stream.concat(warnings.stream(), ofGroups.stream()).toList(),
        name -> !groups.contains(name) || touched.get(node(name, 0)));
  }

  private int node(String name, long line) {
    return graph.vertex(name, line);
  }
}
