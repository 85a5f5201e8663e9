package org.tokenjump.io.graph;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.io.text.Decoding;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Line;
import org.tokenjump.model.Text;

/** The formats that a file's first bytes or lines give away, whatever its name. */
final class Signatures {
  private static final int START_BYTES = 4096;
  private static final int LINES_OF_TITLES = 6;
  private static final Pattern XML =
      Pattern.compile("\\s*+<(\\?xml|!--|!DOCTYPE|(\\w++:)?graphml|gexf)");
  private static final Pattern GML = Pattern.compile("(?im)^[ \\t]*+graph\\s*+\\[");
  private static final Pattern DIMACS =
      Pattern.compile("(?i)p(\\s++\\p{Alpha}++)?(\\s++\\d++){2,}+(\\s++c.*)?");
  private static final Pattern GRAPH6 = Pattern.compile(">>(graph|sparse)6<<.*|:[?-~]++");
  private static final Pattern DOT =
      Pattern.compile(
          "(?is)(\\s++|//[^\\r\\n]*+|#[^\\r\\n]*+|/\\*.*?\\*/)*+(strict\\s++)?(di)?graph(\\s*+\"[^\"]*+\"|\\s++[\\w.\\x80-\\xff]++)?\\s*+\\{");
  private static final Pattern PAJEK =
      Pattern.compile("(?i)(\\s++|%[^\\r\\n]*+)*+\\*(vertices|network)\\b");
  private static final Pattern JSON = Pattern.compile("\\s*+\\{\\s*+\"");
  private static final Pattern FOREIGN =
      Pattern.compile("(?i)\\{.*|\\[\\s*+([\\[{].*)?|version https://git-lfs.*");

  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08]");

  private Signatures() {}

  /** The first bytes, unpacked, a character for each. */
  static String startOf(ByteSource source) {
    byte[] start = new byte[START_BYTES];
    int filled = 0;
    try (InputStream in = Decoding.text(source).stream()) {
      for (int count = 0;
          count >= 0 && filled < start.length;
          count = in.read(start, filled, start.length - filled)) {
        filled += count;
      }
    } catch (IOException failure) {
      // The reader will come to the damage, and knows its line.
      if (filled == 0) {
        throw BadInput.unreadable(source.name(), 1, failure);
      }
    }
    return new String(start, 0, filled, StandardCharsets.ISO_8859_1)
        .replaceFirst("^\u00ef\u00bb\u00bf", "");
  }

  /** The formats that release 0.2.0 did not read. They go before those of {@link #ofStart}. */
  static Optional<GraphFormat> ofLaterStart(String start) {
    GraphFormat format = null;
    if (DOT.matcher(start).lookingAt()) {
      format = GraphFormat.DOT;
    } else if (PAJEK.matcher(start).lookingAt()) {
      format = GraphFormat.PAJEK;
    } else if (JSON.matcher(start).lookingAt()) {
      format = GraphFormat.NODE_LINK;
    } else if (XML.matcher(start).lookingAt() && start.contains("<gexf")) {
      format = GraphFormat.GEXF;
    }
    return Optional.ofNullable(format);
  }

  /** Whether a file is packed or an archive, whatever its name. */
  static boolean isPacked(ByteSource file) {
    try {
      Decoding.Decoded contents = Decoding.unpacked(file);
      contents.stream().close();
      return !contents.verbatim() || Archive.ofStart(startOf(file)).isPresent();
    } catch (IOException failure) {
      throw BadInput.unreadable(file.name(), 1, failure);
    }
  }

  /** The formats that need not have lines. */
  static Optional<GraphFormat> ofStart(String start) {
    GraphFormat format = null;
    if (start.startsWith("PAR1") && start.length() > 4 && start.charAt(4) < '0') {
      format = GraphFormat.PARQUET;
    } else if (start.startsWith(PlanarCode.HEADER)) {
      format = GraphFormat.PLANAR_CODE;
    } else if (XML.matcher(start).lookingAt()) {
      format = GraphFormat.GRAPHML;
    } else if (GML.matcher(start).find()) {
      format = GraphFormat.GML;
    }
    return Optional.ofNullable(format);
  }

  /** The formats whose first lines no table has. */
  static Optional<GraphFormat> ofLines(Head head) {
    List<String> texts =
        head.lines().stream().filter(line -> !line.isComment()).map(Line::text).toList();
    Optional<String> pastComments =
        texts.stream().filter(text -> !text.regionMatches(true, 0, "c", 0, 1)).findFirst();
    GraphFormat format = null;
    if (!head.lines().isEmpty() && MatrixMarket.isBanner(head.lines().get(0).text())) {
      format = GraphFormat.MATRIX_MARKET;
    } else if (pastComments.isPresent()
        ? isDimacs(pastComments.get(), texts)
        : !head.whole() && texts.stream().allMatch(text -> text.matches("(?s)c(\\s.*)?"))) {
      format = GraphFormat.DIMACS;
    } else if (!texts.isEmpty()
        && (GRAPH6.matcher(texts.get(0)).matches() || texts.stream().allMatch(Graph6::fits))) {
      format = GraphFormat.GRAPH6;
    }
    return Optional.ofNullable(format);
  }

  /** An edge between the vertices p and q may have two weights, so the lines after it count too. */
  private static boolean isDimacs(String header, List<String> texts) {
    return DIMACS.matcher(header).matches()
        && (header.matches("(?is)p\\s++(edges?|col|sp|td|tw|cnf|\\d++)\\s.*")
            || texts.stream()
                .filter(text -> !text.matches("(?is)[cpdvxst].*"))
                .limit(20)
                .allMatch(text -> text.matches("(?is)([aen]\\s++)?\\d.*")));
  }

  /** The formats that release 0.3.0 did not know by their lines, and so did not pair by them. */
  static Optional<GraphFormat> ofLaterLines(Head head) {
    if (FccConstraints.fits(head)) {
      return Optional.of(GraphFormat.FCC);
    }
    return Optional.of(GraphFormat.PAJEK)
        .filter(
            unused ->
                head.lines().stream()
                    .limit(LINES_OF_TITLES)
                    .anyMatch(line -> line.text().matches("(?i)\\*vertices\\s++\\d[\\d\\s]*+")));
  }

  /** Those that a table could be mistaken for, so that the user may overrule them. */
  static Optional<GraphFormat> ofHabits(Head head) {
    if (!head.lines().isEmpty() && Konect.isBanner(head.lines().get(0).text())) {
      return Optional.of(GraphFormat.KONECT);
    }
    List<Line> lines = head.lines().stream().filter(line -> !line.isComment()).toList();
    return Optional.of(GraphFormat.ADJACENCY_LIST)
        .filter(
            unused ->
                !lines.isEmpty()
                    && lines.stream()
                        .allMatch(line -> line.text().matches("\\d++ ?:(\\s[\\s\\d,;]*+)?")));
  }

  /** Refuses what would otherwise pass for a table of text names. */
  static void checkCouldBeATable(Head head) {
    for (Line line : head.lines()) {
      if (CONTROL.matcher(line.text()).find()) {
        throw new BadInput(
            head.file(),
            line.number(),
            "the file is not text, or is damaged; if it is binary, name its format with --graph-format");
      }
    }
    head.lines().stream()
        .filter(line -> !line.isComment())
        .findFirst()
        .filter(line -> FOREIGN.matcher(line.text()).matches())
        .ifPresent(
            line -> {
              throw new BadInput(
                  head.file(),
                  line.number(),
                  Text.excerpt(line.text())
                      + " begins none of the formats that --graph-format names; save the graph as GraphML or as an edge list");
            });
  }
}
