package org.tokenjump.spark.tokens;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.Iterator;
import java.util.OptionalLong;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.spark.cluster.Exchange;
import org.tokenjump.spark.runtime.Stage;

/** Finds a vertex that an end has room for, by one join. */
final class FreeVertex {
  /** Told of a vertex: that it exists, or that it is taken or has a token beside it. */
  private static final long NAMED = 0;

  private static final long SHUT = 1;

  private FreeVertex() {}

  /** The least one that the other end holds, or else the least of all. */
  static OptionalLong of(ManyTokensInstance instance, int end) {
    Stage.begin(instance.graph().spark(), "looking for room");
    Exchange exchange = instance.graph().exchange();
    JavaRDD<long[]> heard =
        exchange.group(
            exchange
                .join(
                    instance.rows(),
                    instance.graph().adjacency(),
                    rows -> {
                      TokenEnds ends = TokenEnds.from(rows);
                      return (edges, out) -> {
                        for (int i = 0; i < edges.length; i += 2) {
                          boolean beside =
                              (ends.of(edges[i]) & end) != 0 && edges[i] != edges[i + 1];
                          out.add(edges[i + 1], beside ? SHUT : NAMED);
                        }
                      };
                    })
                .union(
                    exchange.send(
                        instance.declaredAsLoops(),
                        (ids, out) -> Arrays.stream(ids).forEach(id -> out.add(id, NAMED)))));
    return instance
        .rows()
        .zipPartitions(
            heard, (rows, news) -> bestIn(TokenEnds.from(Exchange.listOf(rows)), news, end))
        .collect()
        .stream()
        .min(Arrays::compare)
        .stream()
        .mapToLong(best -> best[1])
        .findAny();
  }

  /** Returns at most one row, which holds a rank and a vertex. */
  private static Iterator<long[]> bestIn(TokenEnds ends, Iterator<long[]> news, int end) {
    Long2IntOpenHashMap told = new Long2IntOpenHashMap();
    news.forEachRemaining(
        rows -> {
          for (int i = 0; i < rows.length; i += 2) {
            told.mergeInt(rows[i], (int) rows[i + 1], Math::max);
          }
        });
    return told
        .keySet()
        .longStream()
        .filter(vertex -> told.get(vertex) == NAMED && (ends.of(vertex) & end) == 0)
        .mapToObj(vertex -> new long[] {ends.of(vertex) != 0 ? 0 : 1, vertex})
        .min(Arrays::compare)
        .stream()
        .iterator();
  }
}
