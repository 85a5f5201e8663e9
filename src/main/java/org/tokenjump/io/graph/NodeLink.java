package org.tokenjump.io.graph;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.Decoding;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.Numbers;

/**
 * JSON with a list of nodes and one of links or edges, as NetworkX, D3, Cytoscape and others write
 * it. It is streamed, a node or a link at a time. JGraphT's importer knows only its own dialect.
 */
final class NodeLink {
  private final String file;
  private final JsonParser parser;
  private final DeclaredNodes nodes;
  private final Set<String> lists = new HashSet<>();

  /** These are the nodes in order while none has a number for an id, as D3's links count them. */
  private final List<String> positions = new ArrayList<>();

  private boolean hasNumberedNodes;

  private NodeLink(String file, JsonParser parser, DeclaredNodes nodes) {
    this.file = file;
    this.parser = parser;
    this.nodes = nodes;
  }

  static DeclaredNodes read(ByteSource file, DeclaredNodes nodes) {
    try (InputStream text = Decoding.text(file).stream();
        JsonParser parser = Json.MAPPER.getFactory().createParser(text)) {
      return new NodeLink(file.name(), parser, nodes).readAll();
    } catch (JsonProcessingException malformed) {
      throw new BadInput(
          file.name(),
          malformed.getLocation() == null ? 1 : Math.max(1, malformed.getLocation().getLineNr()),
          Json.causeOf(malformed));
    } catch (IOException failure) {
      throw BadInput.unreadable(file.name(), 1, failure);
    }
  }

  private DeclaredNodes readAll() throws IOException {
    if (parser.nextToken() == JsonToken.START_OBJECT) {
      readObject();
    }
    if (!lists.contains("links") && lists.contains("features")) {
      throw new BadInput(
          file,
          1,
          "this is GeoJSON, which is none of the formats that --graph-format names; save the ends of its features as a table of edges");
    }
    if (!lists.contains("links")) {
      throw new BadInput(
          file,
          1,
          "this JSON has no list 'links' or 'edges', so it is none of the formats that --graph-format names; save the graph as node-link JSON");
    }
    if (parser.nextToken() != null) {
      throw fault("more follows the graph; token files go with one graph");
    }
    if (!lists.contains("nodes")) {
      nodes.declareAll();
    }
    return nodes;
  }

  private void readObject() throws IOException {
    for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
      JsonToken value = parser.nextToken();
      if (value == JsonToken.START_OBJECT && field.equals("elements")) {
        lists.add(field);
        readObject();
      } else if (value == JsonToken.START_ARRAY && field.matches("nodes|vertices")) {
        readList("nodes");
      } else if (value == JsonToken.START_ARRAY && field.matches("links|edges")) {
        readList("links");
      } else if (value == JsonToken.START_OBJECT && field.matches("nodes|vertices")) {
        throw fault("'" + field + "' must be a list");
      } else {
        if (value == JsonToken.START_ARRAY && field.equals("features")) {
          lists.add(field);
        }
        parser.skipChildren();
      }
    }
  }

  private void readList(String kind) throws IOException {
    if (!lists.add(kind)) {
      throw fault("a second list of " + kind);
    }
    for (int position = 0; parser.nextToken() != JsonToken.END_ARRAY; position++) {
      long line = line();
      JsonNode item = Json.valueAt(parser);
      JsonNode data =
          item.path("data").has(kind.equals("nodes") ? "id" : "source")
                  && !item.has("id")
                  && !item.has("source")
              ? item.path("data")
              : item;
      if (kind.equals("nodes")) {
        String name = readNode(data, position, line);
        nodes.place(
            name,
            key ->
                data.path(key).isArray() ? data.path(key).toString() : data.path(key).asText(null));
        // Cytoscape has the place on the screen beside the data.
        nodes.place(
            name,
            key ->
                key.equals("y")
                    ? null
                    : item.path("position")
                        .path(key.equals(Coordinates.DOWN) ? "y" : key)
                        .asText(null));
      } else {
        readLink(data, line);
      }
    }
  }

  /** D3's links go by the positions of nodes that have no id. */
  private String readNode(JsonNode node, int position, long line) {
    JsonNode id = node.isObject() ? firstOf(node, "id", "key") : node;
    String name = id.isMissingNode() ? Integer.toString(position) : nameOf(id);
    hasNumberedNodes |= Numbers.isNumber(name);
    positions.add(name);
    nodes.declare(name, firstOf(node, "label", "name").asText(""), line);
    if (node.hasNonNull("parent") && lists.contains("elements")) {
      nodes.markGroup(nameOf(node.path("parent")), line);
    }
    return name;
  }

  private void readLink(JsonNode link, long line) {
    JsonNode source = link.isArray() ? link.path(0) : firstOf(link, "source", "from");
    JsonNode target = link.isArray() ? link.path(1) : firstOf(link, "target", "to");
    if (source.isMissingNode()
        || target.isMissingNode()
        || (link.isArray() && link.size() > 2 && !link.path(2).isObject())) {
      throw new BadInput(file, line, "a link needs a 'source' and a 'target', or must be a pair");
    }
    Map<String, String> attributes = new LinkedHashMap<>();
    addAttributes(link.isArray() ? link.path(2) : link, attributes);
    attributes.keySet().removeAll(Set.of("source", "target", "from", "to"));
    nodes.edge(endOf(source), endOf(target), attributes, line);
  }

  /** Some programs keep a link's attributes in an object of their own. */
  private static void addAttributes(JsonNode object, Map<String, String> attributes) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      JsonNode value = field.getValue();
      if (field.getKey().matches("data|attributes|properties|metadata") && value.isObject()) {
        addAttributes(value, attributes);
      } else if (!value.isNull()) {
        attributes.putIfAbsent(
            field.getKey(), value.isValueNode() ? value.asText() : value.toString());
      }
    }
  }

  private String endOf(JsonNode end) {
    return end.isInt() && !hasNumberedNodes && end.asInt() >= 0 && end.asInt() < positions.size()
        ? positions.get(end.asInt())
        : nameOf(end);
  }

  private static JsonNode firstOf(JsonNode object, String field, String other) {
    return object.path(object.has(field) ? field : other);
  }

  /** NetworkX writes a tuple as a list. It is named as Python prints it. */
  private String nameOf(JsonNode id) {
    if (id.isArray()) {
      return Json.listOf(id, part -> part.isTextual() ? "'" + part.asText() + "'" : nameOf(part))
          .stream()
          .collect(Collectors.joining(", ", "(", ")"));
    }
    if (id.isObject() || id.isNull()) {
      throw fault("a node's id must be a number, a text or a list");
    }
    return id.isNumber() && id.canConvertToExactIntegral() && id.canConvertToLong()
        ? Long.toString(id.asLong())
        : id.asText();
  }

  private long line() {
    return Math.max(1, parser.currentTokenLocation().getLineNr());
  }

  private BadInput fault(String cause) {
    return new BadInput(file, line(), cause);
  }
}
