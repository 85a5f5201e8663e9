package org.tokenjump.io.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.graph.ColourNames;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.io.graph.SimilarNames;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Spelling;
import org.tokenjump.model.ColourList;
import org.tokenjump.model.Gaps;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Palettes;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Subgraph;
import org.tokenjump.model.Text;

/**
 * Reads the start and the target of a plan as colours, and joins them with the conflicts of its
 * graph.
 */
final class ColourPlan {
  private static final int MOST_WARNINGS = 3;

  private final PlanVertices plan;
  private final Conflicts conflicts;
  private final Rule rule;
  private final List<PlanTable.Entry> rows;
  private final ColourNames colours;
  private final List<String> warnings;

  ColourPlan(PlanVertices plan, Conflicts conflicts, Rule rule) {
    this.plan = plan;
    this.conflicts = conflicts;
    this.rule = rule;
    this.rows = IntStream.range(0, plan.rows().length).mapToObj(plan::row).toList();
    this.colours =
        new ColourNames(
            rows.stream()
                .allMatch(
                    row ->
                        Numbers.whole(row.start()).isPresent()
                            && Numbers.whole(row.target()).isPresent()));
    this.warnings = new ArrayList<>(plan.named().warnings());
  }

  NamedInstance instance() {
    long[] start = rows.stream().mapToLong(row -> colourAt(row, "start", row.start())).toArray();
    long[] target = rows.stream().mapToLong(row -> colourAt(row, "target", row.target())).toArray();
    warnOfStrayText();
    Palettes palettes = palettes(start, target);
    Gaps gaps = conflicts.gaps().on(plan.named().graph(), plan.kept());
    requireNumbersFor(gaps);
    Recolouring problem =
        new Recolouring(
            gaps,
            palettes,
            exclusions(palettes),
            palettes.choices(start),
            palettes.choices(target));
    VertexIds.OfChoices ids = new VertexIds.OfChoices(plan.named().ids(), palettes, colours);
    plan.refuse(
        problem.clashes(
            vertex -> rows.get(vertex).inWords(),
            choice ->
                colours.numeric() ? ids.colourOf(choice) : Text.excerpt(ids.colourOf(choice))));
    warnOfSimilarNames();
    return new NamedInstance(
        problem,
        ids,
        warnings,
        NamedInstance.Expected.NOTHING,
        plan.named().digest() + Digest.ofColours(problem, ids));
  }

  private long colourAt(PlanTable.Entry row, String column, String cell) {
    if (cell.isEmpty() || SimilarNames.standsForNothing(cell)) {
      throw row.fault(
          "the vertex "
              + Text.excerpt(row.vertex())
              + " has no colour at the "
              + column
              + "; each needs one at both ends");
    }
    return within(row, () -> colours.add(cell));
  }

  /**
   * One mistyped number would otherwise turn into a colour of its own, and make names of all the
   * others.
   */
  private void warnOfStrayText() {
    Predicate<PlanTable.Entry> hasText =
        row -> !Numbers.isNumber(row.start()) || !Numbers.isNumber(row.target());
    if (!colours.numeric() && 4 * rows.stream().filter(hasText).count() <= rows.size()) {
      rows.stream()
          .filter(hasText)
          .findFirst()
          .ifPresent(
              row ->
                  warnings.add(
                      row.warning(
                          "this row has a colour that is no number, unlike most, so all colours are taken for names; if it is mistyped, correct it")));
    }
  }

  private Palettes palettes(long[] start, long[] target) {
    List<String> phrases = colours.names().stream().filter(name -> name.contains(" ")).toList();
    Map<String, long[]> lists = new HashMap<>();
    for (PlanTable.Entry row : rows) {
      if (!row.allowed().isEmpty() && !lists.containsKey(row.allowed())) {
        lists.put(row.allowed(), within(row, () -> coloursIn(row.allowed(), phrases)));
      }
    }
    long[] usual =
        rule.colours().isEmpty()
            ? Subgraph.union(
                Stream.concat(Stream.of(start, target), lists.values().stream())
                    .toArray(long[][]::new))
            : stated(phrases);
    IntFunction<long[]> allowed = vertex -> lists.getOrDefault(rows.get(vertex).allowed(), usual);
    InputLimits.checkChoicesFit(
        rows.get(0).file(),
        IntStream.range(0, rows.size())
            .mapToLong(vertex -> allowed.apply(vertex).length + 2L)
            .sum());
    return Palettes.of(start, target, allowed);
  }

  private long[] stated(List<String> phrases) {
    String list = ColourList.spelledOut(rule.colours());
    if (!colours.numeric() && !list.equals(rule.colours())) {
      throw rows.get(0)
          .fault(
              "--colours "
                  + rule.colours()
                  + " stands for numbers, but the plan's colours are names; list those");
    }
    try {
      return coloursIn(list, phrases);
    } catch (IllegalArgumentException mistake) {
      throw new BadInput(
          rows.get(0).file(), 0, "--colours does not fit this plan: " + mistake.getMessage());
    }
  }

