package org.tokenjump.io.records;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.Exclusions;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.table.Header;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Gaps;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Separation;
import org.tokenjump.model.Text;

/** How the files of one instance, or a graph by itself, were understood. Nothing is solved. */
public final class Inspection {
  private static final int MOST_COLOURS_IN_WORDS = 12;

  private final ObjectNode facts;

  private Inspection(String id) {
    facts = Json.object().put("id", id);
  }

  public static Inspection of(String id, NamedInstance named) {
    Inspection inspection = new Inspection(id);
    inspection.add(named);
    return inspection;
  }

  public static Inspection of(String id, Conflicts graph, Rule rule) {
    Inspection inspection = new Inspection(id);
    inspection.add(graph, rule);
    return inspection;
  }

  public static Inspection ofFailure(String id, String reason) {
    Inspection inspection = new Inspection(id);
    inspection.facts.put("error", reason);
    return inspection;
  }

  public boolean failed() {
    return facts.has("error");
  }

  public String inJson() {
    return Json.text(facts) + "\n";
  }

  private void add(Conflicts graph, Rule rule) {
    addGraph(List.of(graph.account()), graph.named().graph());
    if (rule.hasColours()) {
      Exclusions pairs = graph.exclusions();
      addConflicts(graph.gaps(), pairs.count());
      addColours(
          IntStream.range(0, pairs.colours().size())
              .mapToObj(
                  i ->
                      new NamedInstance.ColourOrigin(
                          pairs.colours().get(i), "exclusions", pairs.places().get(i)))
              .toList());
    }
    facts.putPOJO("warnings", graph.named().warnings());
  }

  private void add(NamedInstance named) {
    Problem problem = named.instance();
    addGraph(named.account().files(), problem.graph());
    problem.match(
        tokens -> facts.put("tokens", tokens.tokens()),
        colouring -> {
          facts.put("choices", colouring.positions());
          addConflicts(colouring.gaps(), colouring.exclusions().edgeCount());
          addColours(named.account().colours());
          return facts;
        });
    facts.put("misplaced", problem.misplaced());
    facts.putPOJO("warnings", named.warnings());
  }

  private void addGraph(List<FileAccount> files, Graph graph) {
    facts.set("files", Json.MAPPER.valueToTree(files));
    facts.put("vertices", graph.vertexCount()).put("edges", graph.edgeCount());
  }

  private void addConflicts(Gaps gaps, long exclusions) {
    TreeMap<Integer, Long> edgesByGap = new TreeMap<>();
    long[] withModulus = {0};
    gaps.graph()
        .forEachEdge(
            (u, v) -> {
              Separation separation = gaps.between((int) u, (int) v);
              edgesByGap.merge(separation.gap(), 1L, Long::sum);
              withModulus[0] += separation.moduli().isEmpty() ? 0 : 1;
            });
    facts
        .putObject("conflicts")
        .put("sameColour", edgesByGap.getOrDefault(1, 0L))
        .put(
            "gap",
            edgesByGap.entrySet().stream()
                .filter(gap -> gap.getKey() > 1)
                .mapToLong(Map.Entry::getValue)
                .sum())
        .put("widestGap", edgesByGap.isEmpty() ? 0 : edgesByGap.lastKey())
        .put("modulus", withModulus[0])
        .put("exclusions", exclusions);
  }

  private void addColours(List<NamedInstance.ColourOrigin> origins) {
    ArrayNode list = facts.putArray("colours");
    origins.forEach(
        origin ->
            list.addObject()
                .put("colour", origin.colour())
                .put("from", origin.column())
                .put("file", origin.place().file())
                .put("line", origin.place().line()));
  }

  public String inWords() {
    JsonNode json = Json.MAPPER.valueToTree(facts);
    List<String> lines = new ArrayList<>();
    json.path("files").forEach(file -> lines.addAll(aboutFile(file)));
    lines.add(
        counts(
            json,
            "vertices=vertices",
            "edges=edges",
            "tokens=tokens",
            "choices=choices of a colour",
            "misplaced=to move"));
    if (json.has("conflicts")) {
      lines.add(aboutConflicts(json.path("conflicts")));
      lines.addAll(aboutColours(json.path("colours")));
    }
    json.path("warnings").forEach(warning -> lines.add("warning: " + warning.asText()));
    lines.add(failed() ? "error: " + json.path("error").asText() : "");
    return lines.stream()
        .filter(line -> !line.isEmpty())
        .map(line -> "  " + Text.printable(line) + "\n")
        .collect(Collectors.joining("", Text.printable(json.path("id").asText()) + "\n", ""));
  }

  private static List<String> aboutFile(JsonNode file) {
    String used =
        file.path("used").properties().stream()
            .map(role -> Text.excerpt(role.getValue().asText()) + " as " + role.getKey())
            .collect(Collectors.joining(", "));
    List<String> passedOver = Json.listOf(file.path("passedOver"), JsonNode::asText);
    return List.of(
        file.path("file").asText() + ": " + file.path("format").asText(),
        used.isEmpty() ? "" : "  used: " + used,
        passedOver.isEmpty() ? "" : "  passed over: " + Header.shown(passedOver));
  }

  private static String aboutConflicts(JsonNode kinds) {
    ObjectNode present = Json.object();
    kinds.properties().stream()
        .filter(kind -> kind.getValue().asLong() > 0)
        .forEach(kind -> present.set(kind.getKey(), kind.getValue()));
    String words =
        counts(
            present,
            "sameColour=edges whose ends never share a colour",
            "gap=edges with a gap of up to " + kinds.path("widestGap"),
            "modulus=edges with a modulus",
            "exclusions=pairs of choices that exclude each other");
    return "conflicts: " + (words.isEmpty() ? "none" : words);
  }

  /** Each label is a field, an equals sign, and the words that follow its number. */
  private static String counts(JsonNode json, String... labels) {
    return Arrays.stream(labels)
        .map(label -> label.split("=", 2))
        .filter(label -> json.has(label[0]))
        .map(label -> json.path(label[0]) + " " + label[1])
        .collect(Collectors.joining(", "));
  }

  private static List<String> aboutColours(JsonNode colours) {
    Map<String, List<String>> byColumn = new LinkedHashMap<>();
    for (JsonNode colour : colours) {
      long line = colour.path("line").asLong();
      byColumn
          .computeIfAbsent(colour.path("from").asText(), unused -> new ArrayList<>())
          .add(
              Text.excerpt(colour.path("colour").asText())
                  + (line > 0 ? " (line " + line + ")" : ""));
    }
    return byColumn.entrySet().stream()
        .map(
            column ->
                column.getValue().stream()
                    .limit(MOST_COLOURS_IN_WORDS)
                    .collect(
                        Collectors.joining(
                            ", ",
                            "colours first met in " + column.getKey() + ": ",
                            column.getValue().size() > MOST_COLOURS_IN_WORDS
                                ? " and "
                                    + (column.getValue().size() - MOST_COLOURS_IN_WORDS)
                                    + " more"
                                : "")))
        .toList();
  }
}
