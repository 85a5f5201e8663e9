package org.tokenjump.report;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.model.Graph;

/**
 * A rough layout of a connected graph, from the distances to a few pivots (Brandes and Pich, 2006).
 * Forces alone leave a large graph folded over itself, and this gives them an unfolded start.
 */
final class PivotScaling {
  private static final int PIVOTS = 40;
  private static final int POWER_STEPS = 100;

  private PivotScaling() {}

  /** Returns the x and the y of all vertices. */
  static double[][] of(Graph graph, Random random) {
    double[][] columns = centredDistances(graph);
    int pivots = columns.length;
    double[][] products = new double[pivots][pivots];
    for (int i = 0; i < pivots; i++) {
      double[] column = columns[i];
      Arrays.setAll(products[i], j -> dot(column, columns[j]));
    }
    double[] first = eigenvector(products, new double[pivots], random);
    return Stream.of(first, eigenvector(products, first, random))
        .map(
            weights -> {
              double[] axis = new double[graph.vertexCount()];
              for (int i = 0; i < pivots; i++) {
                addTo(axis, weights[i], columns[i]);
              }
              double scale = Math.pow(dot(axis, axis) + 1e-9, -0.25);
              return Arrays.stream(axis).map(value -> value * scale).toArray();
            })
        .toArray(double[][]::new);
  }

  /** Each pivot is the vertex farthest from those before it. */
  private static double[][] centredDistances(Graph graph) {
    int n = graph.vertexCount();
    double[][] columns = new double[Math.min(PIVOTS, n)][n];
    double[] rowSums = new double[n];
    int[] nearest = new int[n];
    Arrays.fill(nearest, n);
    int pivot = 0;
    for (double[] column : columns) {
      int[] distance = graph.distancesFrom(pivot);
      double mean = Arrays.stream(distance).mapToDouble(d -> (double) d * d).sum() / n;
      Arrays.setAll(column, v -> (double) distance[v] * distance[v] - mean);
      addTo(rowSums, 1, column);
      for (int v = 0; v < n; v++) {
        nearest[v] = Math.min(nearest[v], distance[v]);
      }
      pivot = IntStream.range(0, n).reduce(0, (a, b) -> nearest[b] > nearest[a] ? b : a);
    }
    Arrays.stream(columns).forEach(column -> addTo(column, -1.0 / columns.length, rowSums));
    return columns;
  }

  private static double[] eigenvector(double[][] matrix, double[] across, Random random) {
    double[] vector = random.doubles(matrix.length).toArray();
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] next = Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
      addTo(next, -dot(next, across), across);
      double length = Math.sqrt(dot(next, next)) + 1e-9;
      Arrays.setAll(vector, i -> next[i] / length);
    }
    return vector;
  }

  private static void addTo(double[] sum, double factor, double[] vector) {
    Arrays.setAll(sum, i -> sum[i] + factor * vector[i]);
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
