package org.tokenjump.io.instance;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.Location;
import org.tokenjump.io.graph.ColourNames;
import org.tokenjump.io.text.Moments;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.OddNames;
import org.tokenjump.model.ColourEnds;
import org.tokenjump.model.ColourList;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Subgraph;
import org.tokenjump.model.Text;

/** Reads the colours in the cells of a plan, and keeps where each came from. */
final class PlanColours {
  private static final int MOST_ORIGINS = 10_000;
  private static final int MOST_SPELLINGS = 3;

  /** Under open ends, this target retires a vertex. */
  static final String OFF = "off";

  private final List<PlanTable.Entry> rows;
  private final boolean openEnds;
  private final ColourNames names;
  private final Map<Long, NamedInstance.ColourOrigin> origins = new LinkedHashMap<>();
  private final Map<String, String> respelt = new LinkedHashMap<>();

  /** This counts the starts and the targets that have each text. */
  private final Map<String, Long> uses;

  /** Dates go by their day only if gaps ask for that. */
  PlanColours(List<PlanTable.Entry> rows, boolean hasGaps, boolean openEnds) {
    this.rows = rows;
    this.openEnds = openEnds;
    this.uses =
        rows.stream()
            .flatMap(row -> Stream.of(row.start(), retires(row) ? "" : row.target()))
            .filter(cell -> !openEnds || !cell.isEmpty())
            .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
    this.names =
        new ColourNames(
            uses.keySet().stream().allMatch(cell -> Numbers.whole(cell).isPresent())
                    && (!uses.isEmpty()
                        || rows.stream()
                            .allMatch(row -> row.allowed().matches("[-\\d.\\s,;|\\[\\]\"]*")))
                ? ColourNames.Kind.NUMBERS
                : hasGaps
                        && uses.keySet().stream()
                            .allMatch(cell -> Moments.serialOf(cell).isPresent())
                    ? ColourNames.Kind.DAYS
                    : ColourNames.Kind.NAMES);
  }

  ColourNames names() {
    return names;
  }

  List<NamedInstance.ColourOrigin> origins() {
    return List.copyOf(origins.values());
  }

  private boolean retires(PlanTable.Entry row) {
    return openEnds && row.target().equalsIgnoreCase(OFF);
  }

  private List<OptionalLong> end(String column, Function<PlanTable.Entry, String> cellOf) {
    return rows.stream()
        .map(
            row -> {
              String cell = cellOf.apply(row);
              if (openEnds && cell.isEmpty()) {
                return OptionalLong.empty();
              }
              // A minus beside a plus is a sign, and no gap in the table.
              if (cell.isEmpty()
                  || (NonValues.isPlaceholder(cell) && !uses.containsKey("+"))
                  || (openEnds && cell.equalsIgnoreCase(OFF))) {
                throw row.fault(
                    "the vertex "
                        + Text.excerpt(row.vertex())
                        + " has no colour at the "
                        + column
                        + (cell.isEmpty() ? "" : ", but " + Text.excerpt(cell))
                        + (openEnds
                            ? "; leave the cell empty"
                            : "; each needs one at both ends, or else leave the cell empty and give --open-ends"));
              }
              return OptionalLong.of(within(row.place(), () -> add(cell, column, row.place())));
            })
        .toList();
  }

