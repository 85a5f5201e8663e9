package org.tokenjump.spark.sql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.tokenjump.io.instance.PlanRows;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.table.EndColumns;
import org.tokenjump.io.table.Header;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Options;

/**
 * Brings the rows of each instance together from a DataFrame of edges and one of plans, and solves
 * it in that task.
 */
public final class InstanceFrames {

  private InstanceFrames() {}

  public static Dataset<Row> solve(Dataset<Row> edges, Dataset<Row> plans, Options options) {
    boolean hasColours = options.rule().hasColours();
    List<String> planNames = namesBesideId(plans);
    int[] used = PlanColumns.USUAL.in(planNames, options.rule().terms());
    EdgeColumns columns = edgeColumns(edges, hasColours);
    Dataset<Row> ofPlans = selected(plans, planNames, hasColours ? used : Arrays.copyOf(used, 3));
    Dataset<Row> ofEdges = selected(edges, columns.header(), columns.used());
    StructField[] planFields = ofPlans.schema().fields();
    StructField[] edgeFields = ofEdges.schema().fields();
    boolean wholeVertices = areWhole(planFields[1], edgeFields[1], edgeFields[2]);
    ResultRows results =
        new ResultRows(
            areWhole(planFields[0], edgeFields[0]),
            wholeVertices,
            hasColours ? areWhole(planFields[2], planFields[used[2] < 0 ? 2 : 3]) : wholeVertices,
            JobOptions.askForFigures(options));
    List<String> doubts = new ArrayList<>(columns.doubtsAboutFields(List.of(), hasColours));
    doubts.addAll(hasColours ? PlanRows.doubtsAbout(planNames, used) : List.of());
    RowSolver solver =
        new RowSolver(
            options, planFields.length - 1, edgeFields.length - 1, columns.modulus() >= 0, doubts);
    Optional<Spellings> ids =
        Spellings.among(new Spellings.Use(ofPlans, "c0"), new Spellings.Use(ofEdges, "c0"));
    Optional<Spellings> vertices =
        Spellings.among(
            new Spellings.Use(ofPlans, "c1"),
            new Spellings.Use(ofEdges, "c1"),
            new Spellings.Use(ofEdges, "c2"));
    JavaPairRDD<String, String> packedPlans =
        packed(respelt(respelt(ofPlans, ids, "c0"), vertices, "c1"));
    int tasks =
        Math.max(packedPlans.getNumPartitions(), packedPlans.context().defaultParallelism());
    return plans
        .sparkSession()
        .createDataFrame(
            packedPlans
                .cogroup(packed(respelt(respelt(ofEdges, ids, "c0"), vertices, "c1", "c2")), tasks)
                .map(
                    instance ->
                        results.of(
                            solver.solve(instance._1(), instance._2()._1(), instance._2()._2()),
                            options.rule())),
            results.schema());
  }

  /** A frame may have several pairs of names for ends, and then the first of these counts. */
  private static EdgeColumns edgeColumns(Dataset<Row> edges, boolean hasColours) {
    List<String> names = namesBesideId(edges);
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

  private static List<String> namesBesideId(Dataset<Row> frame) {
    List<String> names = new ArrayList<>(List.of(frame.columns()));
    names.remove(idOf(frame));
    return names;
  }

  private static String idOf(Dataset<Row> frame) {
    int id = first(List.of(frame.columns()), "id", "instance");
    if (id < 0) {
      throw lacks(frame, "id or instance");
    }
    return frame.columns()[id];
  }

  private static int first(List<String> header, String... names) {
    return Arrays.stream(names)
        .mapToInt(name -> Header.find(header, name))
        .filter(at -> at >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static IllegalArgumentException lacks(Dataset<Row> frame, String names) {
    return new IllegalArgumentException(
        "the DataFrame with " + Arrays.toString(frame.columns()) + " needs a column " + names);
  }

  /**
   * Returns the id as c0, and these columns as c1, c2 and so on. One that is absent is all empty.
   */
  private static Dataset<Row> selected(Dataset<Row> frame, List<String> names, int[] columns) {
    List<String> chosen =
        Stream.concat(
                Stream.of(idOf(frame)),
                Arrays.stream(columns).mapToObj(column -> column < 0 ? "" : names.get(column)))
            .toList();
    return frame.select(
        IntStream.range(0, chosen.size())
            .mapToObj(
                i ->
                    chosen.get(i).isEmpty()
                        ? functions.lit("").as("c" + i)
                        : frame
                            .col("`" + chosen.get(i).replace("`", "``") + "`")
                            .as("c" + i, frame.schema().apply(chosen.get(i)).metadata()))
            .toArray(Column[]::new));
  }

  private static Dataset<Row> respelt(
      Dataset<Row> frame, Optional<Spellings> spellings, String... columns) {
    Dataset<Row> result = frame;
    for (String column : spellings.isPresent() ? columns : new String[0]) {
      result = spellings.orElseThrow().in(result, column);
    }
    return result;
  }

  private static JavaPairRDD<String, String> packed(Dataset<Row> frame) {
    return frame.toJavaRDD().mapPartitionsToPair(PackedRows::new);
  }

  private static boolean areWhole(StructField... fields) {
    return Arrays.stream(fields)
        .allMatch(field -> field.dataType().typeName().matches("byte|short|integer|long"));
  }
}
