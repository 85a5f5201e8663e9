package org.tokenjump.io.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Numbers;

/**
 * Makes a table earn being read as a list of edges. Nearly any text splits into rows of two cells,
 * so a sign of anything else is refused, with the flag that overrules it. The user who gives a flag
 * is believed.
 */
final class EdgeListEvidence {
  private static final String OVERRULE =
      "; if each row is an edge after all, give --columns U,V or --graph-format edges";

  private final TableSample sample;
  private final TableLayout layout;
  private final List<TableRow> rows;

  private EdgeListEvidence(TableSample sample, TableLayout layout) {
    this.sample = sample;
    this.layout = layout;
    this.rows = layout.edgesIn(sample);
  }

  /** Throws {@link BadInput} unless the first rows look like edges, and like nothing else. */
  static void require(Head head, TableSample sample, TableLayout layout) {
    EdgeListEvidence evidence = new EdgeListEvidence(sample, layout);
    boolean named =
        layout.firstRow() != TableLayout.FirstRow.OPEN && layout.ends().namedIn(layout.header());
    if (layout.textNames()
        || (!named && layout.preambleLines() > 0)
        || evidence.rows.stream().anyMatch(row -> !row.isWhole(layout.ends().source()))) {
      ForeignFormats.refuseByLines(head);
    }
    // Two plain ids in each row are edges under any ending, but LGL keeps one end in a comment.
    if (!named
        && (layout.textNames()
            || !sample.comments().isEmpty()
            || evidence.rows.stream().anyMatch(row -> row.width() != 2))) {
      ForeignFormats.refuseByEnding(head.file());
    }
    if (evidence.rows.isEmpty()) {
      return;
    }
    evidence.checkFirstEnds();
    if (layout.textNames()) {
      evidence.checkNames();
    }
    if (!named) {
      evidence.checkColumns();
    }
    if (!layout.ends().surelyNamedIn(layout.header()) && !sample.dialect().wrapped()) {
      evidence.checkShape();
    }
  }

  /** Blank cells that repeat the ones above would mislead the other checks, so they come first. */
  private void checkFirstEnds() {
    rows.stream()
        .filter(row -> layout.source(row).isEmpty())
        .findFirst()
        .ifPresent(row -> layout.check(row, sample.file()));
  }

  private void checkNames() {
    OtherSyntax.in(rows, layout)
        .ifPresent(
            row -> {
              throw refusal(
                  row,
                  BadInput.quote(row.line().text())
                      + " has brackets or signs where the names of two vertices should be; put a name with a space in quotes"
                      + endsElsewhere()
                          .map(columns -> ", or give --columns " + columns)
                          .orElse(""));
            });
  }

  private void checkColumns() {
    endsElsewhere()
        .ifPresent(
            columns -> {
              throw refusal(
                  rows.get(0),
                  "the ends of an edge seem to be in other columns than the first two, or names have spaces; give --columns "
                      + columns
                      + ", or put such names in quotes");
            });
    if (layout.textNames()
        && TableSample.mostly(
            rows,
            row ->
                row.isNumber(layout.ends().target())
                    && !row.isWhole(layout.ends().target())
                    && !row.isNumber(layout.ends().source()))) {
      throw refusal(
          rows.get(0),
          "the second column holds fractions, as a list of vertices with their weights or places does");
    }
  }

  /** Two columns that look more like the ends than the chosen ones do, as --columns takes them. */
  private Optional<String> endsElsewhere() {
    int source = layout.ends().source();
    int target = layout.ends().target();
    if (!layout.textNames()) {
      return Optional.empty();
    }
    Set<String> sources = valuesIn(source);
    Set<String> targets = valuesIn(target);
    if (sources.stream().allMatch(kind -> kind.matches("(?i)[aenv]|edge|arc|node|link"))
        && TableSample.mostly(rows, row -> row.isWhole(target) && row.isWhole(target + 1))) {
      return Optional.of((target + 1) + "," + (target + 2));
    }
    boolean apart = Collections.disjoint(sources, targets);
    int width = rows.stream().mapToInt(TableRow::width).max().orElse(0);
    for (int column = target + 1; column < Math.min(width, target + 8); column++) {
      Set<String> others = valuesIn(column);
      boolean names = others.stream().anyMatch(value -> !Numbers.isNumber(value));
      boolean meetsSources = meets(others, sources, names);
      boolean meetsTargets = meets(others, targets, names);
      boolean isRelation = targets.size() == 1 && column == target + 1;
      // Between spaces, a name in a further column may be the rest of one that has a space.
      boolean telling =
          apart || (names && layout.dialect().bySpaces() && column >= layout.header().size());
      if ((telling && (meetsSources || meetsTargets))
          || (isRelation
              && (names || layout.target(rows.get(0)).matches("\\p{Punct}+"))
              && others.size() > 1)) {
        return Optional.of(
            (meetsTargets && !meetsSources ? target + 1 : source + 1) + "," + (column + 1));
      }
    }
    return Optional.empty();
  }

