package org.tokenjump.spark.cluster;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;

/** Takes a user's GraphX graph apart. GraphX's Scala types stay in this class. */
public final class GraphxInput {
  private GraphxInput() {}

  /** The result has the graph's edges, and a self-loop for each of its vertices. */
  public static <V, E> DistributedGraph distribute(Graph<V, E> graph) {
    JavaRDD<Edge<E>> allEdges = graph.edges().toJavaRDD();
    JavaRDD<Long> ids = graph.vertices().toJavaRDD().map(vertex -> (Long) vertex._1());
    JavaRDD<EdgeBlock> edges =
        allEdges.mapPartitions(
            all -> EdgeBlock.pack(all, (edge, sink) -> sink.edge(edge.srcId(), edge.dstId())));
    JavaRDD<EdgeBlock> vertices =
        ids.mapPartitions(all -> EdgeBlock.pack(all, (id, sink) -> sink.edge(id, id)));
    return DistributedGraph.of(edges.union(vertices));
  }
}
