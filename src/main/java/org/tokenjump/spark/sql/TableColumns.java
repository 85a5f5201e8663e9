package org.tokenjump.spark.sql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;
import org.tokenjump.io.instance.PlanRows;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.table.EndColumns;
import org.tokenjump.io.table.Header;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.model.Text;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Options;

/**
 * Which columns of a DataFrame of edges and of one of plans are read. Each list has the id, and
 * then the cells of {@link PackedRows}. An empty name stands for a column that is absent.
 */
record TableColumns(
    List<String> ofEdges, List<String> ofPlans, RowSolver solver, ResultRows results) {
  /** A single plan may lack an id, and then has this one. */
  static final String ONLY_ID = "plan";

  /** Throws IllegalArgumentException if a column is missing. */
  static TableColumns of(StructType edges, StructType plans, Options options) {
    boolean hasColours = options.rule().hasColours();
    String planId = idOf(plans);
    String edgeId = idOf(edges);
    if (planId.isEmpty() && !edgeId.isEmpty()) {
      throw lacks(plans, "id or instance");
    }
    List<String> planNames = namesBeside(planId, plans);
    int[] used = PlanColumns.USUAL.in(planNames, options.rule().terms());
    EdgeColumns columns = edgeColumns(edges, namesBeside(edgeId, edges), hasColours);
    List<String> ofPlans = named(planId, planNames, hasColours ? used : Arrays.copyOf(used, 3));
    List<String> ofEdges = named(edgeId, columns.header(), columns.used());
    boolean wholeVertices =
        areWhole(plans, ofPlans.subList(1, 2)) && areWhole(edges, ofEdges.subList(1, 3));
    List<String> doubts = new ArrayList<>(columns.doubtsAboutFields(List.of(), hasColours));
    doubts.addAll(hasColours ? PlanRows.doubtsAbout(planNames, used) : List.of());
    doubts.addAll(edgeId.isEmpty() ? likeIds(columns, planId) : List.of());
    return new TableColumns(
        ofEdges,
        ofPlans,
        new RowSolver(
            options, ofPlans.size() - 1, ofEdges.size() - 1, columns.modulus() >= 0, doubts),
        new ResultRows(
            !planId.isEmpty()
                && areWhole(plans, List.of(planId))
                && areWhole(edges, List.of(edgeId)),
            wholeVertices,
            hasColours ? areWhole(plans, ofPlans.subList(2, 4)) : wholeVertices,
            JobOptions.askForFigures(options),
            false));
  }

  /** Whether the edges have no id, and so are one graph for all plans. */
  boolean sharesGraph() {
    return ofEdges.get(0).isEmpty();
  }

  /** An id under another name would merge the graphs of all instances in silence. */
  private static List<String> likeIds(EdgeColumns columns, String planId) {
    return planId.isEmpty()
        ? List.of()
        : IntStream.range(0, columns.header().size())
            .filter(column -> Arrays.stream(columns.used()).noneMatch(own -> own == column))
            .mapToObj(columns.header()::get)
            .filter(
                name ->
                    name.matches(
                        "(?i:.*(_id|graph|instance|key|name|network|problem|case).*)|.*[a-z]I[dD]"))
            .map(
                name ->
                    "the edges have no column id, so all plans share them; the column "
                        + Text.excerpt(name)
                        + " is passed over")
            .toList();
  }

  /** A frame may have several pairs of names for ends, and then the first of these counts. */
  private static EdgeColumns edgeColumns(StructType edges, List<String> names, boolean hasColours) {
    EndColumns ends =
        new EndColumns(
            first(names, "from", "src", "source"), first(names, "to", "dst", "target"), false);
    if (ends.source() < 0 || ends.target() < 0) {
      ends = EndColumns.choose(names, List.of());
      if (!ends.namedIn(names)) {
        throw lacks(
            edges,
            first(names, "from", "src", "source") < 0
                ? "from or src or source"
                : "to or dst or target");
      }
    }
    return EdgeColumns.of(names, ends, null, hasColours);
  }

  private static List<String> named(String id, List<String> names, int[] columns) {
    return Stream.concat(
            Stream.of(id),
            Arrays.stream(columns).mapToObj(column -> column < 0 ? "" : names.get(column)))
        .toList();
  }

  private static List<String> namesBeside(String id, StructType frame) {
    List<String> names = new ArrayList<>(List.of(frame.fieldNames()));
    names.remove(id);
    return names;
  }

  private static String idOf(StructType frame) {
    int id = first(List.of(frame.fieldNames()), "id", "instance");
    return id < 0 ? "" : frame.fieldNames()[id];
  }

  private static int first(List<String> header, String... names) {
    return Arrays.stream(names)
        .mapToInt(name -> Header.find(header, name))
        .filter(at -> at >= 0)
        .findFirst()
        .orElse(-1);
  }

  static IllegalArgumentException lacks(StructType frame, String names) {
    return new IllegalArgumentException(
        "the DataFrame with " + Arrays.toString(frame.fieldNames()) + " needs a column " + names);
  }

  private static boolean areWhole(StructType frame, List<String> columns) {
    return columns.stream()
        .allMatch(name -> name.isEmpty() || Cells.isWhole(frame.apply(name).dataType()));
  }
}
