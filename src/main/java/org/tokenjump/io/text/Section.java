package org.tokenjump.io.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.model.Text;

/**
 * A section of a job file: a line {@code [kind name]}, and the lines {@code key = value} under it.
 */
public final class Section {
  private static final Pattern HEADING =
      Pattern.compile("\\[\\s*(\\w+)\\s+([A-Za-z0-9][\\w-]{0,60})\\s*]");
  private static final Pattern SETTING = Pattern.compile("([\\w-]+)\\s*=\\s*(\\S.*)");

  private record Value(String text, long line) {}

  private final String file;
  private final long line;
  private final String kind;
  private final String name;
  private final Map<String, Value> values = new LinkedHashMap<>();
  private final Set<String> asked = new LinkedHashSet<>();

  private Section(LineReader heading, String kind, String name) {
    this.file = heading.name();
    this.line = heading.number();
    this.kind = kind.toLowerCase(Locale.ROOT);
    this.name = name;
  }

  public static List<Section> readAll(ByteSource source) {
    List<Section> sections = new ArrayList<>();
    try (LineReader lines = LineReader.open(source)) {
      while (lines.next()) {
        String text = lines.text().replace('\u00a0', ' ').replaceFirst("(^|\\s)#.*", "").strip();
        Matcher heading = HEADING.matcher(text);
        Matcher setting = SETTING.matcher(text);
        if (heading.matches()) {
          sections.add(new Section(lines, heading.group(1), heading.group(2)));
        } else if (setting.matches() && !sections.isEmpty()) {
          String key = setting.group(1).toLowerCase(Locale.ROOT);
          Value value =
              new Value(setting.group(2).replaceFirst("^\"([^\"]*)\"$", "$1"), lines.number());
          if (sections.get(sections.size() - 1).values.put(key, value) != null) {
            throw lines.fault("'" + key + "' is given twice in this section");
          }
        } else if (!text.isEmpty()) {
          throw lines.expected(
              "[instances NAME], [setting NAME], or 'key = value' under one of them");
        }
      }
    }
    return sections;
  }

  public String kind() {
    return kind;
  }

  public String name() {
    return name;
  }

  /** The parsed value of a key. An IllegalArgumentException from the parser gets the key's line. */
  public <T> Optional<T> get(String key, Function<String, T> parser) {
    asked.add(key);
    Value value = values.get(key);
    if (value == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(parser.apply(value.text()));
    } catch (NumberFormatException mistake) {
      throw new BadInput(
          file, value.line(), key + ": " + Text.excerpt(value.text()) + " is no number");
    } catch (IllegalArgumentException mistake) {
      throw new BadInput(file, value.line(), key + ": " + mistake.getMessage());
    }
  }

  public <T> T require(String key, Function<String, T> parser) {
    return get(key, parser).orElseThrow(() -> fault("this section needs '" + key + "'"));
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Refuses any key that nobody asked for. */
  public void checkAllUsed() {
    for (String key : values.keySet()) {
      if (!asked.contains(key)) {
        String cause = "unknown key '" + key + "'; this section takes " + String.join(", ", asked);
        throw new BadInput(file, values.get(key).line(), cause);
      }
    }
  }

  /** A fault at the line of the key that the cause begins with, or else at the heading. */
  public BadInput fault(String cause) {
    Value value = values.get(cause.replaceFirst(" .*", ""));
    return new BadInput(file, value == null ? line : value.line(), cause);
  }
}
