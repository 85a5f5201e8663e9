package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Text;

/**
 * Graphviz's DOT. JGraphT's importer loses the edges to a subgraph whose nodes were named before,
 * as in {@code a -- b; c -- {a d}}, and stops in silence at a second graph.
 */
final class Dot {
  /** A graph or a subgraph. The names of its subgraphs and its defaults hold within it alone. */
  private record Scope(
      int depth,
      Set<String> members,
      Map<String, Scope> subgraphs,
      Map<String, String> edgeDefaults) {
    Scope(int depth, Map<String, String> edgeDefaults) {
      this(depth, new LinkedHashSet<>(), new HashMap<>(), new LinkedHashMap<>(edgeDefaults));
    }
  }

  /** The edges from each of some nodes to each of some others. */
  private record Bundle(Set<String> tails, Set<String> heads, long line) {}

  private final LineReader lines;
  private final DotTokens tokens;
  private final DeclaredNodes nodes;

  private String token;

  private Dot(LineReader lines, DeclaredNodes nodes) {
    this.lines = lines;
    this.tokens = new DotTokens(lines);
    this.nodes = nodes;
    this.token = tokens.next();
  }

  static DeclaredNodes read(ByteSource file, DeclaredNodes nodes) {
    try (LineReader lines = LineReader.open(file)) {
      Dot dot = new Dot(lines, nodes);
      dot.readGraph();
      return nodes;
    }
  }

  private void readGraph() {
    accept("strict");
    if (!accept("graph") && !accept("digraph")) {
      throw expected("'graph' or 'digraph'");
    }
    if (DotTokens.isId(token)) {
      id();
    }
    readBlock(new Scope(0, Map.of()));
    accept(";");
    if (!token.isEmpty()) {
      throw lines.fault("more follows the graph; token files go with one graph");
    }
  }

  /** Reads statements in braces. */
  private void readBlock(Scope scope) {
    if (scope.depth > InputLimits.NESTING) {
      throw lines.fault("subgraphs are nested more than " + InputLimits.NESTING + " deep");
    }
    if (!accept("{")) {
      throw expected("'{'");
    }
    while (!accept("}")) {
      if (accept("graph") || accept("node")) {
        readAttributes();
      } else if (accept("edge")) {
        scope.edgeDefaults.putAll(readAttributes());
      } else if (!accept(";")) {
        readStatement(scope);
      }
    }
  }

  private void readStatement(Scope scope) {
    boolean ofNodes = !atSubgraph();
    Set<String> tails = readEnd(scope);
    scope.members.addAll(tails);
    List<Bundle> bundles = new ArrayList<>();
    while (accept("--")) {
      long line = lines.number();
      Set<String> heads = readEnd(scope);
      if (token.equals("=")) {
        throw expected("a node");
      }
      scope.members.addAll(heads);
      bundles.add(new Bundle(tails, heads, line));
      tails = heads;
      ofNodes = false;
    }
    if (accept("=")) {
      id();
    }
    Map<String, String> attributes = readAttributes();
    Map<String, String> ofEdges = new LinkedHashMap<>(scope.edgeDefaults);
    ofEdges.putAll(attributes);
    for (Bundle bundle : bundles) {
      bundle.tails.forEach(
          tail -> bundle.heads.forEach(head -> nodes.edge(tail, head, ofEdges, bundle.line)));
    }
    if (ofNodes) {
      for (String node : tails) {
        nodes.label(node, attributes.getOrDefault("label", attributes.getOrDefault("name", "")));
        nodes.place(node, attributes::get);
      }
    }
  }

  /** The nodes of a subgraph or of a list; none if an attribute of the graph stands here. */
  private Set<String> readEnd(Scope scope) {
    if (atSubgraph()) {
      Scope fresh = new Scope(scope.depth + 1, scope.edgeDefaults);
      Scope inner =
          accept("subgraph") && DotTokens.isId(token)
              ? scope.subgraphs.computeIfAbsent(id(), name -> fresh)
              : fresh;
      if (token.equals("{")) {
        readBlock(inner);
      }
      return new LinkedHashSet<>(inner.members);
    }
    Set<String> listed = new LinkedHashSet<>();
    do {
      long line = lines.number();
      String name = id();
      // A port says only where an edge is drawn.
      while (accept(":")) {
        id();
      }
      if (!token.equals("=")) {
        nodes.mention(name, line);
        listed.add(name);
      }
    } while (accept(","));
    return listed;
  }

  private boolean atSubgraph() {
    return token.equals("{") || token.equalsIgnoreCase("subgraph");
  }

  /** Reads any lists of attributes. */
  private Map<String, String> readAttributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    while (accept("[")) {
      while (!accept("]")) {
        if (!accept(",") && !accept(";")) {
          attributes.put(id(), accept("=") ? id() : "");
        }
      }
    }
    return attributes;
  }

  private String id() {
    StringBuilder id = new StringBuilder();
    do {
      if (!DotTokens.isId(token)) {
        throw expected("a name");
      }
      id.append(token, token.startsWith("\"") ? 1 : 0, token.length());
      token = tokens.next();
    } while (accept("+"));
    return id.toString();
  }

  private boolean accept(String word) {
    boolean found = token.equalsIgnoreCase(word);
    token = found ? tokens.next() : token;
    return found;
  }

  private BadInput expected(String what) {
    return lines.fault(
        token.isEmpty()
            ? "the file ends inside the graph; is it cut short?"
            : "not valid DOT: expected " + what + ", but found " + Text.excerpt(token));
  }
}
