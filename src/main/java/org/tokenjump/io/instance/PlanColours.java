package org.tokenjump.io.instance;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.tokenjump.model.ColourList;
import org.tokenjump.model.Palettes;
import org.tokenjump.model.Subgraph;
import org.tokenjump.model.Text;

/** Reads the colours in the cells of a plan, and keeps where each came from. */
final class PlanColours {
  private static final int MOST_ORIGINS = 10_000;
  private static final int MOST_SPELLINGS = 3;

  private final List<PlanTable.Entry> rows;
  private final ColourNames names;
  private final Map<Long, NamedInstance.ColourOrigin> origins = new LinkedHashMap<>();
  private final Map<String, String> respelt = new LinkedHashMap<>();

  /** This counts the starts and the targets that have each text. */
  private final Map<String, Long> uses;

  /** Dates go by their day only if gaps ask for that. */
  PlanColours(List<PlanTable.Entry> rows, boolean hasGaps) {
    this.rows = rows;
    this.uses =
        rows.stream()
            .flatMap(row -> Stream.of(row.start(), row.target()))
            .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
    this.names =
        new ColourNames(
            uses.keySet().stream().allMatch(cell -> Numbers.whole(cell).isPresent())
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

  long[] end(String column, Function<PlanTable.Entry, String> cellOf) {
    return rows.stream()
        .mapToLong(
            row -> {
              String cell = cellOf.apply(row);
              // A minus beside a plus is a sign, and no gap in the table.
              if (cell.isEmpty() || (NonValues.isPlaceholder(cell) && !uses.containsKey("+"))) {
                throw row.fault(
                    "the vertex "
                        + Text.excerpt(row.vertex())
                        + " has no colour at the "
                        + column
                        + (cell.isEmpty() ? "" : ", but " + Text.excerpt(cell))
                        + "; each needs one at both ends");
              }
              return within(row.place(), () -> add(cell, column, row.place()));
            })
        .toArray();
  }

  /** The flag is the value of --colours, or empty. */
  Palettes palettes(long[] start, long[] target, String flag) {
    Location whole = new Location(rows.get(0).file(), 0);
    Map<String, Location> cells = new LinkedHashMap<>();
    Map<String, Long> sizes = new HashMap<>();
    long choices = 0;
    for (PlanTable.Entry row : rows) {
      if (!row.allowed().isEmpty()) {
        cells.putIfAbsent(row.allowed(), row.place());
        choices += sizes.computeIfAbsent(row.allowed(), ColourList::sizeOfRanges);
      }
    }
    InputLimits.checkChoicesFit(whole.file(), choices);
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
                Stream.concat(Stream.of(start, target), lists.values().stream())
                    .toArray(long[][]::new))
            : stated(flag, splitter, whole);
    IntFunction<long[]> allowed = vertex -> lists.getOrDefault(rows.get(vertex).allowed(), usual);
    InputLimits.checkChoicesFit(
        whole.file(),
        IntStream.range(0, rows.size())
            .mapToLong(vertex -> allowed.apply(vertex).length + 2L)
            .sum());
    return Palettes.of(start, target, allowed);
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
