package org.tokenjump.spark.sql;

import java.io.Serializable;
import java.util.List;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.NamesBuilder;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanRows;
import org.tokenjump.io.records.Standalone;
import org.tokenjump.job.StandaloneSolver;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.Tasks;

/** Solves an instance from its {@link PackedRows}. The widths count the cells of a row. */
record RowSolver(
    Options options, int planWidth, int edgeWidth, boolean hasModulus, List<String> doubts)
    implements Serializable {
  Standalone solve(String id, Iterable<String> plans, Iterable<String> edges) {
    Standalone record =
        new StandaloneSolver(options, Tasks::budget).solve(id, () -> instanceOf(id, plans, edges));
    Tasks.stopIfKilled();
    return record;
  }

  private NamedInstance instanceOf(String id, Iterable<String> plans, Iterable<String> edges) {
    if (id.isEmpty()) {
      throw new BadInput("the DataFrames", 0, "some rows have no id");
    }
    Rule rule = options.rule();
    String place = "instance " + Text.excerpt(id);
    NamesBuilder graph = new NamesBuilder(place);
    PlanRows plan = new PlanRows(place);
    for (String pack : plans) {
      PackedRows.forEach(
          pack,
          planWidth,
          cells ->
              plan.addVertex(
                  cells.get(0),
                  cells.get(1),
                  cells.get(2),
                  cells.size() > 3 ? cells.get(3) : "",
                  cells.subList(Math.min(4, planWidth), planWidth)));
    }
    for (String pack : edges) {
      PackedRows.forEach(
          pack,
          edgeWidth,
          cells -> {
            if (cells.get(1).isEmpty()) {
              graph.vertex(cells.get(0), 0);
              return;
            }
            graph.edge(cells.get(0), cells.get(1), 0);
            if (rule.hasColours()) {
              plan.addConflict(
                  cells.get(0),
                  cells.get(1),
                  cells.subList(2, edgeWidth - (hasModulus ? 1 : 0)),
                  hasModulus ? cells.get(edgeWidth - 1) : null);
            }
          });
    }
    return plan.on(
        graph.build(doubts.stream().map(doubt -> BadInput.locate(place, 0, doubt)).toList()), rule);
  }
}