  /** Weights and ids have numbers in common by chance, so those must share most of theirs. */
  private static boolean meets(Set<String> first, Set<String> second, boolean names) {
    long shared = first.stream().filter(second::contains).count();
    return names ? shared > 0 : shared > 1 && 2 * shared > Math.max(first.size(), second.size());
  }

  private Set<String> valuesIn(int column) {
    return rows.stream()
        .filter(row -> column < row.plainWidth())
        .map(row -> row.cell(column))
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.toSet());
  }

  private void checkShape() {
    TableRow first = rows.get(0);
    IntSummaryStatistics widths = rows.stream().mapToInt(TableRow::plainWidth).summaryStatistics();
    boolean whole = rows.stream().allMatch(TableRow::isAllWhole);
    if (first.width() > 3
        && SpatialWeights.countIn(first.cells()).isPresent()
        && rows.stream().skip(1).allMatch(row -> row.width() == 3)
        && rows.size() > 1) {
      throw refusal(
          first, "this line looks like the header of a GWT file; give --graph-format gwt");
    }
    if (whole && layout.header().isEmpty() && rows.size() <= 2 && widths.getMin() > 3) {
      throw refusal(
          first,
          "the file has "
              + rows.size()
              + " long rows, as if each column or each pair were an edge; put each edge in a row of its own");
    }
    if (rows.size() > 2
        && widths.getMax() > 3
        && rows.stream().allMatch(EdgeListEvidence::isOfZerosAndOnes)) {
      throw refusal(
          first,
          "the rows hold zeros and ones, as those of a matrix do, but --graph-format adjacency-matrix needs a square");
    }
    // A first row that counts the others is judged once all are read.
    boolean counts =
        first.width() == 2
            && (!sample.whole() || first.cell(1).equals(Integer.toString(rows.size() - 1)));
    boolean ragged = rows.stream().skip(counts ? 1 : 0).map(TableRow::width).distinct().count() > 1;
    if (whole && ragged && widths.getMin() > 1 && areLists(rows)) {
      throw refusal(
          first,
          "the rows differ in length and hold vertices alone; for a vertex and its neighbours give --graph-format adjacency-list");
    }
  }

  /** Whether all is 0 or 1 after what may be the label of a row. */
  private static boolean isOfZerosAndOnes(TableRow row) {
    return row.cells().stream()
        .skip(1)
        .allMatch(cell -> Numbers.isZero(cell) || Math.abs(Numbers.whole(cell).orElse(0)) == 1);
  }

  /**
   * Whether rows of whole numbers look like lists of neighbours: each begins with a vertex of its
   * own or with its length, and goes on with numbers that could be vertices.
   */
  static boolean areLists(List<TableRow> rows) {
    long largest =
        rows.stream()
            .flatMap(row -> row.cells().stream().limit(2))
            .mapToLong(cell -> Numbers.whole(cell).orElse(0))
            .max()
            .orElse(0);
    long[] further =
        rows.stream()
            .flatMap(row -> row.cells().stream().skip(2))
            .mapToLong(cell -> Numbers.whole(cell).orElse(-1))
            .toArray();
    return further.length > 0
        && Arrays.stream(further).allMatch(id -> id >= 0 && id <= largest + further.length)
        && (TableSample.distinct(rows, 0)
            || rows.stream()
                .allMatch(row -> Numbers.whole(row.cell(0)).orElse(-1) == row.width() - 1));
  }

  private BadInput refusal(TableRow row, String sign) {
    return new BadInput(sample.file(), row.line().number(), sign + OVERRULE);
  }
}
