package org.tokenjump.io.instance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.graph.ColourNames;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.io.graph.Exclusions;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Spelling;
import org.tokenjump.model.ColourEnds;
import org.tokenjump.model.Gaps;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Palettes;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;
import org.tokenjump.model.VertexColumns;

/**
 * Reads the start and the target of a plan as colours, and joins them with the conflicts of its
 * graph.
 */
final class ColourPlan {
  private final PlanVertices plan;
  private final Exclusions table;
  private final Gaps gaps;
  private final Rule rule;
  private final List<PlanTable.Entry> rows;
  private final PlanColours cells;
  private final ColourNames colours;

  ColourPlan(PlanVertices plan, Conflicts conflicts, Rule rule) {
    this.plan = plan;
    this.table = conflicts.exclusions();
    this.gaps = conflicts.gaps().on(plan.named().graph(), plan.kept());
    this.rule = rule;
    this.rows = IntStream.range(0, plan.rows().length).mapToObj(plan::row).toList();
    this.cells = new PlanColours(rows, gaps.measure(), rule.terms().openEnds());
    this.colours = cells.names();
  }

  private record FurtherCells(List<PlanTable.Entry> rows, List<String> columns)
      implements VertexColumns.Cells {
    @Override
    public String text(String column, int vertex) {
      PlanTable.Entry row = rows.get(vertex);
      String cell = row.further().get(columns.indexOf(column));
      NonValues.refuseError(cell, row.file(), row.line());
      return cell;
    }

    @Override
    public OptionalLong number(String column, int vertex) {
      return Numbers.whole(text(column, vertex));
    }

    @Override
    public RuntimeException fault(int vertex, String cause) {
      return rows.get(vertex)
          .fault("the vertex " + Text.excerpt(rows.get(vertex).vertex()) + ": " + cause);
    }
  }

  NamedInstance instance() {
    ColourEnds ends = cells.ends(rule);
    Palettes palettes = ends.palettes();
    requireNumbersForGaps();
    Recolouring problem =
        ends.problem(
            gaps,
            palettes,
            exclusions(palettes),
            rule.terms(),
            VertexColumns.of(
                rule.terms(), rows.size(), new FurtherCells(rows, rule.terms().columns())));
    VertexIds.OfChoices ids = new VertexIds.OfChoices(plan.named().ids(), palettes, colours);
    plan.refuse(
        problem.clashes(
            vertex -> rows.get(vertex).inWords(),
            choice ->
                colours.numeric() ? ids.colourOf(choice) : Text.excerpt(ids.colourOf(choice))));
    return new NamedInstance(
        problem,
        ids,
        Stream.concat(plan.named().warnings().stream(), cells.warnings().stream()).toList(),
        NamedInstance.Expected.NOTHING,
        plan.named().digest() + Digest.ofColours(problem, ids),
        new NamedInstance.Account(cells.origins()));
  }

  private void requireNumbersForGaps() {
    if (colours.kind() != ColourNames.Kind.NAMES || !gaps.measure()) {
      return;
    }
    PlanTable.Entry named =
        rows.stream()
            .filter(
                row ->
                    Numbers.whole(row.start()).isEmpty() || Numbers.whole(row.target()).isEmpty())
            .findFirst()
            .orElse(rows.get(0));
    throw named.fault(
        "the graph has gaps above 1 or a modulus, so colours must be whole numbers or dates, but this row has "
            + Text.excerpt(named.start())
            + " and "
            + Text.excerpt(named.target())
            + "; for fractions or times, choose a smaller unit");
  }

  /** A pair with a colour that its vertex may not take excludes nothing. */
  private Graph exclusions(Palettes palettes) {
    Map<String, String> byForm = new HashMap<>();
    if (!table.colours().isEmpty()) {
      colours.names().forEach(name -> byForm.putIfAbsent(Spelling.twinForm(name), name));
    }
    OptionalLong[] known =
        IntStream.range(0, table.colours().size())
            .mapToObj(index -> colourOfTable(index, byForm))
            .toArray(OptionalLong[]::new);
    if (known.length > 0 && Arrays.stream(known).allMatch(OptionalLong::isEmpty)) {
      throw table
          .places()
          .get(0)
          .fault(
              "the plan has none of this table's colours, such as "
                  + Text.excerpt(table.colours().get(0)));
    }
    int[] kept = plan.kept();
    int[] vertexOf = new int[kept.length == 0 ? 0 : kept[kept.length - 1] + 1];
    IntStream.range(0, kept.length).forEach(vertex -> vertexOf[kept[vertex]] = vertex);
    GraphBuilder builder = new GraphBuilder(table.count());
    table.forEach(
        (u, a, v, b) -> {
          int first = known[a].isEmpty() ? -1 : palettes.choice(vertexOf[u], known[a].getAsLong());
          int second = known[b].isEmpty() ? -1 : palettes.choice(vertexOf[v], known[b].getAsLong());
          if (first >= 0 && second >= 0) {
            builder.add(first, second);
          }
        });
    return builder.build(table.count() == 0 ? 0 : palettes.choices().count());
  }

  /** A colour that is spelt otherwise than in the plan would lose its conflicts. */
  private OptionalLong colourOfTable(int index, Map<String, String> byForm) {
    String name = table.colours().get(index);
    OptionalLong colour = colours.find(name);
    String twin = colour.isPresent() ? null : byForm.get(Spelling.twinForm(name));
    if (colour.isPresent() || (twin == null && !colours.numeric())) {
      return colour;
    }
    throw table
        .places()
        .get(index)
        .fault(
            "the colour "
                + Text.excerpt(name)
                + (twin == null
                    ? " is no whole number, as those of the plan are; give each colour a row of its own"
                    : " and the plan's "
                        + Text.excerpt(twin)
                        + " differ in "
                        + Spelling.differenceBetween(name, twin)
                        + "; spell them alike"));
  }
}
