package org.tokenjump.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;

/**
 * A line of text about one instance, which a job has filed under that instance's unit for a task to
 * find.
 *
 * @param kind says what the text is, where a job files several things
 */
public record Filed(String id, String kind, String text) {
  /** The kind of a record that may be reused if its digest is that of the instance. */
  public static final String EARLIER = "earlier";

  /** The kind of one whose instance need not be read for that, as its files are untouched. */
  public static final String UNTOUCHED = "untouched";

  public static String fileOf(String unit) {
    return RunFolder.STATE + "/filed/" + unit;
  }

  /** Returns the lines of a unit by their ids. */
  public static Map<String, List<Filed>> under(String unit, Outbox outbox) {
    Map<String, List<Filed>> byId = new HashMap<>();
    Json.forEach(
        outbox.source(fileOf(unit)),
        Filed.class,
        line -> byId.computeIfAbsent(line.id, unused -> new ArrayList<>()).add(line));
    return byId;
  }

  /** Reads the text as a line of a file. Throws BadInput if the parser does. */
  public <T> T parsed(Function<LineReader, T> parser) {
    try (LineReader line =
        LineReader.open(new HeldBytes("the record of " + id, text.getBytes(UTF_8)))) {
      line.next();
      return parser.apply(line);
    }
  }

  public static boolean areUntouched(List<Filed> lines) {
    return lines.stream().anyMatch(line -> line.kind.equals(UNTOUCHED));
  }

  /** Returns the record of an instance, if there is just one and it can be read. */
  public static <T> Optional<T> only(List<Filed> lines, Function<LineReader, T> parser) {
    try {
      return lines.size() == 1 ? Optional.of(lines.get(0).parsed(parser)) : Optional.empty();
    } catch (BadInput damaged) {
      return Optional.empty();
    }
  }
}
