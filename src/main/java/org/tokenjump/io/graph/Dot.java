package org.tokenjump.io.graph;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
  private final LineReader lines;
  private final DotTokens tokens;
  private final DeclaredNodes nodes;
  private final Map<String, Set<String>> subgraphs = new HashMap<>();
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
    readBlock(0, node -> {});
    accept(";");
    if (!token.isEmpty()) {
      throw lines.fault("more follows the graph; token files go with one graph");
    }
  }

  /** Reads statements in braces, and passes on each node that they name. */
  private void readBlock(int depth, Consumer<String> members) {
    if (depth > InputLimits.NESTING) {
      throw lines.fault("subgraphs are nested more than " + InputLimits.NESTING + " deep");
    }
    if (!accept("{")) {
      throw expected("'{'");
    }
    while (!accept("}")) {
      if (accept("graph") || accept("node") || accept("edge")) {
        readAttributes();
      } else if (!accept(";")) {
        readStatement(depth, members);
      }
    }
  }

  private void readStatement(int depth, Consumer<String> members) {
    boolean ofNodes = !atSubgraph();
    Set<String> tails = readEnd(depth);
    tails.forEach(members);
    while (accept("--")) {
      long line = lines.number();
      Set<String> heads = readEnd(depth);
      if (token.equals("=")) {
        throw expected("a node");
      }
      heads.forEach(members);
      tails.forEach(tail -> heads.forEach(head -> nodes.edge(tail, head, line)));
      tails = heads;
      ofNodes = false;
    }
    if (accept("=")) {
      id();
    }
    Map<String, String> attributes = readAttributes();
    if (ofNodes) {
      for (String node : tails) {
        nodes.label(node, attributes.getOrDefault("label", attributes.getOrDefault("name", "")));
        nodes.place(node, attributes::get);
      }
    }
  }

  /** The nodes of a subgraph or of a list; none if an attribute of the graph stands here. */
  private Set<String> readEnd(int depth) {
    if (atSubgraph()) {
      Set<String> members =
          accept("subgraph") && DotTokens.isId(token)
              ? subgraphs.computeIfAbsent(id(), name -> new LinkedHashSet<>())
              : new LinkedHashSet<>();
      if (token.equals("{")) {
        readBlock(depth + 1, members::add);
      }
      return new LinkedHashSet<>(members);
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
    Map<String, String> attributes = new HashMap<>();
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
