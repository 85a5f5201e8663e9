package org.tokenjump.model;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * Reads lists of colours, such as {@code 2..6 14 21..36} or {@code red, light blue}. A mistake is
 * an IllegalArgumentException.
 */
public final class ColourList {
  private static final int MOST_COLOURS = 1_000_000;
  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,18})\\.\\.(-?\\d{1,18})");
  private static final Pattern WORD =
      Pattern.compile("\"((?:[^\"]|\"\")++)\"|([^\\s\\u00a0,;|]++)");
  private static final Pattern PHRASE =
      Pattern.compile("\\s*+(?:\"((?:[^\"]|\"\")++)\"|([^,;|]++))");

  private ColourList() {}

  /** Returns the value of {@code --colours} as it is, once it has been found readable. */
  public static String checked(String text) {
    if (items(spelledOut(text), false).isEmpty()) {
      throw new IllegalArgumentException("give a number of colours, or a list such as '2..6 14'");
    }
    return text.strip();
  }

  /**
   * Turns the value of {@code --colours} into a list, since a single number N there stands for 1 to
   * N.
   */
  public static String spelledOut(String text) {
    return text.strip().matches("\\d+") ? "1.." + text.strip() : text;
  }

  /** Returns how many colours the ranges of a list have, without writing them out. */
  public static long sizeOfRanges(String text) {
    return !text.contains("..")
        ? 0
        : RANGE
            .matcher(text.replaceAll("\\s*\\.\\.\\s*", ".."))
            .results()
            .mapToLong(range -> Long.parseLong(range.group(2)) - Long.parseLong(range.group(1)) + 1)
            .filter(size -> size > 0 && size <= MOST_COLOURS)
            .sum();
  }

  /**
   * Returns the colours, with ranges written out. If names have spaces, only commas, semicolons and
   * bars part them.
   */
  public static List<String> items(String text, boolean namesHaveSpaces) {
    List<String> items = new ArrayList<>();
    Matcher item =
        (namesHaveSpaces ? PHRASE : WORD).matcher(text.replaceAll("\\s*\\.\\.\\s*", ".."));
    while (item.find()) {
      if (item.group(1) != null) {
        items.add(item.group(1).replace("\"\"", "\""));
      } else if (item.group(2).contains("..")) {
        addRange(item.group(2).strip(), items);
      } else {
        items.add(item.group(2).strip());
      }
    }
    return items;
  }

  private static void addRange(String text, List<String> items) {
    Matcher range = RANGE.matcher(text);
    long first = range.matches() ? Long.parseLong(range.group(1)) : 1;
    long last = range.matches() ? Long.parseLong(range.group(2)) : 0;
    if (last < first || last - first + items.size() >= MOST_COLOURS) {
      throw new IllegalArgumentException(
          Text.excerpt(text)
              + " is no range like 2..6, which ascends over at most "
              + MOST_COLOURS
              + " whole numbers");
    }
    LongStream.rangeClosed(first, last).forEach(colour -> items.add(Long.toString(colour)));
  }
}
