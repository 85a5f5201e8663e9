package org.tokenjump.spark.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.tokenjump.io.records.Standalone;
import org.tokenjump.solver.internal.options.Options;

/**
 * Brings the rows of each instance together from a DataFrame of edges and one of plans, and solves
 * it in that task.
 */
public final class InstanceFrames {

  private InstanceFrames() {}

  public static Dataset<Row> solve(Dataset<Row> edges, Dataset<Row> plans, Options options) {
    TableColumns columns = TableColumns.of(edges.schema(), plans.schema(), options);
    Dataset<Row> ofPlans = selected(plans, columns.ofPlans());
    Dataset<Row> ofEdges = selected(edges, columns.ofEdges());
    RowSolver solver = columns.solver();
    ResultRows results = columns.results();
    Optional<Spellings> ids =
        Spellings.among(new Spellings.Use(ofPlans, "c0"), new Spellings.Use(ofEdges, "c0"));
    Optional<Spellings> vertices =
        Spellings.among(
            new Spellings.Use(ofPlans, "c1"),
            new Spellings.Use(ofEdges, "c1"),
            new Spellings.Use(ofEdges, "c2"));
    JavaPairRDD<String, String> packedPlans =
        packed(respelt(respelt(ofPlans, ids, "c0"), vertices, "c1"));
    JavaPairRDD<String, String> packedEdges =
        packed(respelt(respelt(ofEdges, ids, "c0"), vertices, "c1", "c2"));
    int tasks =
        Math.max(packedPlans.getNumPartitions(), packedPlans.context().defaultParallelism());
    JavaRDD<Standalone> records;
    if (columns.sharesGraph()) {
      Broadcast<byte[]> graph =
          new JavaSparkContext(packedEdges.context())
              .broadcast(String.join("", packedEdges.values().collect()).getBytes(UTF_8));
      records =
          packedPlans
              .groupByKey(tasks)
              .map(plan -> solver.solve(plan._1(), plan._2(), graph.value()));
    } else {
      records =
          packedPlans
              .cogroup(packedEdges, tasks)
              .map(instance -> solver.solve(instance._1(), instance._2()._1(), instance._2()._2()));
    }
    return plans
        .sparkSession()
        .createDataFrame(
            records.map(record -> results.of(record, options.rule())), results.schema());
  }

  /** Returns the columns as c0, c1 and so on. One that is absent is all empty, but for the id. */
  private static Dataset<Row> selected(Dataset<Row> frame, List<String> chosen) {
    return frame.select(
        IntStream.range(0, chosen.size())
            .mapToObj(
                i ->
                    chosen.get(i).isEmpty()
                        ? functions.lit(i == 0 ? TableColumns.ONLY_ID : "").as("c" + i)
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
}
