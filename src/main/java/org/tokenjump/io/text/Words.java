package org.tokenjump.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Names on a line. One with a separator or a quote in it stands in double quotes, and its own
 * quotes are doubled.
 */
public final class Words {
  public static final String SPACES = " \t";
  public static final String SEPARATORS = " \t,\u00a0";

  private Words() {}

  public static List<String> split(String text, String separators) {
    List<String> words = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      if (separators.indexOf(text.charAt(at)) >= 0) {
        at++;
        continue;
      }
      int end = text.charAt(at) == '"' ? afterQuotes(text, at) : -1;
      if (end > 0 && (end == text.length() || separators.indexOf(text.charAt(end)) >= 0)) {
        words.add(text.substring(at + 1, end - 1).replace("\"\"", "\""));
      } else {
        end = at;
        while (end < text.length() && separators.indexOf(text.charAt(end)) < 0) {
          end++;
        }
        words.add(text.substring(at, end));
      }
      at = end;
    }
    return words;
  }

  private static int afterQuotes(String text, int opening) {
    int at = text.indexOf('"', opening + 1);
    while (at >= 0 && text.startsWith("\"", at + 1)) {
      at = text.indexOf('"', at + 2);
    }
    return at < 0 ? -1 : at + 1;
  }

  /** The position of the last separator outside quotes, or -1. */
  static int lastBreak(byte[] bytes, int from, int to) {
    int last = -1;
    boolean quoted = false;
    for (int at = from; at < to; at++) {
      // A quote within a bare word is part of it.
      quoted ^=
          bytes[at] == '"'
              && (quoted
                  || at == from
                  || at == last + 1
                  || (bytes[at - 1] == '"' && bytes[last < 0 ? from : last + 1] == '"'));
      last = !quoted && (bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == ',') ? at : last;
    }
    return last;
  }

  /** Returns a list as one cell, such as {@code ["a","b"]}. */
  public static String list(List<String> items) {
    return items.stream()
        .map(item -> '"' + item.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(",", "[", "]"));
  }

  /** Form feed and the DOS end-of-file mark count as well. NUL does not: it is a sign of damage. */
  static boolean isPadding(byte value) {
    return value == ' ' || value == '\t' || value == '\f' || value == 0x1A;
  }
}
