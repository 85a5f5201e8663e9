package org.tokenjump.io.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.LineReader;

/**
 * The list files of the CoRe Challenge, with a line {@code graph.col,tokens.dat} for each instance.
 */
public final class InstanceList {
  /** A line's two paths as written; both are empty if the line is malformed. */
  public record FilePair(String graph, String tokens, long line) {}

  private InstanceList() {}

  /** Whether the file's first lines look like a list, as its ending may be an edge list's too. */
  public static boolean isList(ByteSource source, BiPredicate<String, String> isPair) {
    try (LineReader lines = LineReader.open(source)) {
      for (int i = 0; i < 8 && lines.next(); ) {
        if (lines.initial() == '#') {
          continue;
        }
        if (!entry(lines, isPair).tokens().isEmpty()) {
          return true;
        }
        i++;
      }
      return false;
    }
  }

  public static List<FilePair> read(ByteSource source, BiPredicate<String, String> isPair) {
    List<FilePair> entries = new ArrayList<>();
    try (LineReader lines = LineReader.open(source)) {
      while (lines.next()) {
        FilePair entry = entry(lines, isPair);
        boolean heading = entries.isEmpty() && !lines.text().contains(".");
        if (lines.initial() != '#' && !heading && !lines.text().matches("[,;\\s]*")) {
          entries.add(entry);
        }
      }
    }
    return entries;
  }

  /** Paths may hold commas, so the delimiter is the one that follows a graph file's ending. */
  private static FilePair entry(LineReader line, BiPredicate<String, String> isPair) {
    String text = line.text().replace('\\', '/');
    for (int at = 0; at < text.length() && text.length() <= 2 * InputLimits.ID_LENGTH; at++) {
      if (",;\t".indexOf(text.charAt(at)) >= 0) {
        String graph = unquote(text.substring(0, at));
        String tokens = unquote(text.substring(at + 1));
        if (isPair.test(graph, tokens)) {
          return new FilePair(graph, tokens, line.number());
        }
      }
    }
    return new FilePair("", "", line.number());
  }

  private static String unquote(String cell) {
    return cell.replaceAll("^[\\s\"]+|[\\s\",;]+$", "");
  }
}
