package org.tokenjump.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows after RFC 4180, such that a spreadsheet runs no text as a formula.
 *
 * @param keepsAllText also keeps it from turning a text into another number or a date
 */
public record Csv(Writer out, boolean keepsAllText) {
  private static final Pattern FORMULA =
      Pattern.compile("\\s*[=+\\-@].*|[\\t\\r].*", Pattern.DOTALL);
  private static final String MONTH =
      "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(t|ch|il|e|y)?";

  /** A spreadsheet would read these as another number, a date or a time, and so change them. */
  private static final Pattern CONVERTED =
      Pattern.compile(
          "(?!(0|[1-9]\\d{0,14})$)(\\.?\\d[\\d.,:/-]*(e[+-]?\\d+|%)?|"
              + MONTH
              + "[- ]?\\d{1,4}|\\d{1,2}[- ]?"
              + MONTH
              + ")",
          Pattern.CASE_INSENSITIVE);

  /**
   * This matches the texts that get an apostrophe, for the report's script. It ignores letter case,
   * and its dot matches line ends.
   */
  public static final String GUARDED = FORMULA.pattern() + "|" + CONVERTED.pattern();

  /** Such a text gets an apostrophe first. Null is an empty cell. */
  public void writeRow(List<? extends @Nullable Object> cells) {
    try {
      out.write(cells.stream().map(this::cell).collect(Collectors.joining(",", "", "\n")));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Takes back the apostrophe that this class puts before a text. */
  public static String unguarded(String cell) {
    String text = cell.startsWith("'") ? cell.substring(1) : "";
    return FORMULA.matcher(text).matches() || CONVERTED.matcher(text).matches() ? text : cell;
  }

  private String cell(@Nullable Object value) {
    if (!(value instanceof String text)) {
      return Objects.toString(value, "");
    }
    String inert =
        FORMULA.matcher(text).matches() || (keepsAllText && CONVERTED.matcher(text).matches())
            ? "'" + text
            : text;
    return inert.chars().anyMatch(c -> c == '"' || c == ',' || c == ';' || c < ' ')
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }
}
