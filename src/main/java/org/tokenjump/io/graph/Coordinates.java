package org.tokenjump.io.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.io.table.Table;

/**
 * Where vertices lie on a map, as a plan or a graph file says. Only the report uses this, so a cell
 * that is no number is passed over in silence.
 */
public final class Coordinates {
  /** The name for a y that grows downwards, as on a screen. */
  static final String DOWN = "y-down";

  private static final List<String> LONGITUDE = List.of("lon", "lng", "long", "longitude");
  private static final List<String> LATITUDE = List.of("lat", "latitude");

  /** The attributes that can hold coordinates, in lower case. */
  public static final List<String> NAMES =
      Stream.of(LONGITUDE, LATITUDE, List.of("x", "y", "pos")).flatMap(List::stream).toList();

  /** North is up. In degrees, x is the longitude. */
  public record Point(double x, double y, boolean inDegrees) {}

  private Coordinates() {}

  /** Returns the points that the rows of a plan have, by vertex. */
  public static Map<Integer, Point> inPlan(ByteSource plan, PlanColumns columns, VertexIds ids) {
    Map<Integer, Point> points = new HashMap<>();
    for (Table table : PlanSheets.of(plan, columns).tables()) {
      List<String> names =
          Stream.concat(Stream.of(columns.vertex()), NAMES.stream())
              .filter(name -> table.column(name) >= 0)
              .toList();
      table.forEachRow(
          names.stream().mapToInt(table::column).toArray(),
          (cells, line, commented) -> {
            int vertex = ids.indexOf(cells[0]);
            if (vertex >= 0) {
              pointOf(name -> names.contains(name) ? cells[names.indexOf(name)] : null)
                  .ifPresent(point -> points.put(vertex, point));
            }
          });
    }
    return points;
  }

  /** Reads a point from the attributes of a vertex, which give null for a name that they lack. */
  static Optional<Point> pointOf(Function<String, @Nullable String> attributes) {
    String[] pos =
        Objects.toString(attributes.apply("pos"), "").replaceAll("[\\[\\]()!]", "").split(",", -1);
    return point(number(attributes, LONGITUDE), number(attributes, LATITUDE), true)
        .or(() -> point(number(attributes.apply("x")), number(attributes.apply("y")), false))
        .or(() -> point(number(attributes.apply("x")), -number(attributes.apply(DOWN)), false))
        .or(() -> pos.length < 2 ? Optional.empty() : point(number(pos[0]), number(pos[1]), false));
  }

  private static Optional<Point> point(double x, double y, boolean inDegrees) {
    return Double.isFinite(x) && Double.isFinite(y)
        ? Optional.of(new Point(x, y, inDegrees && Math.abs(y) <= 90))
        : Optional.empty();
  }

  private static double number(Function<String, @Nullable String> attributes, List<String> names) {
    for (String name : names) {
      if (attributes.apply(name) != null) {
        return number(attributes.apply(name));
      }
    }
    return Double.NaN;
  }

  /** Many spreadsheets write a decimal comma. */
  private static double number(@Nullable String text) {
    try {
      return text == null ? Double.NaN : Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException noNumber) {
      return Double.NaN;
    }
  }
}