  ColourEnds ends(Rule rule) {
    String flag = rule.colours();
    List<OptionalLong> start = end("start", PlanTable.Entry::start);
    List<OptionalLong> target = end("target", row -> retires(row) ? "" : row.target());
    Location whole = new Location(rows.get(0).file(), 0);
    Map<String, Location> cells = new LinkedHashMap<>();
    Map<String, Long> sizes = new HashMap<>();

    for (PlanTable.Entry row : rows) {
      if (!row.allowed().isEmpty()) {
        cells.putIfAbsent(row.allowed(), row.place());
        sizes.computeIfAbsent(row.allowed(), ColourList::sizeOfRanges);
      }
    }
    InputLimits.checkChoicesFit(
        whole.file(), sizes.values().stream().mapToLong(size -> size).sum(), 0);
    ColourLists splitter = new ColourLists(names, uses.keySet());

    Map<String, long[]> lists = new HashMap<>();
    Map<String, String> cellOfSpare = new LinkedHashMap<>();
    cells.forEach(
        (cell, place) -> {
          int known = names.names().size();
          lists.put(cell, within(place, () -> coloursIn(splitter.items(cell), "allowed", place)));
          names.names().stream().skip(known).forEach(spare -> cellOfSpare.put(spare, cell));
        });
    cellOfSpare.forEach(
        (spare, cell) ->
            splitter
                .faultIn(spare, cell)
                .ifPresent(
                    fault -> {
                      throw cells.getOrDefault(cell, whole).fault(fault);
                    }));
    long[] usual =
        flag.isEmpty()
            ? Subgraph.union(
                Stream.concat(
                        Stream.of(start, target)
                            .map(end -> end.stream().flatMapToLong(OptionalLong::stream).toArray()),
                        lists.values().stream())
                    .toArray(long[][]::new))
            : stated(flag, splitter, whole);
    IntFunction<long[]> allowed = vertex -> lists.getOrDefault(rows.get(vertex).allowed(), usual);
    long choices =
        IntStream.range(0, rows.size())
            .mapToLong(vertex -> allowed.apply(vertex).length + 2L)
            .sum();
    InputLimits.checkChoicesFit(whole.file(), 0, choices);
    ColourEnds ends = new ColourEnds(cleared(rule.terms().cleared(), splitter, whole));
    for (int vertex = 0; vertex < rows.size(); vertex++) {
      PlanTable.Entry row = rows.get(vertex);
      try {
        ends.add(start.get(vertex), target.get(vertex), retires(row), allowed.apply(vertex));
      } catch (IllegalArgumentException mistake) {
        throw row.fault("the vertex " + Text.excerpt(row.vertex()) + ": " + mistake.getMessage());
      }
    }
    return ends;
  }

  /** A name that the plan lacks is most likely misspelt, and would then clear nothing. */
  private long[] cleared(String list, ColourLists splitter, Location whole) {
    List<String> items = list.isEmpty() ? List.of() : within(whole, () -> splitter.items(list));
    return Subgraph.union(
        items.stream()
            .mapToLong(
                item ->
                    names
                        .find(item)
                        .orElseThrow(
                            () ->
                                whole.fault(
                                    "--clear names "
                                        + Text.excerpt(item)
                                        + ", which is no colour of this plan")))
            .toArray());
  }

  List<String> warnings() {
    List<String> all = names.names();
    Location whole = new Location(rows.get(0).file(), 0);
    IntFunction<Location> places =
        index -> {
          NamedInstance.ColourOrigin origin = origins.get(names.find(all.get(index)).orElseThrow());
          return origin == null ? whole : origin.place();
        };
    List<String> warnings =
        new OddNames("colour", "colours", all, places)
            .warnings(index -> uses.getOrDefault(all.get(index), 0L));
    warnings.addAll(respelt.values());
    return warnings;
  }

  private long[] stated(String flag, ColourLists splitter, Location whole) {
    String list = ColourList.spelledOut(flag);
    if (!names.numeric() && !list.equals(flag)) {
      throw rows.get(0)
          .fault(
              "--colours "
                  + flag
                  + " stands for numbers, but the plan's colours are names; list those");
    }
    try {
      int known = names.names().size();
      long[] colours = coloursIn(splitter.items(list), "--colours", whole);
      names.names().stream()
          .skip(known)
          .flatMap(spare -> splitter.faultIn(spare, list).stream())
          .findFirst()
          .ifPresent(
              fault -> {
                throw new IllegalArgumentException(fault);
              });
      return colours;
    } catch (IllegalArgumentException mistake) {
      throw whole.fault("--colours does not fit this plan: " + mistake.getMessage());
    }
  }

  private long[] coloursIn(List<String> items, String column, Location place) {
    return Subgraph.union(items.stream().mapToLong(item -> add(item, column, place)).toArray());
  }

  private long add(String cell, String column, Location place) {
    long colour = names.add(cell);
    if (origins.size() < MOST_ORIGINS && !origins.containsKey(colour)) {
      origins.put(colour, new NamedInstance.ColourOrigin(names.name(colour), column, place));
    }
    if (!names.numeric() && respelt.size() < MOST_SPELLINGS && !names.name(colour).equals(cell)) {
      respelt.putIfAbsent(
          cell,
          place.warning(
              Text.excerpt(cell) + " is taken for the colour " + Text.excerpt(names.name(colour))));
    }
    return colour;
  }

  private static <T> T within(Location place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException mistake) {
      throw place.fault(String.valueOf(mistake.getMessage()));
    }
  }
}
