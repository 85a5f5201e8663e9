package org.tokenjump.io.instance;

import java.util.List;
import java.util.Locale;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.LineReader;

/** Streams a token file of any size, some vertices at a time. Every fault is a {@link BadInput}. */
public final class TokenCursor implements AutoCloseable {
  /** What else a file may hold. */
  public enum Source {
    /** One line {@code s} and one line {@code t}. */
    FILE,
    /** Any number of each, as a part of a folder has. */
    PART,
    /** One of each, among the lines of a DIMACS graph. */
    GRAPH
  }

  private final LineReader lines;
  private final Source kind;
  private char end;
  private boolean inBrackets;
  private long startLine;
  private long targetLine;
  private List<String> labels = List.of();

  public TokenCursor(ByteSource file, Source kind) {
    this.lines = LineReader.open(file).folding();
    this.kind = kind;
  }

  public boolean next() {
    while (lines.next()) {
      if (lines.continues() ? end != 0 : begin()) {
        labels = readLabels();
        return true;
      }
    }
    if (kind != Source.PART && (startLine == 0 || targetLine == 0)) {
      throw lines.fault(missing(startLine == 0));
    }
    return false;
  }

  private List<String> readLabels() {
    String text = lines.continues() ? lines.text() : lines.text().substring(1).strip();
    if (!lines.continues()) {
      inBrackets = PrintedList.begins(text) && (lines.isFolded() || PrintedList.ends(text));
    }
    if (!inBrackets) {
      List<String> words = lines.words();
      return lines.continues() ? words : words.subList(1, words.size());
    }
    boolean closes = !lines.isFolded() && PrintedList.ends(text);
    return PrintedList.items(
        text.substring(lines.continues() ? 0 : 1, text.length() - (closes ? 1 : 0)));
  }

  public static String missing(boolean start) {
    return "the '" + (start ? "s" : "t") + "' line is missing; is the file cut short?";
  }

  private boolean begin() {
    end = 0;
    if (lines.isComment() || (kind == Source.GRAPH && !TokenLines.isOne(lines))) {
      return false;
    }
    String first = lines.words().stream().findFirst().orElse("").toLowerCase(Locale.ROOT);
    if (!first.equals("s") && !first.equals("t")) {
      throw lines.expected("'s' or 't' and then vertices");
    }
    end = first.charAt(0);
    if (kind != Source.PART && (isStart() ? startLine : targetLine) > 0) {
      throw lines.fault("a second '" + end + "' line; a token file holds one instance");
    }
    startLine = isStart() ? lines.number() : startLine;
    targetLine = isStart() ? targetLine : lines.number();
    return true;
  }

  public boolean isStart() {
    return end == 's';
  }

  public List<String> labels() {
    return labels;
  }

  public long line() {
    return lines.number();
  }

  @Override
  public void close() {
    lines.close();
  }
}
