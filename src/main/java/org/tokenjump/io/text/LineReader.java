package org.tokenjump.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.model.Text;

/**
 * The lines of a text file as bytes, without copying. Lines end in LF, CRLF or CR. Blank lines are
 * counted and passed over, and byte-order marks and spaces are trimmed off. Every failure is a
 * {@link BadInput}.
 */
public final class LineReader implements AutoCloseable {
  private static final int PIECE_BYTES = 1 << 15;

  private final String name;
  private final InputStream stream;
  private final boolean splittable;
  private byte[] buffer = {};
  private int filled;
  private int position;
  private long bufferOffset;
  private long stopOffset = Long.MAX_VALUE;
  private long lineOffset;
  private long number;
  private int untrimmedStart;
  private int start;
  private int end;
  private boolean tooLong;

  private boolean folds;
  private boolean folded;
  private boolean continues;

  private LineReader(String name, InputStream stream, boolean splittable, long offset) {
    this.name = name;
    this.stream = stream;
    this.splittable = splittable;
    this.bufferOffset = offset;
  }

  /** Returns a reader that stands at this one line, and has no more. */
  public static LineReader single(String name, long number, byte[] text) {
    LineReader line = of(name, InputStream.nullInputStream());
    line.buffer = text;
    line.end = text.length;
    line.number = number;
    return line;
  }

  public static LineReader open(ByteSource source) {
    return at(source, 0, 1);
  }

  /** Reads plain UTF-8 as it comes, and never waits for more than the present line. */
  public static LineReader of(String name, InputStream stream) {
    return new LineReader(name, stream, false, 0);
  }

  /** Starts at the {@link #offset} of a line, which has the given number. */
  public static LineReader at(ByteSource source, long offset, long lineNumber) {
    try {
      Decoding.Decoded text = Decoding.text(source);
      InputStream stream = text.stream();
      if (offset > 0 && text.verbatim()) {
        stream.close();
        stream = source.open(offset);
      } else {
        stream.skipNBytes(offset);
      }
      LineReader lines = new LineReader(source.name(), stream, text.verbatim(), offset);
      lines.number = lineNumber - 1;
      return lines;
    } catch (IOException failure) {
      throw BadInput.unreadable(source.name(), lineNumber, failure);
    }
  }

  /**
   * The lines that begin in a range of bytes, numbered from 1. If the file cannot be split, the
   * range that begins at 0 has all its lines and the others have none.
   */
  public static LineReader range(ByteSource source, long begin, long stop) {
    LineReader lines = open(source);
    if (begin > 0 && lines.splittable) {
      lines.close();
      lines = at(source, begin - 1, 0);
      lines.readLine();
    }
    lines.stopOffset = lines.splittable ? stop : begin == 0 ? Long.MAX_VALUE : 0;
    return lines;
  }

