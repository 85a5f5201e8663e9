package org.tokenjump.io.text;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Guesses which name was meant. Picocli's own guesses go by letter pairs, and name several. */
public final class Spelling {
  /** Names whose lengths differ by more are not compared letter by letter. */
  private static final int LONGEST_GAP = 8;

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

  /** What copying from a page or a terminal leaves: tags, emphasis and colour codes. */
  private static final Pattern MARKUP =
      Pattern.compile("</?(?:[biup]|em|strong|span|br)/?>|&nbsp;|\\*\\*|\\e\\[[\\d;]*+m");

  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([,' ]\\d{3})++");
  private static final Pattern DECIMAL = Pattern.compile("\\d{1,40}(\\.\\d{1,40})?");

  /** The zeros before a number within a name, and a question mark after it. */
  private static final Pattern PADDING = Pattern.compile("(?<![\\d.])0+(?=\\d)|(?<=\\w)\\?$");

  private Spelling() {}

  /**
   * The name without what typing it again may change: case, Unicode form, spaces, markup or a final
   * stop.
   */
  public static String plainForm(String name) {
    boolean simple = name.chars().allMatch(c -> c >= '.' && c < 127 && c != '<');
    String bare =
        (simple
                ? name
                : withoutSpaces(Normalizer.normalize(withoutMarkup(name), Normalizer.Form.NFKC)))
            .toLowerCase(Locale.ROOT);
    return bare.endsWith(".") ? bare.substring(0, bare.length() - 1) : bare;
  }

  /** Returns what two spellings of one name, number, date or time would share. */
  public static String twinForm(String name) {
    if (name.isEmpty() || name.charAt(0) > '9') {
      return withoutPadding(name);
    }
    String number =
        GROUPED.matcher(name).matches() ? name.replaceAll("\\D", "") : name.replace(',', '.');
    return DECIMAL.matcher(number).matches()
        ? new BigDecimal(number).stripTrailingZeros().toPlainString()
        : Moments.spelling(name).orElseGet(() -> withoutPadding(name));
  }

  private static String withoutPadding(String name) {
    return plainForm(
        name.indexOf('0') < 0 && name.indexOf('?') < 0
            ? name
            : PADDING.matcher(name).replaceAll(""));
  }

  /** Says in words how two names with the same twin form differ. */
  public static String differenceBetween(String first, String second) {
    if (!plainForm(first).equals(plainForm(second))) {
      return first.replaceFirst("\\.?0*$", "").equals(second.replaceFirst("\\.?0*$", ""))
          ? "final zeros"
          : "zeros or signs";
    }
    if (first.equalsIgnoreCase(second)) {
      return "letter case";
    }
    if (withoutSpaces(first).equals(withoutSpaces(second))) {
      return "spaces";
    }
    if (withoutMarkup(first).equals(withoutMarkup(second))) {
      return "markup";
    }
    if (first.equals(second + ".") || second.equals(first + ".")) {
      return "a final full stop";
    }
    return Normalizer.normalize(first, Normalizer.Form.NFKC)
            .equals(Normalizer.normalize(second, Normalizer.Form.NFKC))
        ? "Unicode form"
        : "letter case, Unicode form, spaces or a final full stop";
  }

  private static String withoutSpaces(String name) {
    return SPACES.matcher(name).replaceAll("");
  }

  private static String withoutMarkup(String name) {
    return MARKUP.matcher(name).replaceAll("");
  }

  /**
   * The name that the fewest edits give, if those are few. A name that is cut short comes first.
   */
  public static Optional<String> nearest(String typed, Collection<String> names) {
    String word = plainForm(typed);
    ToIntFunction<String> distance = name -> edits(word, plainForm(name));
    Predicate<String> isCutShort = name -> word.length() > 2 && plainForm(name).startsWith(word);
    return names.stream()
        .filter(
            name ->
                isCutShort.test(name)
                    || (Math.abs(name.length() - word.length()) <= LONGEST_GAP
                        && distance.applyAsInt(name) <= Math.min(2, word.length() / 2)))
        .min(
            Comparator.comparing((String name) -> !isCutShort.test(name))
                .thenComparingInt(distance));
  }

  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int[] above = row.clone();
      row[0] = i + 1;
      for (int j = 0; j < to.length(); j++) {
        row[j + 1] =
            Math.min(
                above[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1),
                1 + Math.min(row[j], above[j + 1]));
      }
    }
    return row[to.length()];
  }
}
