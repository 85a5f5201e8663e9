package org.tokenjump.solver.internal.options;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.tokenjump.model.Text;

/**
 * Numbers as people write them in flags and job files. A mistake is an IllegalArgumentException.
 */
public final class Quantities {
  private static final Pattern NUMBER_AND_UNIT =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) ?([a-z]*)");
  private static final Map<String, Double> MILLIS =
      Map.of("ms", 1.0, "", 1e3, "s", 1e3, "m", 6e4, "min", 6e4, "h", 3.6e6, "d", 8.64e7);
  private static final Map<String, Double> BYTES =
      Map.of("b", 1.0, "k", 0x1p10, "m", 0x1p20, "g", 0x1p30, "t", 0x1p40);
  private static final int MOST_VALUES = 1_000_000;

  private Quantities() {}

  /** Such as 500ms, 10s, 1.5m or 2h; a bare number is seconds. */
  public static Duration duration(String text) {
    return Duration.ofMillis(
        scaled(text, text, MILLIS, "no time; write it like 500ms, 10s, 5m or 2h"));
  }

  /** Such as 512m, 2g or 2GiB. */
  public static long bytes(String text) {
    return scaled(
        text,
        text.replaceFirst("(?i)(?<=[kmgt])i?b$", ""),
        BYTES,
        "no size; write it like 512m or 2g");
  }

  /** Such as 1000000, 1_000_000 or 1e6. */
  public static long integer(String text) {
    String bare = text.strip().replace("_", "");
    try {
      if (bare.matches("[-+]?[\\d.]{1,30}([eE]\\d\\d?)?")) {
        return new BigDecimal(bare).longValueExact();
      }
    } catch (NumberFormatException | ArithmeticException notWhole) {
      // Reported below, like any other text.
    }
    throw new IllegalArgumentException(Text.excerpt(text) + " is no whole number");
  }

  /** Integers and ranges between commas, such as {@code 1..3, 10}. */
  public static List<Long> integers(String text) {
    Set<Long> values = new LinkedHashSet<>();
    for (String item : text.split(",", -1)) {
      String[] range = item.split("\\.\\.", 2);
      long first = integer(range[0]);
      long last = integer(range[range.length - 1]);
      if (last < first || Long.compareUnsigned(last - first, MOST_VALUES) >= 0) {
        throw new IllegalArgumentException(
            Text.excerpt(item.strip()) + " must ascend, over at most " + MOST_VALUES + " values");
      }
      LongStream.rangeClosed(first, last).forEach(values::add);
    }
    return List.copyOf(values);
  }

  public static boolean truth(String text) {
    if (!text.matches("(?i)true|false|yes|no")) {
      throw new IllegalArgumentException("write true or false");
    }
    return text.matches("(?i)true|yes");
  }

  private static long scaled(
      String typed, String text, Map<String, Double> units, String otherwise) {
    Matcher parts = NUMBER_AND_UNIT.matcher(text.toLowerCase(Locale.ROOT));
    Double unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null) {
      throw new IllegalArgumentException(Text.excerpt(typed) + " is " + otherwise);
    }
    return Math.round(Double.parseDouble(parts.group(1)) * unit);
  }
}
