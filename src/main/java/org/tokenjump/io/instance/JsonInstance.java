package org.tokenjump.io.instance;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;
import org.tokenjump.model.Verdict;

/** An instance on one line of a JSON Lines file. */
public final class JsonInstance {
  private final LineReader line;
  private final JsonParser parser;
  private final Rule rule;
  private final Set<String> seen = new HashSet<>();
  private final JsonEdges edges;
  private final JsonEdgeObjects objects;
  private final List<String> passedOver = new ArrayList<>();

  /** This is null unless the rule has colours. */
  private final @Nullable JsonColours colours;

  private final List<String> start = new ArrayList<>();
  private final List<String> target = new ArrayList<>();
  private long vertices = -1;
  private NamedInstance.Expected expected = NamedInstance.Expected.NOTHING;

  private JsonInstance(LineReader line, JsonParser parser, Rule rule) {
    this.rule = rule;
    this.line = line;
    this.parser = parser;
    this.edges = new JsonEdges(line);
    this.objects = new JsonEdgeObjects(line, rule.hasColours());
    this.colours = rule.hasColours() ? new JsonColours(line) : null;
  }

  public static NamedInstance parse(LineReader line, Rule rule) {
    try (JsonParser parser = JsonHead.open(line)) {
      return new JsonInstance(line, parser, rule).read();
    } catch (IOException malformed) {
      throw Json.fault(line, malformed);
    }
  }

  /** The line for an instance, with its vertices as 1 to n or 0 to n - 1, as the ids have them. */
  public static ObjectNode toJson(String id, Instance instance, VertexIds.Numeric ids) {
    Graph graph = instance.graph();
    ObjectNode json = Json.object().put("id", id).put("vertices", graph.vertexCount());
    ArrayNode edges = json.putArray("edges");
    graph.forEachEdge((u, v) -> edges.addArray().add(ids.id((int) u)).add(ids.id((int) v)));
    Arrays.stream(instance.start()).mapToLong(ids::id).forEach(json.putArray("start")::add);
    Arrays.stream(instance.target()).mapToLong(ids::id).forEach(json.putArray("target")::add);
    return json;
  }

  /** Returns the instance's line, with the shortest length under a rule. */
  public static String lineOf(
      String id, Instance instance, VertexIds.Numeric ids, Rule rule, long length) {
    ObjectNode json = toJson(id, instance, ids);
    ObjectNode expected =
        json.putObject("expected")
            .put("verdict", Verdict.YES.name())
            .put("length", length)
            .put("rule", rule.kind().label());
    if (rule.changesTokenCount()) {
      expected.put("atLeast", rule.atLeast());
    }
    return json + "\n";
  }

