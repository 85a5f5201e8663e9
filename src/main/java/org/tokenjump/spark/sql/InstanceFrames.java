package org.tokenjump.spark.sql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.tokenjump.solver.internal.options.Options;

/**
 * Brings the rows of each instance together from a DataFrame of edges and one of plans, and solves
 * it in that task.
 */
public final class InstanceFrames {

  private InstanceFrames() {}

  public static Dataset<Row> solve(Dataset<Row> edges, Dataset<Row> plans, Options options) {
    boolean hasColours = options.rule().hasColours();
    List<StructField> ofPlans =
        new ArrayList<>(
            List.of(
                required(plans, "id", "instance"),
                required(plans, "vertex"),
                required(plans, "start"),
                required(plans, "target")));
    List<StructField> ofEdges =
        new ArrayList<>(
            List.of(
                required(edges, "id", "instance"),
                required(edges, "from", "src", "source"),
                required(edges, "to", "dst", "target")));
    if (hasColours) {
      find(plans, "allowed").ifPresent(ofPlans::add);
      ofEdges.addAll(conflictColumns(edges));
    }
    boolean wholeVertices = areWhole(ofPlans.get(1), ofEdges.get(1), ofEdges.get(2));
    ResultRows results =
        new ResultRows(
            areWhole(ofPlans.get(0), ofEdges.get(0)),
            wholeVertices,
            hasColours ? areWhole(ofPlans.get(2), ofPlans.get(3)) : wholeVertices);
    RowSolver solver = new RowSolver(options, ofPlans.size() - 1, ofEdges.size() - 1);
    JavaPairRDD<String, String> packedPlans = packed(plans, ofPlans);
    int tasks =
        Math.max(packedPlans.getNumPartitions(), packedPlans.context().defaultParallelism());
    return plans
        .sparkSession()
        .createDataFrame(
            packedPlans
                .cogroup(packed(edges, ofEdges), tasks)
                .map(
                    instance ->
                        results.of(
                            solver.solve(instance._1(), instance._2()._1(), instance._2()._2()),
                            options.rule())),
            results.schema());
  }

  private static JavaPairRDD<String, String> packed(Dataset<Row> frame, List<StructField> columns) {
    return frame
        .select(
            columns.stream()
                .map(field -> frame.col("`" + field.name().replace("`", "``") + "`"))
                .toArray(Column[]::new))
        .toJavaRDD()
        .mapPartitionsToPair(PackedRows::new);
  }

  private static List<StructField> conflictColumns(Dataset<Row> edges) {
    if (find(edges, "from_colour", "from_color", "to_colour", "to_color").isEmpty()) {
      return find(edges, "gap").stream().toList();
    }
    if (find(edges, "gap").isPresent()) {
      throw new IllegalArgumentException(
          "the edges have either a gap or two colours, and not both");
    }
    return List.of(
        required(edges, "from_colour", "from_color"), required(edges, "to_colour", "to_color"));
  }

  private static boolean areWhole(StructField... fields) {
    return Arrays.stream(fields)
        .allMatch(field -> field.dataType().typeName().matches("byte|short|integer|long"));
  }

  private static StructField required(Dataset<Row> frame, String... names) {
    return find(frame, names)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the DataFrame with "
                        + Arrays.toString(frame.columns())
                        + " needs a column "
                        + String.join(" or ", names)));
  }

  private static Optional<StructField> find(Dataset<Row> frame, String... names) {
    return Arrays.stream(names)
        .flatMap(
            name ->
                Arrays.stream(frame.schema().fields())
                    .filter(field -> field.name().equalsIgnoreCase(name)))
        .findFirst();
  }
}
