package org.tokenjump.io.instance;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;

/** The fields of a line of JSON that are needed before its instance is read. */
public final class JsonHead {
  private static final Set<String> FIELDS =
      Set.of(
          "id", "vertices", "nodes", "edges", "start", "target", "allowed", "options", "expected");

  private JsonHead() {}

  /**
   * Returns the field of an instance that a column of Spark's is, whose letter case does not count.
   * Any other keeps its name.
   */
  public static String fieldOf(String column, List<String> columns) {
    String usual = column.toLowerCase(Locale.ROOT);
    return FIELDS.contains(usual) && !columns.contains(usual) ? usual : column;
  }

  public static boolean isField(String name) {
    return FIELDS.contains(name);
  }

  /** Whether rows with these columns are meant as instances. */
  public static boolean areOfInstances(List<String> columns) {
    Set<String> fields =
        columns.stream().map(column -> fieldOf(column, columns)).collect(Collectors.toSet());
    return fields.contains("edges") && (fields.contains("start") || fields.contains("target"));
  }

  /** Returns the names of the fields of a line, as far as it parses. */
  public static List<String> namesIn(LineReader line) {
    List<String> names = new ArrayList<>();
    try (JsonParser parser = open(line)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          names.add(name);
          parser.nextToken();
          parser.skipChildren();
        }
      }
      return names;
    } catch (IOException reportedByParse) {
      return names;
    }
  }

  /** The line's id, found without reading further than need be. Empty if it has no usable one. */
  public static Optional<String> idOf(LineReader line) {
    try (JsonParser parser = open(line)) {
      return goTo("id", parser) && isId(parser) ? Optional.of(parser.getText()) : Optional.empty();
    } catch (IOException | BadInput reportedByParse) {
      return Optional.empty();
    }
  }

  /**
   * Returns the text of each value in the line's 'options'. A line that does not parse has none, as
   * reading its instance names the fault.
   */
  public static Map<String, String> optionsOf(LineReader line) {
    Map<String, String> options = new LinkedHashMap<>();
    try (JsonParser parser = open(line)) {
      JsonNode given = goTo("options", parser) ? Json.valueAt(parser) : Json.object();
      if (!given.isObject() && !given.isNull()) {
        throw line.fault("'options' must be an object, such as {\"shortest\":true}");
      }
      given.properties().stream()
          .filter(option -> !option.getValue().isNull())
          .forEach(
              option ->
                  options.put(
                      option.getKey(),
                      option.getValue().isTextual()
                          ? option.getValue().asText()
                          : option.getValue().toString()));
      return options;
    } catch (IOException reportedByParse) {
      return Map.of();
    }
  }

  private static boolean goTo(String wanted, JsonParser parser) throws IOException {
    if (parser.nextToken() == JsonToken.START_OBJECT) {
      for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
        parser.nextToken();
        if (spelling(field).equals(wanted)) {
          return true;
        }
        parser.skipChildren();
      }
    }
    return false;
  }

  /** The optional fields that change the answer count in any letter case, so that none is lost. */
  static String spelling(String field) {
    return field.equalsIgnoreCase("allowed")
        ? "allowed"
        : field.equalsIgnoreCase("options") ? "options" : field;
  }

  static JsonParser open(LineReader line) throws IOException {
    return Json.MAPPER
        .getFactory()
        .createParser(line.bytes(), line.start(), line.end() - line.start());
  }

  static boolean isId(JsonParser parser) throws IOException {
    return (parser.hasToken(JsonToken.VALUE_STRING) || parser.hasToken(JsonToken.VALUE_NUMBER_INT))
        && parser.getTextLength() > 0
        && parser.getTextLength() <= InputLimits.ID_LENGTH
        // Half a surrogate pair, which an escape can make, would not survive being written as
        // UTF-8.
        && parser
            .getText()
            .codePoints()
            .noneMatch(c -> Character.getType(c) == Character.SURROGATE);
  }
}
