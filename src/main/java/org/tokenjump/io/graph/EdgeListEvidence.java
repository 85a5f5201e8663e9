package org.tokenjump.io.graph;

import java.util.Collections;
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
import org.tokenjump.model.Text;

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
    new OtherShapes(head, sample, layout, evidence.rows)
        .find()
        .ifPresent(
            sign -> {
              throw evidence.refusal(evidence.rows.get(0), sign);
            });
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
                  Text.excerpt(row.line().text())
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
    if (isRelation(targets)) {
      return Optional.of((source + 1) + "," + (target + 2));
    }
    boolean apart = Collections.disjoint(sources, targets);
    int width = rows.stream().mapToInt(TableRow::width).max().orElse(0);
    for (int column = target + 1; column < Math.min(width, target + 8); column++) {
      Set<String> others = valuesIn(column);
      boolean names = others.stream().anyMatch(value -> !Numbers.isNumber(value));
      boolean meetsSources = meets(others, sources, names);
      boolean meetsTargets = meets(others, targets, names);

      // Between spaces, a name in a further column may be the rest of one that has a space.
      boolean telling =
          apart || (names && layout.dialect().bySpaces() && column >= layout.header().size());
      if (telling && (meetsSources || meetsTargets)) {
        return Optional.of(
            (meetsTargets && !meetsSources ? target + 1 : source + 1) + "," + (column + 1));
      }
    }
    return Optional.empty();
  }

  /**
   * Whether the second column has one word throughout, such as "knows" or an arrow, between two
   * ends.
   */
  private boolean isRelation(Set<String> targets) {
    TableRow first = rows.get(0);
    Set<String> further = valuesIn(layout.ends().target() + 1);
    return targets.size() == 1
        && further.size() > 1
        && (further.stream().anyMatch(value -> !Numbers.isNumber(value))
            || first.isWhole(layout.ends().source())
            || layout.target(first).matches("\\p{Punct}+"));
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

  private BadInput refusal(TableRow row, String sign) {
    return new BadInput(sample.file(), row.line().number(), sign + OVERRULE);
  }
}