  /** Moves to the next line that is not blank. */
  public boolean next() {

    while (bufferOffset + position < stopOffset && readLine()) {
      trim();
      if (start < end || tooLong) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next line that is no comment of the DIMACS family. */
  public boolean nextBelowComments() {
    boolean more = next();
    while (more && isComment()) {
      more = next();
    }
    return more;
  }

  public String name() {
    return name;
  }

  /** The number of the present line; at the end, the count of lines. */
  public long number() {
    return number;
  }

  public long offset() {
    return lineOffset;
  }

  public boolean splittable() {
    return splittable;
  }

  public BadInput fault(String cause) {
    return new BadInput(name, Math.max(1, number), cause);
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException failure) {
      throw BadInput.unreadable(name, number, failure);
    }
  }

  /** From now on a long line comes in pieces, cut between its words, and may have any length. */
  public LineReader folding() {
    folds = true;
    return this;
  }

  /** Whether this is a further piece of the line before. */
  public boolean continues() {
    return continues;
  }

  /** Whether the line goes on in a further piece. */
  public boolean isFolded() {
    return folded;
  }

  /** The buffer that holds the line between {@link #start} and {@link #end}. */
  public byte[] bytes() {
    if (tooLong) {
      throw fault(
          "the line is longer than " + (InputLimits.LINE_BYTES >> 20) + " MiB, which is the limit");
    }
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** The first character, in lower case if it is an ASCII letter. */
  public char initial() {
    int first = bytes()[start] & 0xFF;
    return (char) (first >= 'A' && first <= 'Z' ? first + ('a' - 'A') : first);
  }

  /** Whether the line begins with this ASCII text. A line that is too long does not. */
  public boolean startsWith(String text) {
    return !tooLong
        && end - start >= text.length()
        && Decoding.string(buffer, start, text.length()).equals(text);
  }

  /** Whether this is a comment of the DIMACS family of formats. */
  public boolean isComment() {
    return initial() == 'c' || initial() == '#' || initial() == '%';
  }

  public String text() {
    return Decoding.string(bytes(), start, end - start);
  }

  /** The words of the line, between spaces or commas, and without their quotes. */
  public List<String> words() {
    return Words.split(text(), Words.SEPARATORS);
  }

  /** The present line, to keep. */
  public Line line() {
    int tabs = 0;
    for (int at = untrimmedStart; at < start; at++) {
      tabs += buffer[at] == '\t' ? 1 : 0;
    }
    return new Line(text(), number, tabs);
  }

  /** Whether the line begins with a tab, which may stand for an empty cell. */
  public boolean followsTab() {
    return start > untrimmedStart && buffer[untrimmedStart] == '\t';
  }

  /** Passes over the lines up to this one. */
  public void skipThrough(long lineNumber) {
    boolean more = true;
    while (more && number < lineNumber) {
      more = readLine();
    }
  }

  private boolean readLine() {
    lineOffset = bufferOffset + position;
    tooLong = false;
    continues = folded;
    folded = false;
    int length = 0;
    while (true) {
      int at = position + length;
      while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      length = at - position;
      // A CR at the end of the buffer may be half of a CRLF.
      if (at < filled - 1 || (at < filled && buffer[at] == '\n')) {
        break;
      }
      int cut = folds && length > PIECE_BYTES ? Words.lastBreak(buffer, position, at) : -1;
      if (cut > position) {
        folded = true;
        length = cut - position;
        break;
      }
      if (length >= InputLimits.LINE_BYTES) {
        tooLong = true;
        position = at;
        length = 0;
      }
      if (!fill()) {
        if (position == filled && !tooLong) {
          return false;
        }
        break;
      }
    }
    take(length);
    return true;
  }

  private void take(int length) {
    start = position;
    end = position + length;
    boolean crlf = end + 1 < filled && buffer[end] == '\r' && buffer[end + 1] == '\n';
    position = Math.min(filled, end + (crlf ? 2 : 1));
    number += continues ? 0 : 1;
  }

  private boolean fill() {
    int kept = filled - position;
    boolean grow = 2 * kept >= buffer.length || buffer.length < Math.min(bufferOffset, 1 << 16);
    if (grow || position > 0) {
      byte[] target =
          grow && buffer.length <= InputLimits.LINE_BYTES
              ? new byte[Math.min(Math.max(1 << 13, 2 * buffer.length), InputLimits.LINE_BYTES + 2)]
              : buffer;
      System.arraycopy(buffer, position, target, 0, kept);
      buffer = target;
    }
    bufferOffset += position;
    position = 0;
    filled = kept;
    try {
      int count = stream.read(buffer, filled, buffer.length - filled);
      filled += Math.max(0, count);
      return count > 0;
    } catch (IOException failure) {
      throw BadInput.unreadable(name, number + 1, failure);
    }
  }

  private void trim() {
    untrimmedStart = start;
    if (end - start >= 3
        && buffer[start] == (byte) 0xEF
        && buffer[start + 1] == (byte) 0xBB
        && buffer[start + 2] == (byte) 0xBF) {
      start += 3;
    }
    while (start < end && Words.isPadding(buffer[start])) {
      start++;
    }
    while (start < end && Words.isPadding(buffer[end - 1])) {
      end--;
    }
  }

  public BadInput expected(String what) {
    return fault("expected " + what + ", but found " + Text.excerpt(text()));
  }
}
