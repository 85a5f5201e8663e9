package org.tokenjump.io.graph;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.LineReader;

/**
 * GML. JGraphT's importer builds a parse tree of the whole file, with an ANTLR that clashes with
 * Spark's.
 */
final class Gml {
  private static final Set<String> WANTED =
      Set.of("id", "label", "name", "source", "target", "isgroup");

  private final LineReader lines;
  private final GmlTokens tokens;
  private final DeclaredNodes nodes;

  private int graphs;

  private Gml(LineReader lines, DeclaredNodes nodes) {
    this.lines = lines;
    this.tokens = new GmlTokens(lines);
    this.nodes = nodes;
  }

  static DeclaredNodes read(ByteSource file, DeclaredNodes nodes) {
    try (LineReader lines = LineReader.open(file)) {
      Gml gml = new Gml(lines, nodes);
      gml.readList("", 0);
      if (gml.graphs == 0) {
        throw lines.fault("there is no 'graph [ ... ]'; is the file empty?");
      }
      return nodes;
    }
  }

  private Map<String, String> readList(String path, int depth) {
    if (depth > InputLimits.NESTING) {
      throw lines.fault("lists are nested more than " + InputLimits.NESTING + " deep");
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (String key = tokens.next(); !key.equals(depth == 0 ? "" : "]"); key = tokens.next()) {
      String value = tokens.next();
      if (value.isEmpty()) {
        throw lines.fault("the file ends inside a list; is it cut short?");
      }
      if (!Character.isJavaIdentifierStart(key.charAt(0)) || value.equals("]")) {
        throw lines.expected("a key and a value, as in --graph-format gml");
      }
      String name = key.toLowerCase(Locale.ROOT);
      if (value.equals("[")) {
        String inner = depth < 2 ? path + "/" + name : "/";
        long line = lines.number();
        Map<String, String> list = readList(inner, depth + 1);
        take(inner, list, line);
        if (name.equals("graphics") && list.containsKey("x") && list.containsKey("y")) {
          values.putIfAbsent("x", list.get("x"));
          values.putIfAbsent(Coordinates.DOWN, list.get("y"));
        }
      } else if (path.equals("/graph/edge")
          || WANTED.contains(name)
          || Coordinates.NAMES.contains(name)) {
        values.putIfAbsent(name, GmlTokens.content(value));
      }
    }
    return values;
  }

  private void take(String path, Map<String, String> values, long line) {
    UnaryOperator<String> required =
        key ->
            Optional.ofNullable(values.get(key))
                .orElseThrow(() -> new BadInput(lines.name(), line, "'" + key + "' is missing"));
    if (path.equals("/graph") && ++graphs > 1) {
      throw new BadInput(lines.name(), line, "a second graph; token files go with one graph");
    }
    if (path.equals("/graph/edge")) {
      String source = required.apply("source");
      String target = required.apply("target");
      values.keySet().removeAll(Set.of("source", "target"));
      nodes.edge(source, target, values, line);
    }
    if (path.equals("/graph/node")) {
      String id = required.apply("id");
      nodes.declare(id, values.getOrDefault("label", values.getOrDefault("name", "")), line);
      nodes.place(id, values::get);
      if (values.getOrDefault("isgroup", "").equals("1")) {
        nodes.markGroup(id, line);
      }
    }
  }
}