  private NamedInstance read() throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw line.fault("expected a JSON object with an instance");
    }
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      String field = JsonHead.spelling(name);
      if (!seen.add(field)) {
        throw line.fault("the field " + Text.excerpt(field) + " is given twice");
      }
      parser.nextToken();
      readField(field);
    }
    if (parser.nextToken() != null) {
      throw line.fault("more follows the object; put one instance on a line");
    }
    for (String field :
        Stream.concat(Stream.of("edges", "start", "target"), rule.terms().columns().stream())
            .toList()) {
      if (!seen.contains(field) && !(field.equals("target") && rule.terms().openEnds())) {
        throw line.fault("the field '" + field + "' is missing");
      }
    }
    NamedGraph graph =
        (vertices < 0 ? edges.spanned() : edges.numbered(vertices)).withWarnings(warnings());
    NamedInstance named =
        colours != null
            ? colours.on(graph, rule, expected)
            : new Tokens(
                    new Tokens.End(start, line.name(), line.number()),
                    new Tokens.End(target, line.name(), line.number()))
                .on(graph, rule, expected);
    return named.accountedBy(new FileAccount(line.name(), "JSON Lines", Map.of(), passedOver));
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(objects.warnings());
    List<String> telling =
        passedOver.stream()
            .filter(field -> colours != null && FurtherColumns.isLikeARule(field))
            .toList();
    if (!telling.isEmpty()) {
      warnings.add(
          BadInput.locate(
              line.name(),
              line.number(),
              EdgeColumns.passedOver("field", telling, false)
                  + "; conflicts belong in 'edges', and colours in 'allowed'"));
    }
    return warnings;
  }

  private void readField(String field) throws IOException {
    if (colours != null
        && (field.matches("start|target|allowed") || rule.terms().columns().contains(field))) {
      colours.read(field, parser);
      return;
    }
    switch (field) {
      case "id" -> {
        if (!JsonHead.isId(parser)) {
          throw line.fault(
              "'id' must be valid text of 1 to " + InputLimits.ID_LENGTH + " characters");
        }
      }
      case "vertices" -> {
        vertices = integer("'vertices'");
        InputLimits.checkVertexCount(line.name(), line.number(), vertices);
      }
      case "nodes" -> {
        if (parser.hasToken(JsonToken.START_ARRAY)) {
          edges.listNodes(Json.valueAt(parser));
        } else {
          parser.skipChildren();
        }
      }
      case "edges" -> readEdges();
      case "start" -> readTokens(field, start);
      case "target" -> readTokens(field, target);
      case "expected" -> readExpected();
      case "options" -> parser.skipChildren();
      default -> {
        passedOver.add(field);
        parser.skipChildren();
      }
    }
  }

  private void readEdges() throws IOException {
    requireArray("'edges' must be an array of pairs");
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      int before = edges.endCount();
      if (parser.hasToken(JsonToken.START_OBJECT)) {
        addEdge(objects.itemsOf(Json.valueAt(parser)), objects.modulus());
      } else {
        requireArray("each edge must be a pair [u,v], or an object with 'from' and 'to'");
        readArray();
      }
      if (edges.endCount() != before + 2) {
        throw line.fault(
            "edge "
                + (before / 2 + 1)
                + " must be a pair [u,v]"
                + (colours == null ? "" : ", [u,v,gap] or [u,colour,v,colour]"));
      }
    }
  }

  /** Pairs of numbers are most of most inputs, so they are not made into nodes. */
  private void readArray() throws IOException {
    List<JsonNode> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      boolean named = parser.hasToken(JsonToken.VALUE_STRING);
      if (colours != null) {
        items.add(
            named
                ? TextNode.valueOf(parser.getText())
                : LongNode.valueOf(integer("a number in 'edges'")));
      } else if (named) {
        edges.addEnd(parser.getText());
      } else {
        edges.addEnd(integer("a vertex in 'edges'"));
      }
    }
    addEdge(items, null);
  }

  private void addEdge(List<JsonNode> items, @Nullable String modulus) {
    if (items.size() < 2 || items.size() > 4) {
      return;
    }
    List<String> cells = new ArrayList<>(items.stream().map(item -> item.asText("")).toList());
    for (int end : new int[] {0, items.size() / 2}) {
      OptionalLong id =
          items.get(end).isNumber() ? Numbers.whole(cells.get(end)) : OptionalLong.empty();
      if (id.isPresent()) {
        edges.addEnd(id.getAsLong());
        cells.set(end, Long.toString(id.getAsLong()));
      } else if (items.get(end).isTextual()) {
        edges.addEnd(cells.get(end));
      } else {
        throw line.fault(
            "a vertex in 'edges' must be a 64-bit integer or a text, but is "
                + Text.excerpt(items.get(end).toString()));
      }
    }
    if (colours != null) {
      colours.addEdge(cells, modulus);
    }
  }

  private String label(String meaning) throws IOException {
    return parser.hasToken(JsonToken.VALUE_STRING)
        ? parser.getText()
        : Long.toString(integer(meaning));
  }

  private void readTokens(String field, List<String> into) throws IOException {
    requireArray(
        "'"
            + field
            + "' must be an array of vertices"
            + (parser.hasToken(JsonToken.START_OBJECT)
                ? "; for colours give --rule recolour"
                : ""));
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      into.add(label("a token's vertex"));
    }
  }

  /**
   * Only verification reads this, so a malformed one must not cost the instance its answer. It
   * speaks of one rule.
   */
  private void readExpected() throws IOException {
    JsonNode json = Json.valueAt(parser);
    boolean ofThisRule =
        json.path("rule").asText(Rule.DEFAULT.kind().label()).equals(rule.kind().label())
            && json.path("atLeast").asLong() == rule.atLeast()
            && !rule.terms().areLooser()
            && !rule.terms().numberPhases();
    if (!ofThisRule) {
      return;
    }
    String stated = json.path("verdict").asText().toUpperCase(Locale.ROOT);
    boolean wellFormed =
        json.isNull() || (json.isObject() && (stated.isEmpty() || stated.equals("UNKNOWN")));
    Verdict verdict =
        stated.equals("YES")
            ? Verdict.YES
            : stated.equals("NO") ? Verdict.NO : wellFormed ? null : Verdict.ERROR;
    expected =
        new NamedInstance.Expected(
            verdict,
            json.path("length").isIntegralNumber() ? json.path("length").bigIntegerValue() : null);
  }

  private long integer(String meaning) throws IOException {
    if (parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
        && parser.getText().matches("-?\\d{1,15}\\.0")) {
      return parser.getLongValue();
    }
    if (!parser.hasToken(JsonToken.VALUE_NUMBER_INT)
        || parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
      throw line.fault(
          meaning
              + " must be a 64-bit integer, but is "
              + Text.excerpt(String.valueOf(parser.getText())));
    }
    return parser.getLongValue();
  }

  private void requireArray(String otherwise) {
    if (!parser.hasToken(JsonToken.START_ARRAY)) {
      throw line.fault(otherwise);
    }
  }
}
