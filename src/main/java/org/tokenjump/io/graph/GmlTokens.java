package org.tokenjump.io.graph;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.LineReader;

/** The words, strings and brackets of a GML file. */
final class GmlTokens {
  private static final Pattern ENTITY =
      Pattern.compile("&(#\\d{1,6}|#x\\p{XDigit}{1,5}|[A-Za-z][A-Za-z\\d]{1,8});");

  private final LineReader lines;
  private String text = "";
  private int at;

  GmlTokens(LineReader lines) {
    this.lines = lines;
  }

  /**
   * The token is empty at the end. A string keeps its opening quote, so that it is never taken for
   * a bracket.
   */
  String next() {
    while (at == text.length() || text.charAt(at) <= ' ' || text.charAt(at) == '#') {
      if (at < text.length() && text.charAt(at) != '#') {
        at++;
      } else if (!nextLine()) {
        return "";
      }
    }
    int start = at++;
    char first = text.charAt(start);
    if (first == '"') {
      return string();
    }
    while (first != '['
        && first != ']'
        && at < text.length()
        && text.charAt(at) > ' '
        && "[]\"".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  /** The text of a word or a string. */
  static String content(String token) {
    return !token.startsWith("\"")
        ? token
        : ENTITY
            .matcher(token.substring(1))
            .replaceAll(found -> Matcher.quoteReplacement(character(found.group(1))));
  }

  private static String character(String entity) {
    if (!entity.startsWith("#")) {
      return entity.equals("apos") ? "'" : StringEscapeUtils.unescapeHtml4("&" + entity + ";");
    }
    return Character.toString(
        entity.startsWith("#x")
            ? Integer.parseInt(entity.substring(2), 16)
            : Integer.parseInt(entity.substring(1)));
  }

  private String string() {
    StringBuilder string = new StringBuilder("\"");
    long line = lines.number();
    while (text.indexOf('"', at) < 0) {
      string.append(text, at, text.length()).append(' ');
      if (!nextLine() || string.length() > InputLimits.LINE_BYTES) {
        throw new BadInput(
            lines.name(), line, "a quote opens here and is not closed; is the file cut short?");
      }
    }
    int end = text.indexOf('"', at);
    string.append(text, at, end);
    at = end + 1;
    return string.toString();
  }

  private boolean nextLine() {
    boolean more = lines.next();
    text = more ? lines.text() : "";
    at = 0;
    return more;
  }
}
