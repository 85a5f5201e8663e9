package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.Dialect;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.table.Rows;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.EdgeSink;
import org.tokenjump.model.Text;

/** Reads what follows the two ends in rows without a header, in a second pass. */
final class RowValues {
  private static final Pattern RELATION =
      Pattern.compile("(?:\\p{Alpha} )?([<>!]=?|==?) ?(\\d{1,9})(?: \\d++)?");
  private static final Pattern ENTRY =
      Pattern.compile("['\"]([^'\"]++)['\"] ?: ?(?:np\\.\\w++\\()?['\"]?([^,'\")} ]*+)");

  private RowValues() {}

  /** Whether a row goes on as CELAR's {@code > 2} or NetworkX's <code>{'gap': 2}</code> do. */
  static boolean isAnnotated(TableRow row) {
    return row.cell(2).startsWith("{") || hasRelation(row);
  }

  static boolean hasRelation(TableRow row) {
    return RELATION.matcher(restOf(row.cells())).matches();
  }

  /** Passes over a table whose rows begin with their ends. */
  static void ofTable(ByteSource file, Dialect dialect, NamedGraph named, EdgeAttributes into) {
    try (LineReader lines = LineReader.open(file)) {
      Rows rows = Rows.of(lines, dialect);
      List<TableRow> commented = rows.commentsLikeRows();
      Consumer<TableRow> add =
          row -> {
            int first = named.ids().indexOf(row.cell(0));
            int second = named.ids().indexOf(row.cell(1));
            if (first >= 0 && second >= 0 && named.graph().adjacent(first, second)) {
              long line = row.line().number();
              into.add(first, second, attributesIn(row.cells(), false, file, line), line);
            }
          };
      for (TableRow row = rows.next(); row != null; row = rows.next()) {
        add.accept(row);
      }
      commented.forEach(add);
    }
  }

  /** Passes over a file with a header that counts its vertices, and returns any warning. */
  static List<String> ofLines(
      ByteSource file, LineSyntax syntax, NamedGraph named, EdgeAttributes into) {
    boolean areGaps = syntax instanceof Dimacs dimacs && dimacs.hasGaps();
    List<String> warnings = new ArrayList<>();
    VertexIds.Numeric ids = (VertexIds.Numeric) named.ids();
    try (LineReader lines = LineReader.open(file)) {
      EdgeTally tally = new EdgeTally();
      EdgeSink sink =
          (first, second) -> {
            List<String> words = Words.split(lines.text(), Words.SEPARATORS + ";|");
            List<String> cells =
                words.subList(words.get(0).matches("[aeAE]") ? 1 : 0, words.size());
            into.add(
                ids.indexOf(first),
                ids.indexOf(second),
                attributesIn(cells, areGaps, file, lines.number()),
                lines.number());
          };
      for (lines.skipThrough(syntax.preambleLines()); lines.next(); ) {
        syntax.readLine(lines, tally, sink);
        if (areGaps && warnings.isEmpty() && lines.text().matches("n\\s++\\d++\\s++(?!1$)\\d++")) {
          warnings.add(
              BadInput.locate(
                  file.name(),
                  lines.number(),
                  "the lines 'n' ask for several colours, and are passed over; each vertex holds one"));
        }
      }
    }
    return warnings;
  }

  private static Map<String, String> attributesIn(
      List<String> cells, boolean areGaps, ByteSource file, long line) {
    String rest = restOf(cells);
    if (rest.isEmpty() || rest.matches("[c#%]( .*)?|[#%].*")) {
      return Map.of();
    }
    if (rest.startsWith("{")) {
      Map<String, String> entries = new LinkedHashMap<>();
      ENTRY.matcher(rest).results().forEach(entry -> entries.put(entry.group(1), entry.group(2)));
      return entries;
    }
    Matcher relation = RELATION.matcher(rest);
    if (!relation.matches()) {
      return areGaps ? Map.of(EdgeColumns.GAP, cells.get(2)) : EdgeAttributes.unnamed(cells.get(2));
    }
    if (!relation.group(1).startsWith(">")) {
      throw new BadInput(
          file.name(),
          line,
          "a gap is the least distance between two colours, so "
              + Text.excerpt(rest)
              + " is none; list the choices that exclude each other, and give --columns U,A,V,B");
    }
    long gap = Long.parseLong(relation.group(2)) + (relation.group(1).equals(">") ? 1 : 0);
    return Map.of(EdgeColumns.GAP, Long.toString(gap));
  }

  private static String restOf(List<String> cells) {
    return cells.size() < 3 ? "" : String.join(" ", cells.subList(2, cells.size()));
  }
}
