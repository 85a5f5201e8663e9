package org.tokenjump.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.alg.drawing.IndexedFRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.Coordinates;
import org.tokenjump.model.Graph;

/** Where the vertices of a drawing stand. The unit is arbitrary, and y grows downwards. */
record Layout(double[] x, double[] y) {
  private static final int LEAST_ITERATIONS = 4;
  private static final int MOST_ITERATIONS = 300;

  private static final double PAGE_ASPECT = 1.8;

  /** JGraphT's own first steps are so long that they would undo the start. */
  private static final class Forces extends IndexedFRLayoutAlgorithm2D<Integer, Object> {
    private static final double THETA = 0.9;

    Forces(int iterations, double spacing, double firstStep, Random random) {
      super(iterations, THETA, spacing, random);
      temperatureModelSupplier =
          (model, count) -> (step, steps) -> firstStep * (steps - step) / steps;
    }
  }

  /**
   * Degrees are projected onto a plane. Vertices without a point stand in rows below the others.
   */
  static Layout at(int vertices, IntFunction<Coordinates.@Nullable Point> pointOf) {
    List<Coordinates.Point> points =
        IntStream.range(0, vertices).mapToObj(pointOf).filter(Objects::nonNull).toList();
    boolean inDegrees = points.stream().allMatch(Coordinates.Point::inDegrees);
    double west = inDegrees ? westernEdgeOf(points) : 0;
    ToDoubleFunction<Coordinates.Point> east =
        point -> inDegrees ? turned(point.x() - west) : point.x();
    DoubleSummaryStatistics across = points.stream().mapToDouble(east).summaryStatistics();
    DoubleSummaryStatistics up =
        points.stream().mapToDouble(Coordinates.Point::y).summaryStatistics();
    double squeeze = inDegrees ? Math.cos(Math.toRadians(up.getAverage())) : 1;
    double extent =
        Math.max(squeeze * (across.getMax() - across.getMin()), up.getMax() - up.getMin());
    int perRow = 10 + 2 * (int) Math.sqrt(vertices);
    double gap = (extent > 0 ? extent : 1) / perRow;
    Layout layout = new Layout(new double[vertices], new double[vertices]);
    for (int v = 0, unplaced = 0; v < vertices; v++) {
      Coordinates.Point point = pointOf.apply(v);
      int row = 1 + perRow / 12 + unplaced / perRow;
      layout.x[v] =
          point == null
              ? gap * (unplaced++ % perRow)
              : squeeze * (east.applyAsDouble(point) - across.getMin());
      layout.y[v] = point == null ? gap * row - up.getMin() : -point.y();
    }
    return layout;
  }

  /**
   * The map is cut where the longitudes have their widest gap, which need not be at 180 degrees.
   */
  private static double westernEdgeOf(List<Coordinates.Point> points) {
    double[] around =
        points.stream()
            .map(Coordinates.Point::x)
            .sorted(Comparator.comparingDouble(Layout::turned))
            .mapToDouble(x -> x)
            .toArray();
    return around[
        IntStream.range(0, around.length)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i -> turned(around[i] - around[Math.floorMod(i - 1, around.length)])))
            .orElseThrow()];
  }

  /** Returns the same angle from 0 up to 360 degrees. */
  private static double turned(double degrees) {
    return degrees - 360 * Math.floor(degrees / 360);
  }

  /**
   * Lays each component out by itself, and sets them side by side in rows, the largest first.
   *
   * @param work bounds the vertices and edges times the iterations
   */
  static Layout of(Graph graph, long work) {
    int iterations =
        (int)
            Math.min(
                MOST_ITERATIONS,
                LEAST_ITERATIONS + work / (5L * graph.vertexCount() + graph.edgeCount()));
    Layout whole = new Layout(new double[graph.vertexCount()], new double[graph.vertexCount()]);
    double rowWidth = PAGE_ASPECT * Math.sqrt(graph.vertexCount());
    double margin = 0.5;
    double left = 0;
    double top = 0;
    double bottom = 0;
    for (int[] component :
        graph.components().stream()
            .sorted(Comparator.comparingInt(part -> -part.length))
            .toList()) {
      Layout part = connected(graph.induced(component), iterations);
      if (left > rowWidth) {
        left = 0;
        top = bottom + margin;
      }
      for (int i = 0; i < component.length; i++) {
        whole.x[component[i]] = left + part.x[i];
        whole.y[component[i]] = top + part.y[i];
      }
      left += span(part.x) + margin;
      bottom = Math.max(bottom, top + span(part.y));
    }
    return whole;
  }

  /** Returns the same shape with its corner at the origin, and with its longer side this long. */
  Layout scaledTo(double side) {
    double factor = side / Math.max(Math.max(span(x), span(y)), Double.MIN_NORMAL * side);
    return new Layout(fromZero(x, factor), fromZero(y, factor));
  }

  /** JGraphT's forces (Fruchterman and Reingold, with a Barnes-Hut tree) spread a rough start. */
  private static Layout connected(Graph graph, int iterations) {
    int n = graph.vertexCount();
    if (n <= 2) {
      return new Layout(IntStream.range(0, n).asDoubleStream().toArray(), new double[n]);
    }
    Random random = new Random(1);
    double side = Math.sqrt(n);
    double[][] axes = PivotScaling.of(graph, random);
    Layout rough = new Layout(axes[0], axes[1]).scaledTo(side);
    // The box is so wide that no vertex is pressed against its walls.
    double box = 20 * side;
    // Repulsion from afar grows with the vertices, and attraction with the degree.
    double spacing = 0.5 * Math.cbrt(graph.edgeCount() / (n * side));

    double firstStep = Math.min(side / 8, iterations / 60.0);
    Forces forces = new Forces(iterations, spacing * side / box, firstStep, random);
    forces.setInitializer(
        v ->
            Point2D.of(
                box / 2 + rough.x[v] + 0.1 * random.nextDouble(),
                box / 2 + rough.y[v] + 0.1 * random.nextDouble()));
    LayoutModel2D<Integer> model = new MapLayoutModel2D<>(Box2D.of(box, box));
    forces.layout(graph.toJgrapht(), model);
    return new Layout(
            IntStream.range(0, n).mapToDouble(v -> model.get(v).getX()).toArray(),
            IntStream.range(0, n).mapToDouble(v -> model.get(v).getY()).toArray())
        .scaledTo(1.5 * side);
  }

  double distance(int first, int second) {
    return Math.hypot(x[first] - x[second], y[first] - y[second]);
  }

  private static double span(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    return all.getMax() - all.getMin();
  }

  private static double[] fromZero(double[] values, double factor) {
    double least = Arrays.stream(values).min().orElse(0);
    return Arrays.stream(values).map(value -> (value - least) * factor).toArray();
  }
}
