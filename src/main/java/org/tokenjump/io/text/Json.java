package org.tokenjump.io.text;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.model.Move;

/** The one JSON configuration, with our limits. */
public final class Json {
  public static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  // Python writes NaN, which must not fail an instance from a field that is passed
                  // over.
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(InputLimits.NESTING).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  static {
    MAPPER.addMixIn(Move.class, MoveAsArray.class);
  }

  private static final ObjectWriter STREAMING =
      MAPPER
          .writer()
          .withoutFeatures(
              JsonGenerator.Feature.AUTO_CLOSE_TARGET,
              JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);

  /** This annotates {@link Move}, whose package knows no Jackson. */
  private interface MoveAsArray {
    @JsonValue
    List<@Nullable Serializable> fields();
  }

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

  /** Parses a value that we wrote ourselves. */
  public static <T> T parse(String text, Class<T> type) {
    try {
      return MAPPER.readValue(text, type);
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }

  /** Reads a file with an object on each line. */
  public static <T> void forEach(ByteSource source, Class<T> type, Consumer<T> action) {
    try (LineReader lines = LineReader.open(source)) {
      while (lines.next()) {
        action.accept(
            type == JsonNode.class
                ? type.cast(parse(lines))
                : MAPPER.convertValue(parse(lines), type));
      }
    }
  }

  public static <T> List<T> listOf(JsonNode array, Function<JsonNode, T> read) {
    return StreamSupport.stream(array.spliterator(), false).map(read).toList();
  }

  public static String text(Object value) {
    return MAPPER.valueToTree(value).toString();
  }

  /** Streams the value, and neither flushes nor closes the writer. */
  public static void writeLine(Object value, Writer out) {
    try {
      STREAMING.writeValue(out, value);
      out.write('\n');
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static void writeLine(Object value, OutputStream out) {
    try {
      out.write(MAPPER.writeValueAsBytes(value));
      out.write('\n');
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The value that the parser stands at, among others. */
  public static JsonNode valueAt(JsonParser parser) throws IOException {
    JsonNode value =
        MAPPER.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(parser);
    return Objects.requireNonNullElse(value, MAPPER.nullNode());
  }

  public static BadInput fault(LineReader line, IOException malformed) {
    return line.fault(causeOf(malformed));
  }

  public static String causeOf(IOException malformed) {
    String cause =
        malformed instanceof JsonProcessingException json
            ? json.getOriginalMessage()
            : malformed.getMessage();
    return "not valid JSON: "
        + String.valueOf(cause)
            .replaceAll("(?s) ?\\((start marker|for \\w+ starting) at.*|, from `[^`]*`", "");
  }
}
