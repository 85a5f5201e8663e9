package org.tokenjump.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tokenjump.io.graph.Coordinates;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanCells;

/**
 * Where a plan or else its graph's file puts the vertices.
 *
 * @param unread the vertices whose row has coordinates that cannot be used
 */
record Placement(Map<Integer, Coordinates.Point> points, List<Integer> unread) {
  static Placement of(NamedInstance named, PlanCells cells) {
    Map<Integer, Coordinates.Point> points = new HashMap<>();
    List<String> columns =
        Coordinates.NAMES.stream().filter(name -> cells.cell(0, name) != null).toList();
    for (int vertex : columns.isEmpty() ? Set.<Integer>of() : cells.rows().keySet()) {
      Coordinates.pointOf(name -> columns.contains(name) ? cells.cell(vertex, name) : null)
          .ifPresent(point -> points.put(vertex, point));
    }
    if (points.isEmpty()) {
      points.putAll(named.account().points().get());
    }
    // Among degrees, a latitude beyond a pole is a slip, and would shrink the map to a dot.
    if (2 * points.values().stream().filter(Coordinates.Point::inDegrees).count() > points.size()) {
      points.values().removeIf(point -> !point.inDegrees());
    }
    return new Placement(
        points,
        cells.rows().keySet().stream()
            .filter(
                vertex ->
                    !points.containsKey(vertex)
                        && columns.size() > 1
                        && columns.stream().anyMatch(name -> !"".equals(cells.cell(vertex, name))))
            .sorted()
            .toList());
  }
}
