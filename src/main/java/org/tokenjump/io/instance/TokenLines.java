package org.tokenjump.io.instance;

import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.LineReader;

/** Finds tokens in files whose names do not give them away. A file that cannot be read has none. */
public final class TokenLines {
  private static final int END_BYTES = 1 << 16;

  private TokenLines() {}

  static boolean isOne(LineReader line) {
    char kind = line.initial();
    return (kind == 's' || kind == 't')
        && (line.end() == line.start() + 1 || " \t,".indexOf(line.bytes()[line.start() + 1]) >= 0);
  }

  /** Whether the first line of a file that is no comment is a line of tokens. */
  public static boolean begin(ByteSource file) {
    try (LineReader lines = LineReader.open(file).folding()) {
      return lines.nextBelowComments() && isOne(lines);
    } catch (BadInput unreadable) {
      return false;
    }
  }

  /** Whether a file holds one or two such lines, and nothing else but comments. */
  public static boolean fill(ByteSource file) {
    int count = 0;
    try (LineReader lines = LineReader.open(file)) {
      while (lines.next()) {
        boolean comment =
            lines.isComment() && (lines.initial() != 'c' || lines.words().get(0).length() == 1);
        if (!comment && (!isOne(lines) || ++count > 2)) {
          return false;
        }
      }
      return count > 0;
    } catch (BadInput unreadable) {
      return false;
    }
  }

  /**
   * Whether a DIMACS file has such lines. Of a large one, only the two ends are looked at, if it
   * can be split.
   */
  public static boolean areIn(ByteSource graph, long size) {
    try (LineReader top = LineReader.range(graph, 0, END_BYTES)) {
      if (!top.nextBelowComments()
          || !top.text().matches("(?i)p(\\s++\\p{Alpha}++)?(\\s++\\d++){2}")) {
        return false;
      }
      if (findOne(top)) {
        return true;
      }
      return top.splittable() && size > END_BYTES && endsWithOne(graph, size);
    } catch (BadInput unreadable) {
      return false;
    }
  }

  private static boolean endsWithOne(ByteSource graph, long size) {
    try (LineReader end = LineReader.range(graph, size - END_BYTES, size)) {
      // If no line begins here, the last one is longer than any but a list of tokens.
      return findOne(end) || end.number() == 0;
    }
  }

  private static boolean findOne(LineReader lines) {
    while (lines.next()) {
      if (isOne(lines)) {
        return true;
      }
    }
    return false;
  }
}
