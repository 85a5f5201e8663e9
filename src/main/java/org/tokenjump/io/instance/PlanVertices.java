package org.tokenjump.io.instance;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.NamesBuilder;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.table.RowFaults;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Spelling;
import org.tokenjump.model.Clashes;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Text;

/**
 * Matches the rows of a plan with the vertices of its graph.
 *
 * @param named the graph, with the vertices that only the plan has
 * @param kept the original vertices that it still has, which come first
 * @param rows the row of each vertex, if it has one
 */
record PlanVertices(NamedGraph named, int[] kept, PlanTable.@Nullable Entry[] rows) {
  private static final int MOST_NAMED = 3;

  /**
   * Where each vertex needs a colour, those with edges must have a row, and the others without one
   * are left out.
   */
  static PlanVertices of(List<PlanTable.Entry> entries, NamedGraph graph, boolean needsEach) {
    List<String> warnings = new ArrayList<>();
    VertexIds ids = idsFor(entries, graph, warnings);
    PlanTable.@Nullable Entry[] known = new PlanTable.Entry[graph.graph().vertexCount()];
    Map<String, PlanTable.Entry> unknown = new LinkedHashMap<>();
    for (PlanTable.Entry entry : entries) {
      int vertex = ids.indexOf(entry.vertex());
      NonValues.refuseError(entry.vertex(), entry.file(), entry.line());
      if (vertex < 0
          && (!NamesBuilder.isName(entry.vertex()) || RowFaults.isTotal(entry.vertex()))) {
        throw entry.fault(
            Text.excerpt(entry.vertex())
                + " cannot name a vertex; fill the cell in, or remove a row of totals or notes");
      }
      PlanTable.Entry earlier =
          vertex < 0 ? unknown.putIfAbsent(canonical(entry.vertex(), ids), entry) : known[vertex];
      if (earlier != null) {
        throw entry.fault("the vertex " + earlier.inWords() + " has a second row; keep one");
      }
      if (vertex >= 0) {
        known[vertex] = entry;
      }
    }
    if (unknown.size() == entries.size() && graph.graph().edgeCount() > 0) {
      PlanTable.Entry first = entries.get(0);
      throw first.fault(
          "the graph has none of the plan's vertices, such as "
              + Text.excerpt(first.vertex())
              + ids.hintFor(first.vertex()));
    }
    if (needsEach) {
      requireRows(known, graph.graph(), ids, entries.get(0).file(), unknown.keySet());
    }
    unknown.values().stream()
        .limit(MOST_NAMED)
        .forEach(
            entry ->
                warnings.add(
                    entry.warning(
                        "the graph lacks "
                            + Text.excerpt(entry.vertex())
                            + (unknown.size() > MOST_NAMED
                                ? ", one of " + unknown.size() + " such vertices"
                                : "")
                            + ", so it is taken for an isolated vertex"
                            + ids.hintFor(entry.vertex()))));
    int[] kept =
        IntStream.range(0, known.length)
            .filter(vertex -> !needsEach || known[vertex] != null)
            .toArray();
    PlanTable.@Nullable Entry[] rows = Arrays.copyOf(known, kept.length + unknown.size());
    List<PlanTable.Entry> added = List.copyOf(unknown.values());
    for (int vertex = 0; vertex < rows.length; vertex++) {
      rows[vertex] = vertex < kept.length ? known[kept[vertex]] : added.get(vertex - kept.length);
    }
    return new PlanVertices(
        graph.resized(ids, kept, List.copyOf(unknown.keySet())).withWarnings(warnings), kept, rows);
  }

  PlanTable.Entry row(int vertex) {
    return requireNonNull(rows[vertex]);
  }

  /**
   * Throws the fault of a plan that has clashes. A doubt about the graph may be their cause, so it
   * is named too.
   */
  void refuse(Clashes clashes) {
    clashes
        .fault()
        .ifPresent(
            fault -> {
              throw row(clashes.firstVertex())
                  .fault(fault + NamedGraph.doubtAmong(named.warnings()));
            });
  }

  private static String canonical(String name, VertexIds ids) {
    OptionalLong id =
        ids instanceof VertexIds.Numeric ? VertexIds.parse(name) : OptionalLong.empty();
    return id.isPresent() ? Long.toString(id.getAsLong()) : name;
  }

  /**
   * A file may leave open whether its vertices count from 0, or go by their labels. The ids that
   * fit more rows are taken.
   */
  private static VertexIds idsFor(
      List<PlanTable.Entry> entries, NamedGraph graph, List<String> warnings) {
    NamedGraph.OtherIds other = graph.other();
    if (other == null) {
      return graph.ids();
    }
    ToLongFunction<VertexIds> fitting =
        ids -> entries.stream().filter(entry -> ids.indexOf(entry.vertex()) >= 0).count();
    long gain = fitting.applyAsLong(other.ids()) - fitting.applyAsLong(graph.ids());
    String warning = gain > 0 ? other.ifTaken() : gain == 0 ? other.ifBothFit() : "";
    if (!warning.isEmpty()) {
      warnings.add(entries.get(0).warning(warning));
    }
    return gain > 0 ? other.ids() : graph.ids();
  }

  private static void requireRows(
      PlanTable.@Nullable Entry[] rows,
      Graph graph,
      VertexIds ids,
      String file,
      Set<String> unknown) {
    int[] lacking =
        IntStream.range(0, rows.length)
            .filter(vertex -> rows[vertex] == null && graph.degree(vertex) > 0)
            .toArray();
    if (lacking.length > 0) {
      throw new BadInput(
          file,
          0,
          "each vertex with an edge needs a row, but the plan lacks "
              + lacking.length
              + ": "
              + Arrays.stream(lacking)
                  .limit(MOST_NAMED)
                  .mapToObj(vertex -> Text.excerpt(ids.label(vertex)))
                  .collect(Collectors.joining(", "))
              + (lacking.length > MOST_NAMED ? ", ..." : "")
              + likelyCause(ids.label(lacking[0]), rows, unknown));
    }
  }

  private static String likelyCause(
      String lacking, PlanTable.@Nullable Entry[] rows, Set<String> unknown) {
    Optional<String> respelt =
        Arrays.stream(rows)
            .filter(Objects::nonNull)
            .map(PlanTable.Entry::vertex)
            .filter(name -> Spelling.plainForm(name).equals(Spelling.plainForm(lacking)))
            .findFirst();
    return respelt
        .map(
            name ->
                "; the graph has "
                    + Text.excerpt(name)
                    + " too, which differs in "
                    + Spelling.differenceBetween(name, lacking))
        .or(
            () ->
                Spelling.nearest(lacking, unknown)
                    .or(() -> unknown.stream().findFirst())
                    .map(name -> "; it has " + Text.excerpt(name) + ", which the graph lacks"))
        .orElse("; is a name misspelt, or the file cut short?");
  }
}
