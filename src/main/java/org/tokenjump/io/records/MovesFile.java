package org.tokenjump.io.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Move;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;

/**
 * A long sequence as a gzip file, with a line {@code from to} for each move. Under adding and
 * removing one of the two is a bare {@code null}, and a vertex of that name is quoted. Under
 * recolouring a line is {@code vertex from to}.
 */
public final class MovesFile {
  private static final int REMEMBERED_LABELS = 4096;
  private static final String NOWHERE = "null";

  private MovesFile() {}

  /** Streams the moves, and leaves the stream open. */
  public static void write(Moves moves, VertexIds ids, Rule rule, OutputStream out)
      throws IOException {
    FastGzip gzip = new FastGzip(out);
    if (rule.hasColours()) {
      moves.forEach((from, to) -> gzip.put(lineOf(ids.name(from, to)).getBytes(UTF_8), '\n'));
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
    moves.forEach(
        (from, to) -> {
          gzip.put(label.apply(from), ' ');
          gzip.put(label.apply(to), '\n');
        });
    gzip.complete();
  }

  /** Returns the words of a move that has both its sides. */
  static String lineOf(Move move) {
    return move.fields().stream()
        .map(field -> Text.word(String.valueOf(field)))
        .collect(Collectors.joining(" "));
  }

  private static String wordFor(String label, Rule rule) {
    return rule.changesTokenCount() && label.equals(NOWHERE) ? '"' + label + '"' : Text.word(label);
  }

  /** Writes moves between ids as one member of such a file. Members end to end are a file too. */
  public static void write(Stream<Move> moves, OutputStream out) throws IOException {
    FastGzip gzip = new FastGzip(out);
    moves.forEach(
        move -> {
          gzip.put(Objects.toString(move.from(), NOWHERE).getBytes(UTF_8), ' ');
          gzip.put(Objects.toString(move.to(), NOWHERE).getBytes(UTF_8), '\n');
        });
    gzip.complete();
  }

  public static void read(ByteSource source, Rule rule, Consumer<Move> sink) {
    try (LineReader lines = LineReader.open(source)) {
      while (lines.next()) {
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
    if (rule.hasColours()) {
      return new Move(move.get(0), move.get(1), move.get(2));
    }
    boolean oneSided = rule.changesTokenCount();
    return new Move(
        oneSided && move.get(0).equals(NOWHERE) && !text.startsWith("\"") ? null : move.get(0),
        oneSided && move.get(1).equals(NOWHERE) && !text.endsWith("\"") ? null : move.get(1));
  }

  /**
   * The fastest level, behind a buffer without locks: ten million moves take well under a second.
   */
  private static final class FastGzip extends GZIPOutputStream {
    private final byte[] pending = new byte[1 << 16];
    private int size;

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

    private void put(byte character) {
      if (size == pending.length) {
        drain();
      }
      pending[size++] = character;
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
