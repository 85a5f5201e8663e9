package org.tokenjump.spark.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.NamesBuilder;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanRows;
import org.tokenjump.io.records.Standalone;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.job.StandaloneSolver;
import org.tokenjump.model.Text;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.Tasks;

/** Solves an instance from its {@link PackedRows}. The widths count the cells of a row. */
public record RowSolver(
    Options options, int planWidth, int edgeWidth, boolean hasModulus, List<String> doubts)
    implements Serializable {
  private static final String ROW = "row";
  private static final String SHARED = "the graph";

  /** The graph that this JVM has read last for plans that share it. */
  private static SoftReference<SharedGraph> last = new SoftReference<>(null);

  private record SharedGraph(List<Object> reading, byte[] edges, Supplier<Conflicts> graph) {}

  /** Solves a line of JSON Lines in the present task. */
  public static Standalone ofLine(byte[] instance, Options options) {
    return inTask(options, solver -> solver.solve(LineReader.single(ROW, 1, instance)));
  }

  /**
   * Does the same for a line that has neither an id nor options, and so need not be searched for
   * those.
   */
  static Standalone ofBareLine(byte[] instance, Options options) {
    return inTask(
        options,
        solver ->
            solver.solve(
                ROW,
                () -> JsonInstance.parse(LineReader.single(ROW, 1, instance), options.rule())));
  }

  private static Standalone inTask(Options options, Function<StandaloneSolver, Standalone> work) {
    Standalone record = work.apply(new StandaloneSolver(options, Tasks::budget));
    Tasks.stopIfKilled();
    return record;
  }

  Standalone solve(String id, Iterable<String> plans, Iterable<String> edges) {
    return solve(id, plans, place -> graphOf(place, edges));
  }

  /**
   * The edges are all packs of a graph that many plans share, in UTF-8. An executor reads them
   * once.
   */
  Standalone solve(String id, Iterable<String> plans, byte[] edges) {
    return solve(id, plans, place -> shared(this, edges).get());
  }

  private Standalone solve(String id, Iterable<String> plans, Function<String, Conflicts> graph) {
    return inTask(options, solver -> solver.solve(id, () -> instanceOf(id, plans, graph)));
  }

  private static synchronized Supplier<Conflicts> shared(RowSolver solver, byte[] edges) {
    List<Object> reading =
        List.of(
            solver.options.rule().hasColours(), solver.edgeWidth, solver.hasModulus, solver.doubts);
    SharedGraph known = last.get();
    Supplier<Conflicts> graph =
        known != null && known.reading.equals(reading) && Arrays.equals(known.edges, edges)
            ? known.graph
            : solver.readOnce(edges);
    // Each task has a copy of its own, and the next call with this one then compares no bytes.
    last = new SoftReference<>(new SharedGraph(reading, edges, graph));
    return graph;
  }

  private Supplier<Conflicts> readOnce(byte[] edges) {
    try {
      Conflicts graph = graphOf(SHARED, List.of(new String(edges, UTF_8)));
      return () -> graph;
    } catch (BadInput bad) {
      return () -> {
        throw bad;
      };
    }
  }

  private NamedInstance instanceOf(
      String id, Iterable<String> plans, Function<String, Conflicts> graph) {
    if (id.isEmpty()) {
      throw new BadInput("the DataFrames", 0, "some rows have no id");
    }
    String place = "instance " + Text.excerpt(id);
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
    return plan.on(graph.apply(place), options.rule());
  }

  private Conflicts graphOf(String place, Iterable<String> edges) {
    boolean hasColours = options.rule().hasColours();
    NamesBuilder graph = new NamesBuilder(place);
    PlanRows conflicts = new PlanRows(place);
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
            if (hasColours) {
              conflicts.addConflict(
                  cells.get(0),
                  cells.get(1),
                  cells.subList(2, edgeWidth - (hasModulus ? 1 : 0)),
                  hasModulus ? cells.get(edgeWidth - 1) : null);
            }
          });
    }
    return conflicts.conflictsOn(
        graph.build(doubts.stream().map(doubt -> BadInput.locate(place, 0, doubt)).toList()));
  }
}
