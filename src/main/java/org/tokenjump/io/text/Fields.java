package org.tokenjump.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalLong;
import org.tokenjump.model.Text;

/** A cursor over the fields of a line, which parses integers without allocating. */
public final class Fields {
  /** As a delimiter, this stands for any run of spaces and tabs. */
  public static final char WHITESPACE = ' ';

  private final LineReader line;
  private final byte[] bytes;
  private final int end;
  private final char delimiter;
  private int position;
  private int fieldStart;
  private int fieldEnd;
  private long value;
  private boolean plainlyQuoted = true;

  public Fields(LineReader line, char delimiter) {
    this(line, delimiter, line.start(), line.end());
  }

  /** Over a part of the line's bytes. */
  public Fields(LineReader line, char delimiter, int start, int end) {
    this.line = line;
    this.bytes = line.bytes();
    this.position = start;
    this.end = end;
    this.delimiter = delimiter;
  }

  /**
   * Whether each quote so far was closed at the end of its field. If not, the line needs a parser
   * of CSV.
   */
  public boolean plainlyQuoted() {
    return plainlyQuoted;
  }

  /** Moves to the next field, which is without its quotes and surrounding spaces. */
  public boolean next() {
    while (position < end && isSpace(bytes[position])) {
      position++;
    }
    if (position >= end) {
      return false;
    }
    boolean quoted = bytes[position] == '"';
    fieldStart = quoted ? ++position : position;
    while (quoted && position < end && bytes[position] != '"') {
      position++;
    }
    int closing = position;
    while (position < end
        && bytes[position] != delimiter
        && (delimiter != WHITESPACE || bytes[position] != '\t')) {
      position++;
    }
    fieldEnd = position;
    if (quoted) {
      plainlyQuoted &= position == closing + 1;
      fieldEnd = position == closing + 1 ? closing : position;
    }
    position++;
    while (fieldEnd > fieldStart && isSpace(bytes[fieldEnd - 1])) {
      fieldEnd--;
    }
    return true;
  }

  /** Whether the field is a 64-bit integer, which {@link #integer} then returns. */
  public boolean isInteger() {
    int at = fieldStart;
    // Data frames write whole numbers as 7.0. Only that form counts, as 7.000 may be seven
    // thousand.
    int stop =
        length() > 2 && bytes[fieldEnd - 2] == '.' && bytes[fieldEnd - 1] == '0'
            ? fieldEnd - 2
            : fieldEnd;
    boolean negative = at < fieldEnd && bytes[at] == '-';
    at += negative || (at < fieldEnd && bytes[at] == '+') ? 1 : 0;
    if (at == stop) {
      return false;
    }
    // Summed below zero, where there is room for one number more.
    long sum = 0;
    for (; at < stop; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0
          || digit > 9
          || sum < Long.MIN_VALUE / 10
          || sum * 10 < Long.MIN_VALUE + digit) {
        return isScientific();
      }
      sum = sum * 10 - digit;
    }
    value = negative ? sum : -sum;
    return negative || sum != Long.MIN_VALUE;
  }

  /** The field as an integer; {@code meaning} says in the message what it should have been. */
  public long integer(String meaning) {
    if (!isInteger()) {
      throw line.fault(meaning + " must be a 64-bit integer, but is " + Text.excerpt(text()));
    }
    return value;
  }

  public long nextInteger(String meaning) {
    if (!next()) {
      throw line.fault(
          meaning + " is missing from " + Text.excerpt(line.text()) + "; is the file cut short?");
    }
    return integer(meaning);
  }

  public int length() {
    return fieldEnd - fieldStart;
  }

  public String text() {
    return new String(bytes, fieldStart, length(), UTF_8);
  }

  private boolean isSpace(byte character) {
    return character == ' ' || (character == '\t' && delimiter != '\t');
  }

  private boolean isScientific() {
    OptionalLong whole = Numbers.whole(text());
    value = whole.orElse(0);
    return whole.isPresent();
  }

  /** Returns the value of the last field for which {@link #isInteger} held. */
  public long value() {
    return value;
  }
}
