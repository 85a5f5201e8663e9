package org.tokenjump.io.instance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;

/**
 * The fields that Spark has taken out of the rows of a partitioned data set, and put into the names
 * of its folders, as in {@code id=north}.
 *
 * @param folders those names, each with a slash after it
 */
public record PartitionValues(String folders) {
  public static final PartitionValues NONE = new PartitionValues("");

  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  /** Takes the folders KEY=VALUE that stand directly above a file. */
  public static PartitionValues above(String path) {
    List<String> names = Arrays.asList(path.split("/", -1));
    int first = names.size() - 1;
    while (first > 0 && names.get(first - 1).indexOf('=') > 0) {
      first--;
    }
    return new PartitionValues(
        names.subList(first, names.size() - 1).stream()
            .map(name -> name + "/")
            .collect(Collectors.joining()));
  }

  public Optional<String> id() {
    return valueOf("id");
  }

  /**
   * Returns the line with the values that belong to an instance. A field that the row has itself
   * counts first.
   */
  public LineReader addTo(LineReader line) {
    Optional<String> vertices = valueOf("vertices");
    if (vertices.isEmpty()
        || !line.startsWith("{")
        || JsonHead.namesIn(line).contains("vertices")) {
      return line;
    }
    String value =
        vertices.get().matches("\\d+(\\.0)?") ? vertices.get() : Json.text(vertices.get());
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    text.writeBytes(("{\"vertices\":" + value + ",").getBytes(UTF_8));
    text.write(line.bytes(), line.start() + 1, line.end() - line.start() - 1);
    return LineReader.single(line.name(), line.number(), text.toByteArray());
  }

  private Optional<String> valueOf(String key) {
    if (folders.isEmpty()) {
      return Optional.empty();
    }
    return Arrays.stream(folders.split("/"))
        .filter(name -> name.regionMatches(true, 0, key + "=", 0, key.length() + 1))
        .map(name -> name.substring(key.length() + 1))
        .filter(value -> !value.isEmpty() && !value.equals(NULL))
        .reduce((outer, inner) -> inner)
        .map(PartitionValues::unescaped);
  }

  /** Spark escapes some ASCII characters, and Arrow the bytes of all others too. */
  private static String unescaped(String value) {
    String bytes = new String(value.getBytes(UTF_8), ISO_8859_1);
    return new String(
        ESCAPE
            .matcher(bytes)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(found.group(1), 16))))
            .getBytes(ISO_8859_1),
        UTF_8);
  }
}