  /** Names with spaces that run together would make one colour that nobody means. */
  private long[] coloursIn(String list, List<String> phrases) {
    List<String> items = ColourList.items(list, !phrases.isEmpty());
    for (String item : items) {
      if (colours.find(item).isEmpty()
          && !list.contains('"' + item + '"')
          && phrases.stream()
              .anyMatch(phrase -> item.startsWith(phrase + " ") || item.endsWith(" " + phrase))) {
        throw new IllegalArgumentException(
            Text.excerpt(item)
                + " looks like several colours; where names have spaces, put commas between them");
      }
    }
    return Subgraph.union(items.stream().mapToLong(colours::add).toArray());
  }

  private static <T> T within(PlanTable.Entry row, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException mistake) {
      throw row.fault(String.valueOf(mistake.getMessage()));
    }
  }

  private void requireNumbersFor(Gaps gaps) {
    for (int vertex = 0; vertex < rows.size() && !colours.numeric(); vertex++) {
      for (int i = 0; i < gaps.graph().degree(vertex); i++) {
        if (gaps.at(vertex, i) > 1) {
          PlanTable.Entry named =
              rows.stream()
                  .filter(
                      row ->
                          Numbers.whole(row.start()).isEmpty()
                              || Numbers.whole(row.target()).isEmpty())
                  .findFirst()
                  .orElseThrow();
          throw named.fault(
              "the graph has gaps above 1, so colours must be whole numbers, but this row has "
                  + Text.excerpt(named.start())
                  + " and "
                  + Text.excerpt(named.target())
                  + "; for fractions, choose a smaller unit");
        }
      }
    }
  }

  /** A pair with a colour that its vertex may not take excludes nothing. */
  private Graph exclusions(Palettes palettes) {
    List<OptionalLong> known =
        IntStream.range(0, conflicts.colours().size()).mapToObj(this::colourOfTable).toList();
    if (!known.isEmpty() && known.stream().allMatch(OptionalLong::isEmpty)) {
      throw faultAt(
          0,
          "the plan has none of this table's colours, such as "
              + Text.excerpt(conflicts.colours().get(0)));
    }
    int[] cells = conflicts.exclusions();
    IntUnaryOperator choiceAt =
        at ->
            known.get(cells[at + 1]).isEmpty()
                ? -1
                : palettes.choice(
                    Arrays.binarySearch(plan.kept(), cells[at]),
                    known.get(cells[at + 1]).getAsLong());
    GraphBuilder builder = new GraphBuilder();
    for (int at = 0; at < cells.length; at += 4) {
      int first = choiceAt.applyAsInt(at);
      int second = choiceAt.applyAsInt(at + 2);
      if (first >= 0 && second >= 0) {
        builder.add(first, second);
      }
    }
    return builder.build(palettes.choices().count());
  }

  /** A colour that is spelt otherwise than in the plan would lose its conflicts. */
  private OptionalLong colourOfTable(int index) {
    String name = conflicts.colours().get(index);
    OptionalLong colour = colours.find(name);
    if (colour.isEmpty() && colours.numeric()) {
      throw faultAt(
          index,
          "the colour "
              + Text.excerpt(name)
              + " is no whole number, as those of the plan are; give each colour a row of its own");
    }
    if (colour.isEmpty()) {
      colours.names().stream()
          .filter(own -> formOf(own).equals(formOf(name)))
          .findFirst()
          .ifPresent(
              own -> {
                throw faultAt(
                    index,
                    "the colour "
                        + Text.excerpt(name)
                        + " and the plan's "
                        + Text.excerpt(own)
                        + " differ in "
                        + differenceBetween(name, own)
                        + "; spell them alike");
              });
    }
    return colour;
  }

  private BadInput faultAt(int colour, String cause) {
    Conflicts.Place place = conflicts.places().get(colour);
    return new BadInput(place.file(), place.line(), cause);
  }

  private void warnOfSimilarNames() {
    Map<String, String> byForm = new HashMap<>();
    int before = warnings.size();
    for (String name : colours.names()) {
      String first = byForm.putIfAbsent(formOf(name), name);
      if (first != null && warnings.size() < before + MOST_WARNINGS) {
        warnings.add(
            BadInput.locate(
                rows.get(0).file(),
                0,
                Text.excerpt(name)
                    + " and "
                    + Text.excerpt(first)
                    + " are taken for two colours, though they differ only in "
                    + differenceBetween(name, first)));
      }
    }
  }

  /**
   * Returns what two spellings of one colour would share. Rooms 1.1 and 1.10 differ, so such
   * decimals are not merged.
   */
  private static String formOf(String name) {
    return name.matches("\\d+\\.\\d+")
        ? name.replaceFirst("\\.?0+$", "")
        : Spelling.plainForm(name);
  }

  private static String differenceBetween(String first, String second) {
    return Numbers.isNumber(first) && Numbers.isNumber(second)
        ? "final zeros"
        : Spelling.differenceBetween(first, second);
  }
}
