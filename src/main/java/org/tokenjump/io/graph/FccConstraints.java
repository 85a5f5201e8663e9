package org.tokenjump.io.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Words;

/**
 * The file Interference_Paired.csv of the US Federal Communications Commission. A row is a kind, a
 * channel, a second channel, a station and its peers: while the station has the first channel, none
 * of the peers may have the second.
 */
final class FccConstraints {
  private static final Pattern KIND = Pattern.compile("(?i)CO|ADJ[-+]\\d");
  private static final Pattern HOLE = Pattern.compile("[,;\\t] *+[,;\\t][^\\d]*+\\d");
  private static final String SEPARATORS = ",;\t ";
  private static final int FIRST_PEER = 4;
  private static final int MOST_SAMPLED = 50;

  private FccConstraints() {}

  /** Most rows decide, so that a damaged one is named, and a header may stand above them. */
  static boolean fits(Head head) {
    List<List<String>> rows =
        head.lines().stream()
            .filter(line -> !line.isComment())
            .limit(MOST_SAMPLED)
            .map(line -> Words.split(line.text(), SEPARATORS))
            .filter(cells -> !cells.isEmpty())
            .toList();
    return 2 * rows.stream().filter(FccConstraints::isRow).count() > rows.size();
  }

  private static boolean isRow(List<String> cells) {
    return cells.size() > FIRST_PEER
        && KIND.matcher(cells.get(0)).matches()
        && cells.stream().skip(1).allMatch(cell -> Numbers.whole(cell).isPresent());
  }

  static Conflicts read(ByteSource file) {
    NamesBuilder graph = new NamesBuilder(file.name());
    forEachRow(
        file,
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
        (cells, line) -> {
          int station = named.ids().indexOf(cells.get(FIRST_PEER - 1));
          for (String name : cells.subList(FIRST_PEER, cells.size())) {
            int peer = named.ids().indexOf(name);
            if (peer != station) {
              conflicts.add(station, peer, cells.subList(1, 3), null, file.name(), line);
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

  /** Lines above the rows are titles if they have no kind and few numbers. */
  private static void forEachRow(ByteSource file, ObjLongConsumer<List<String>> action) {
    try (LineReader lines = LineReader.open(file)) {
      for (boolean belowTitles = false; lines.next(); ) {
        List<String> cells =
            lines.line().isComment() ? List.of() : Words.split(lines.text(), SEPARATORS);
        if (cells.isEmpty()) {
          continue;
        }
        belowTitles |=
            KIND.matcher(cells.get(0)).matches()
                || cells.stream().filter(Numbers::isNumber).count() > 2;
        if (belowTitles) {
          action.accept(checked(cells, lines), lines.number());
        }
      }
    }
  }

  /** An empty cell would move the others into the wrong columns. */
  private static List<String> checked(List<String> cells, LineReader line) {
    List<OptionalLong> numbers = cells.stream().skip(1).map(Numbers::whole).toList();
    if (cells.size() < FIRST_PEER
        || numbers.contains(OptionalLong.empty())
        || HOLE.matcher(line.text()).find()) {
      throw line.expected("a kind, two channels, a station and its peers, as in CO,20,20,87,1005");
    }
    return Stream.concat(
            Stream.of(cells.get(0)),
            numbers.stream().map(number -> Long.toString(number.getAsLong())))
        .toList();
  }
}
