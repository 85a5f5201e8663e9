package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.impl.VertexAttributeBlock;
import org.apache.spark.graphx.lib.ConnectedComponents;
import org.apache.spark.storage.StorageLevel;
import scala.reflect.ClassTag;

/**
 * Connected components by GraphX, whose types stay in this class, as Spark 4 deprecates it. Its
 * labels travel one edge in a round. So after a few rounds the vertices of each label are
 * contracted, and the rest is labelled likewise. A path of n vertices then takes about log n
 * rounds.
 */
public final class GraphxComponents {
  private static final int ROUNDS_BEFORE_CONTRACTING = 8;
  private static final ClassTag<Integer> UNUSED =
      scala.reflect.ClassTag$.MODULE$.apply(Integer.class);

  private GraphxComponents() {}

  /**
   * Takes edges as consecutive pairs of ids. Returns rows of a vertex and a label, by the vertex's
   * share. Those of one component have one label.
   */
  public static JavaRDD<long[]> labels(JavaRDD<long[]> edges, Exchange exchange) {
    // The least id wins, so ids are scrambled: along a numbered path it would always be the next
    // one.
    JavaRDD<Edge<Integer>> scrambled =
        edges.flatMap(
            ends ->
                IntStream.range(0, ends.length / 2)
                    .mapToObj(
                        i ->
                            new Edge<>(
                                HashCommon.mix(ends[2 * i] + 1),
                                HashCommon.mix(ends[2 * i + 1] + 1),
                                0))
                    .iterator());
    Graph<Integer, Integer> graph =
        Graph.fromEdges(
            scrambled.rdd(),
            0,
            StorageLevel.MEMORY_ONLY(),
            StorageLevel.MEMORY_ONLY(),
            UNUSED,
            UNUSED);
    Graph<Object, Integer> labelled =
        ConnectedComponents.run(graph, ROUNDS_BEFORE_CONTRACTING, UNUSED, UNUSED);
    JavaRDD<long[]> byLabel;
    JavaRDD<long[]> contracted;
    long left;
    try {
      byLabel =
          exchange.group(
              exchange.send(
                  labelled.vertices().toJavaRDD(),
                  (vertex, out) ->
                      out.add((Long) vertex._2(), HashCommon.invMix((Long) vertex._1()) - 1)));
      contracted =
          exchange.group(
              exchange.send(
                  labelled.triplets().toJavaRDD(),
                  (edge, out) -> {
                    if (!edge.srcAttr().equals(edge.dstAttr())) {
                      out.add((Long) edge.srcAttr(), (Long) edge.dstAttr());
                    }
                  }));
      // Counting runs both shuffles, after which GraphX's cache is not needed.
      byLabel.count();
      left = contracted.count();
    } finally {
      labelled.unpersist(false);
      graph.unpersist(false);
    }
    JavaRDD<long[]> merged = left == 0 ? contracted : labels(contracted, exchange);
    return exchange.group(
        exchange.join(
            merged,
            byLabel,
            chunks -> {
              Long2LongOpenHashMap labelOf = tableOf(chunks);
              return (rows, out) -> {
                for (int i = 0; i < rows.length; i += 2) {
                  out.add(rows[i + 1], labelOf.getOrDefault(rows[i], rows[i]));
                }
              };
            }));
  }

  /** The classes that GraphX shuffles here, for a Kryo that requires registration. */
  static List<Class<?>> shuffled() {
    return List.of(VertexAttributeBlock.class, Integer[].class);
  }

  /** The label of each vertex in some of those rows. */
  public static Long2LongOpenHashMap tableOf(List<long[]> chunks) {
    Long2LongOpenHashMap labels = new Long2LongOpenHashMap();
    for (long[] rows : chunks) {
      for (int i = 0; i < rows.length; i += 2) {
        labels.put(rows[i], rows[i + 1]);
      }
    }
    return labels;
  }
}
