package org.tokenjump.io.graph;

import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.LineReader;

/** The ids and signs of a DOT file, without its comments. */
final class DotTokens {
  private final LineReader lines;
  private String text = "";
  private int at;

  DotTokens(LineReader lines) {
    this.lines = lines;
  }

  /**
   * The token is empty at the end. A string begins with a quote, so that it is never taken for a
   * keyword.
   */
  String next() {
    if (!skipToToken()) {
      return "";
    }
    int start = at++;
    char first = text.charAt(start);
    if (first == '"') {
      return '"' + quoted();
    }
    if (first == '<') {
      return '"' + markup();
    }
    if (first == '-' && (text.startsWith("-", at) || text.startsWith(">", at))) {
      at++;
      return "--";
    }
    while ((first == '-' || isPartOfId(first))
        && at < text.length()
        && isPartOfId(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  static boolean isId(String token) {
    return token.startsWith("\"")
        || (!token.isEmpty() && isPartOfId(token.charAt(token.length() - 1)));
  }

  private static boolean isPartOfId(char c) {
    return c > 127 || c == '_' || c == '.' || Character.isLetterOrDigit(c);
  }

  private boolean skipToToken() {
    while (true) {
      if (at == text.length() || text.startsWith("//", at) || text.charAt(at) == '#') {
        if (!nextLine()) {
          return false;
        }
      } else if (text.startsWith("/*", at)) {
        long line = lines.number();
        for (at += 2; text.indexOf("*/", at) < 0; ) {
          continueFrom(line, "a comment", 0);
        }
        at = text.indexOf("*/", at) + 2;
      } else if (text.charAt(at) <= ' ') {
        at++;
      } else {
        return true;
      }
    }
  }

  private String quoted() {
    StringBuilder string = new StringBuilder();
    long line = lines.number();
    while (!text.startsWith("\"", at)) {
      if (at == text.length() || (text.charAt(at) == '\\' && at + 1 == text.length())) {
        string.append(at == text.length() ? " " : "");
        continueFrom(line, "a quote", string.length());
      } else if (text.charAt(at) == '\\') {
        string.append(text, text.charAt(at + 1) == '"' ? at + 1 : at, at + 2);
        at += 2;
      } else {
        string.append(text.charAt(at++));
      }
    }
    at++;
    return string.toString();
  }

  /** An HTML label, in which the angle brackets nest. */
  private String markup() {
    StringBuilder string = new StringBuilder();
    long line = lines.number();
    for (int depth = 1; depth > 0; ) {
      if (at == text.length()) {
        continueFrom(line, "a '<'", string.length());
      } else {
        char c = text.charAt(at++);
        depth += c == '<' ? 1 : c == '>' ? -1 : 0;
        string.append(c);
      }
    }
    return string.substring(0, string.length() - 1);
  }

  private void continueFrom(long line, String opening, int length) {
    if (!nextLine() || length > InputLimits.LINE_BYTES) {
      throw new BadInput(
          lines.name(), line, opening + " opens here and is not closed; is the file cut short?");
    }
  }

  private boolean nextLine() {
    boolean more = lines.next();
    text = more ? lines.text() : "";
    at = 0;
    return more;
  }
}
