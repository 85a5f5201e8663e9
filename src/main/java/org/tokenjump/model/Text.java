package org.tokenjump.model;

import java.util.regex.Pattern;

/** Makes the user's own text safe for messages, terminals and lines of words. */
public final class Text {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Co}\\uFFFD-\\uFFFF]");
  private static final Pattern BINARY = Pattern.compile("[\\p{Cc}\\uFFFD&&[^\\t\\r\\n]]");

  private Text() {}

  /** Replaces the characters that a terminal or an XML file cannot take. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }

  /** Quotes a piece of input, cut to fit a message. Bytes that are no text are not shown. */
  public static String excerpt(String text) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return BINARY.matcher(text).find()
        ? "binary data"
        : "'" + printable(shown.replace('\t', ' ')) + "'";
  }

  /** Writes a name as one word: in double quotes, with its own doubled, if it holds a separator. */
  public static String word(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c <= ' ' || c == ',' || c == '"' || c == '\u00a0' || c == '\ufeff') {
        return '"' + name.replace("\"", "\"\"") + '"';
      }
    }
    return name;
  }
}
