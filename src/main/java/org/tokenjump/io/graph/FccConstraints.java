package org.tokenjump.io.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.table.Dialect;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.table.Rows;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.LineReader;

/**
 * The file Interference_Paired.csv of the US Federal Communications Commission. A row is a kind, a
 * channel, a second channel, a station and its peers: while the station has the first channel, none
 * of the peers may have the second.
 */
final class FccConstraints {
  private static final Pattern ROW =
      Pattern.compile("(?i)\"?(CO|ADJ[-+]\\d)\"?(\\s*+[,;\\t]\\s*+\"?\\d++\"?){3}([,;\\t].*)?");
  private static final int FIRST_PEER = 4;

  private FccConstraints() {}

  /** A header may have been put above the rows. */
  static boolean fits(Head head) {
    List<Line> lines = head.lines().stream().filter(line -> !line.isComment()).toList();
    return lines.stream().skip(lines.size() > 1 ? 1 : 0).allMatch(FccConstraints::isRow)
        && !lines.isEmpty()
        && (isRow(lines.get(0))
            || lines.stream()
                .anyMatch(line -> line.text().split("[,;\t]").length > FIRST_PEER + 1));
  }

  private static boolean isRow(Line line) {
    return ROW.matcher(line.text()).matches();
  }

  static Conflicts read(ByteSource file, Dialect dialect) {
    NamesBuilder graph = new NamesBuilder(file.name());
    forEachRow(
        file,
        dialect,
        (cells, line) -> {
          int station = graph.vertex(cells.get(FIRST_PEER - 1), line);
          cells
              .subList(FIRST_PEER, cells.size())
              .forEach(peer -> graph.edge(station, graph.vertex(peer, line), line));
        });
    if (graph.size() == 0) {
      throw EdgeFile.empty(file.name());
    }
    NamedGraph named = graph.build(List.of());
    ConflictsBuilder conflicts = new ConflictsBuilder(named);
    forEachRow(
        file,
        dialect,
        (cells, line) -> {
          int station = named.ids().indexOf(cells.get(FIRST_PEER - 1));
          for (String name : cells.subList(FIRST_PEER, cells.size())) {
            int peer = named.ids().indexOf(name);
            if (peer != station) {
              conflicts.add(station, peer, cells.subList(1, 3), file.name(), line);
            }
          }
        });
    Map<String, String> used = new LinkedHashMap<>(Map.of("from", "4"));
    used.put("to", "5 and all after it");
    used.putAll(EdgeColumns.rolesOf(List.of("2", "3")));
    return conflicts
        .build()
        .accountedBy(new FileAccount(file.name(), GraphFormat.FCC.label(), used, List.of("1")));
  }

  private static void forEachRow(
      ByteSource file, Dialect dialect, ObjLongConsumer<List<String>> action) {
    try (LineReader lines = LineReader.open(file)) {
      Rows rows = Rows.of(lines, dialect);
      TableRow row = rows.next();
      for (row = row != null && row.isText(1) ? rows.next() : row; row != null; row = rows.next()) {
        int width = row.filledWidth();
        if (width < FIRST_PEER || !IntStream.range(1, width).allMatch(row::isWhole)) {
          throw lines.expected(
              "a kind, two channels, a station and its peers, as in CO,20,20,87,1005");
        }
        action.accept(row.cells().subList(0, width), row.line().number());
      }
    }
  }
}
