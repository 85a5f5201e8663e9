package org.tokenjump.io.instance;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;

/**
 * The colours of an instance in JSON Lines: its two ends and what is allowed, each as an object
 * from vertices.
 */
final class JsonColours {
  private final LineReader line;
  private final PlanRows rows;
  private final Map<String, Map<String, JsonNode>> fields = new HashMap<>();

  JsonColours(LineReader line) {
    this.line = line;
    this.rows = new PlanRows(line.name() + ":" + line.number());
  }

  /** Reads the value of 'start', 'target', 'allowed' or a column that the options name. */
  void read(String field, JsonParser parser) throws IOException {
    Map<String, JsonNode> byVertex = new LinkedHashMap<>();
    fields.put(field, byVertex);
    if (!field.equals("start") && parser.hasToken(JsonToken.VALUE_NULL)) {
      return;
    }
    if (!parser.hasToken(JsonToken.START_OBJECT)) {
      throw line.fault(
          "under recolouring '"
              + field
              + "' must be an object from vertices to colours, such as {\"north\":21}");
    }
    for (String vertex = parser.nextFieldName(); vertex != null; vertex = parser.nextFieldName()) {
      parser.nextToken();
      if (byVertex.put(vertex, Json.valueAt(parser)) != null) {
        throw line.fault("'" + field + "' has the vertex " + Text.excerpt(vertex) + " twice");
      }
    }
  }

  /** The items are u and v; u, v and a gap; or u, its colour, v and its colour. */
  void addEdge(List<String> items, @Nullable String modulus) {
    if (items.size() == 4) {
      rows.addConflict(items.get(0), items.get(2), List.of(items.get(1), items.get(3)), null);
    } else {
      rows.addConflict(items.get(0), items.get(1), items.subList(2, items.size()), modulus);
    }
  }

  NamedInstance on(NamedGraph graph, Rule rule, NamedInstance.Expected expected) {
    Stream.concat(Stream.of("start", "target", "allowed"), rule.terms().columns().stream())
        .flatMap(field -> fields.getOrDefault(field, Map.of()).keySet().stream())
        .distinct()
        .forEach(
            vertex -> {
              String start = colourOf(valueOf("start", vertex));
              JsonNode allowed = valueOf("allowed", vertex);
              rows.addVertex(
                  vertex,
                  start,
                  colourOf(valueOf("target", vertex)),
                  allowed.isArray()
                      ? Words.list(Json.listOf(allowed, this::colourOf))
                      : colourOf(allowed),
                  rule.terms().columns().stream()
                      .map(column -> colourOf(valueOf(column, vertex)))
                      .toList());
            });
    NamedInstance named = rows.on(graph, rule);
    return new NamedInstance(
        named.instance(), named.ids(), named.warnings(), expected, named.digest(), named.account());
  }

  private JsonNode valueOf(String field, String vertex) {
    return fields.getOrDefault(field, Map.of()).getOrDefault(vertex, NullNode.getInstance());
  }

  private String colourOf(JsonNode value) {
    if (value.isContainerNode()) {
      throw line.fault(
          "a colour is a number or a text, but one is " + Text.excerpt(value.toString()));
    }
    return value.asText("");
  }
}
