package org.tokenjump.io.graph;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Numbers;

/**
 * Tells when a table is no list of edges. A shape that also reads as one is taken only on evidence
 * that such a list would hardly give by chance, such as symmetry.
 */
final class TableShapes {
  private static final int MOST_CELLS_OF_AN_EDGE = 4;

  private TableShapes() {}

  static Optional<GraphFormat> of(TableSample sample) {
    List<TableRow> rows = sample.rows();
    if (rows.size() < 2 || sample.dialect().wrapped()) {
      return Optional.empty();
    }
    GraphFormat format = null;
    if (SpatialWeights.fitsGal(sample)) {
      format = GraphFormat.GAL;
    } else if (AdjacencyMatrix.fits(sample)) {
      format = GraphFormat.ADJACENCY_MATRIX;
    } else if (sample.whole() && isMetis(rows)) {
      format = GraphFormat.METIS;
    } else if (isAdjacencyList(sample)) {
      if (rows.size() > 3 && OtherShapes.beginWithTheirLength(rows, 1)) {
        throw new BadInput(
            sample.file(),
            rows.get(0).line().number(),
            "the second column seems to count the neighbours that follow; remove it, or if it is a vertex, give --graph-format adjacency-list or --graph-format cliques");
      }
      format = GraphFormat.ADJACENCY_LIST;
    } else if (rows.get(0).width() <= 2
        && rows.get(0).isAllWhole()
        && rows.stream().skip(1).allMatch(RowValues::hasRelation)) {
      format = GraphFormat.COUNTED_EDGES;
    } else if (isUnderACount(rows)) {
      refuseLists(sample.file(), rows);
      format = GraphFormat.COUNTED_EDGES;
    }
    return Optional.ofNullable(format);
  }

  /** Blank lines are isolated vertices there, so a vertex goes by its line. */
  private static boolean isMetis(List<TableRow> rows) {
    TableRow counts = rows.get(0);
    Set<List<String>> arcs = new HashSet<>();
    for (TableRow row : rows.subList(1, rows.size())) {
      row.cells()
          .forEach(
              cell ->
                  arcs.add(
                      List.of(Long.toString(row.line().number() - counts.line().number()), cell)));
    }
    return counts.isAllWhole()
        && counts.width() <= MOST_CELLS_OF_AN_EDGE
        && rows.size() > 3
        && Numbers.whole(counts.cell(0)).orElse(0) >= rows.size() - 1
        && 2 * Numbers.whole(counts.cell(1)).orElse(0) == arcs.size()
        && symmetric(arcs);
  }

  private static boolean isAdjacencyList(TableSample sample) {
    if (!TableSample.distinct(sample.rows(), 0)) {
      return false;
    }
    List<List<String>> rows =
        sample.rows().stream()
            .map(row -> row.cells().stream().filter(cell -> !cell.isEmpty()).toList())
            .toList();
    Set<Integer> widths = rows.stream().map(List::size).collect(Collectors.toSet());
    if (Collections.max(widths) < 3) {
      return false;
    }
    boolean noEdges =
        widths.contains(1)
            || (widths.size() > 2 && Collections.max(widths) > MOST_CELLS_OF_AN_EDGE);
    if (!sample.whole()) {
      return noEdges && sample.rows().stream().allMatch(TableRow::isAllWhole);
    }
    Set<List<String>> arcs = new HashSet<>();
    rows.forEach(
        row -> row.subList(1, row.size()).forEach(cell -> arcs.add(List.of(row.get(0), cell))));
    Set<String> heads = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
    return symmetric(arcs)
        || (noEdges && arcs.stream().allMatch(arc -> heads.contains(arc.get(1))));
  }

  private static boolean symmetric(Set<List<String>> arcs) {
    return arcs.stream()
        .allMatch(
            arc ->
                !arc.get(0).equals(arc.get(1)) && arcs.contains(List.of(arc.get(1), arc.get(0))));
  }

  private static boolean isUnderACount(List<TableRow> rows) {
    long vertices = rows.get(0).width() == 1 ? Numbers.whole(rows.get(0).cell(0)).orElse(-1) : -1;
    return rows.stream()
        .skip(1)
        .allMatch(
            row ->
                IntStream.of(0, 1)
                    .allMatch(
                        column ->
                            Numbers.whole(row.cell(column)).stream()
                                .anyMatch(id -> id >= 0 && id <= vertices)));
  }

  /** Under a count, a row for each vertex is as common as a row for each edge. */
  private static void refuseLists(String file, List<TableRow> rows) {
    List<TableRow> body = rows.subList(1, rows.size());
    boolean weighted =
        body.stream().allMatch(row -> row.width() == 3)
            && body.stream().map(row -> row.cell(2)).distinct().count() == 1;
    boolean ofMatrix = body.stream().allMatch(row -> row.width() > MOST_CELLS_OF_AN_EDGE);
    if (ofMatrix || (!weighted && OtherShapes.areLists(body))) {
      throw new BadInput(
          file,
          rows.get(0).line().number(),
          "under this count the rows look like lists of neighbours, or like a matrix; remove the count and give --graph-format adjacency-list or adjacency-matrix, or --graph-format cliques for vertices that all conflict. If each row is an edge, give --graph-format counted-edges");
    }
  }
}
