package org.tokenjump.io.instance;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tokens of one end as Python prints a list, a set or a tuple, such as {@code ['a', 'b']}. */
final class PrintedList {
  private static final String OPENING = "[{(";
  private static final String CLOSING = "]})";

  /** A NumPy scalar, a name in either kind of quotes, a tuple, or a bare word. */
  private static final Pattern ITEM =
      Pattern.compile(
          "np\\.\\w++\\('?([^()']*+)'?\\)|'([^']*+)'|\"([^\"]*+)\"|(\\([^()]*+\\))|([^\\s,]++)");

  private PrintedList() {}

  /** Whether the text opens a bracket that only its last character, if any, closes. */
  static boolean begins(String text) {
    int kind = text.isEmpty() ? -1 : OPENING.indexOf(text.charAt(0));
    int closing = kind < 0 ? 0 : text.indexOf(CLOSING.charAt(kind));
    return closing < 0 || (kind >= 0 && closing == text.length() - 1);
  }

  static boolean ends(String text) {
    return !text.isEmpty() && CLOSING.indexOf(text.charAt(text.length() - 1)) >= 0;
  }

  /** The names in some of the text between the brackets. */
  static List<String> items(String text) {
    return ITEM.matcher(text)
        .results()
        .map(
            item ->
                IntStream.rangeClosed(1, item.groupCount())
                    .mapToObj(item::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow())
        .toList();
  }

  /** The names that look like a list of just this one. */
  static Stream<String> around(String label) {
    return IntStream.range(0, OPENING.length())
        .mapToObj(kind -> OPENING.charAt(kind) + label + CLOSING.charAt(kind));
  }
}
