package org.tokenjump.io.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Move;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;

/**
 * A long sequence as a gzip file, with a line {@code from to} for each move. Under recolouring a
 * line is {@code vertex from to}. Where tokens are added, removed or parked, one side is a bare
 * {@code null}, and a name that is spelt so is quoted. An empty line parts two phases, of which one
 * may be empty too.
 */
public final class MovesFile {
  private static final int REMEMBERED_LABELS = 4096;
  private static final String NOWHERE = "null";
  private static final Pattern NO_SOURCE =
      Pattern.compile("(^|\\s)null\\s++(\"([^\"]|\"\")*+\"|[^\\s\"]++)$");

  private MovesFile() {}

  /** Streams the moves, and leaves the stream open. */
  public static void write(Conclusion conclusion, VertexIds ids, Rule rule, OutputStream out)
      throws IOException {
    FastGzip gzip = new FastGzip(out);
    if (rule.hasColours()) {
      conclusion.forEachMove(
          gzip::partPhases,
          (from, to) -> gzip.put(lineOf(ids.name(from, to), rule).getBytes(UTF_8), '\n'));
      gzip.complete();
      return;
    }
    // A long sequence on a small graph repeats its vertices, and one on a large graph does not.
    byte[][] labels = new byte[REMEMBERED_LABELS][];
    int[] labelled = new int[REMEMBERED_LABELS];
    IntFunction<byte[]> label =
        vertex -> {
          int slot = Math.floorMod(vertex, REMEMBERED_LABELS);
          if (labels[slot] == null || labelled[slot] != vertex) {
            labels[slot] =
                (vertex == Moves.NOWHERE ? NOWHERE : wordFor(ids.label(vertex), rule))
                    .getBytes(UTF_8);
            labelled[slot] = vertex;
          }
          return labels[slot];
        };
    conclusion.forEachMove(
        gzip::partPhases,
        (from, to) -> {
          gzip.put(label.apply(from), ' ');
          gzip.put(label.apply(to), '\n');
        });
    gzip.complete();
  }

  static String lineOf(Move move, Rule rule) {
    return move.fields().stream()
        .map(field -> field == null ? NOWHERE : wordFor(field.toString(), rule))
        .collect(Collectors.joining(" "));
  }

  private static String wordFor(String label, Rule rule) {
    return rule.allowsNowhere() && label.equals(NOWHERE) ? '"' + label + '"' : Text.word(label);
  }

  /**
   * Writes moves between ids as one member of such a file. Members end to end are a file too.
   *
   * @param moves two values for each: the vertices of a jump, or else a vertex and 1 if it is added
   * @param changes whether it is the latter
   */
  public static void write(long[] moves, boolean changes, OutputStream out) throws IOException {
    FastGzip gzip = new FastGzip(out);
    byte[] nowhere = NOWHERE.getBytes(UTF_8);
    for (int i = 0; i < moves.length; i += 2) {
      if (!changes) {
        gzip.put(moves[i], ' ');
        gzip.put(moves[i + 1], '\n');
      } else if (moves[i + 1] == 0) {
        gzip.put(moves[i], ' ');
        gzip.put(nowhere, '\n');
      } else {
        gzip.put(nowhere, ' ');
        gzip.put(moves[i], '\n');
      }
    }
    gzip.complete();
  }

  public static void read(ByteSource source, Rule rule, Consumer<Move> sink) {
    read(source, rule, () -> {}, sink);
  }

  /** The action runs before the first move, and before each that follows an empty line. */
  static void read(ByteSource source, Rule rule, Runnable beginPhase, Consumer<Move> sink) {
    try (LineReader lines = LineReader.open(source)) {
      for (long previous = -1; lines.next(); previous = lines.number()) {
        long begun = lines.number() - previous - 1;
        for (long i = rule.terms().numberPhases() ? begun : Math.min(1, begun); i > 0; i--) {
          beginPhase.run();
        }
        sink.accept(moveOn(lines, rule));
      }
    }
  }

  /** Reads the move on the present line. */
  public static Move moveOn(LineReader line, Rule rule) {
    String text = line.text();
    List<String> move = Words.split(text, Words.SPACES);
    if (move.size() != (rule.hasColours() ? 3 : 2)) {
      throw line.expected(rule.hasColours() ? "a move 'vertex from to'" : "a move 'from to'");
    }
    return moveOf(text, move, rule);
  }

  /** The words are the last two or three of the text, which tells whether they were quoted. */
  static Move moveOf(String text, List<String> words, Rule rule) {
    String from = words.get(words.size() - 2);
    String to = words.get(words.size() - 1);
    boolean noDestination = rule.allowsNowhere() && to.equals(NOWHERE) && !text.endsWith("\"");
    boolean noSource =
        rule.allowsNowhere() && from.equals(NOWHERE) && NO_SOURCE.matcher(text).find();
    return new Move(
        rule.hasColours() ? words.get(0) : null, noSource ? null : from, noDestination ? null : to);
  }

  /**
   * The fastest level, behind a buffer without locks: ten million moves take well under a second.
   */
  private static final class FastGzip extends GZIPOutputStream {
    private final byte[] pending = new byte[1 << 16];
    private final byte[] digits = new byte[19];
    private int size;
    private boolean inPhase;

    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }

    void put(byte[] word, char after) {
      for (byte character : word) {
        put(character);
      }
      put((byte) after);
    }

    /** It counts downwards, as the least long has no positive twin. */
    void put(long id, char after) {
      int first = digits.length;
      long rest = id < 0 ? id : -id;
      do {
        digits[--first] = (byte) ('0' - rest % 10);
        rest /= 10;
      } while (rest != 0);
      if (id < 0) {
        put((byte) '-');
      }
      for (int at = first; at < digits.length; at++) {
        put(digits[at]);
      }
      put((byte) after);
    }

    private void put(byte character) {
      if (size == pending.length) {
        drain();
      }
      pending[size++] = character;
    }

    void partPhases() {
      if (inPhase) {
        put((byte) '\n');
      }
      inPhase = true;
    }

    void complete() throws IOException {
      drain();
      finish();
      def.end();
    }

    private void drain() {
      try {
        write(pending, 0, size);
        size = 0;
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }
}
