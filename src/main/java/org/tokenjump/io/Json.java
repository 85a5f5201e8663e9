package org.tokenjump.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** The one JSON configuration, with our limits. */
public final class Json {
  public static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  // Python writes NaN, which must not fail an instance from a field that is passed
                  // over.
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(InputLimits.JSON_DEPTH)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** The object on the present line. */
  public static ObjectNode parse(LineReader line) {
    try {
      if (MAPPER.readTree(line.bytes(), line.start(), line.end() - line.start())
          instanceof ObjectNode object) {
        return object;
      }
      throw line.fault("expected a JSON object");
    } catch (IOException malformed) {
      throw fault(line, malformed);
    }
  }

  /** Parses an object that we wrote ourselves. */
  public static ObjectNode parse(String text) {
    try {
      return MAPPER.readValue(text, ObjectNode.class);
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }

  /** Reads a file with an object on each line. */
  public static void forEachObject(ByteSource source, Consumer<ObjectNode> action) {
    try (LineReader lines = LineReader.open(source)) {
      while (lines.next()) {
        action.accept(parse(lines));
      }
    }
  }

  public static void writeLine(JsonNode json, OutputStream out) {
    try {
      out.write(MAPPER.writeValueAsBytes(json));
      out.write('\n');
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static BadInput fault(LineReader line, IOException malformed) {
    String cause =
        malformed instanceof JsonProcessingException json
            ? json.getOriginalMessage()
            : malformed.getMessage();
    return line.fault(
        "not valid JSON: "
            + String.valueOf(cause)
                .replaceAll("(?s) ?\\((start marker|for \\w+ starting) at.*|, from `[^`]*`", ""));
  }
}
