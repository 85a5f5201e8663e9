package org.tokenjump.io.instance;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;

/** The fields of a line of JSON that are needed before its instance is read. */
public final class JsonHead {
  private JsonHead() {}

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
