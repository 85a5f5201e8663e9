package org.tokenjump.spark.tokens;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.search.local.Round;
import org.tokenjump.spark.cluster.Exchange;
import org.tokenjump.spark.cluster.GraphxComponents;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;

/** Deals the regions that sweeps have left into groups, each for one task. */
final class RegionGroups {
  /** The group of a token that is held still. */
  static final int HELD = -2;

  /**
   * The group of room that lies far from all regions. Each group uses it in turn, and leaves it as
   * it was.
   */
  static final int COMMON = -1;

  private RegionGroups() {}

  /**
   * Rows of a vertex of the difference, its end, and its group, from the state of a {@link Round}.
   */
  static JavaRDD<long[]> grouped(
      JavaRDD<long[]> state, int groups, Exchange exchange, JavaSparkContext spark) {
    Stage.begin(spark, "finding the regions");
    JavaRDD<long[]> edges =
        Session.eachPartition(
            state, all -> groups == 1 ? new long[0] : edgesIn(Exchange.listOf(all)));
    JavaRDD<long[]> labels = groups == 1 ? edges : GraphxComponents.labels(edges, exchange);
    return exchange.group(
        exchange.join(
            labels,
            state,
            chunks -> {
              Long2LongOpenHashMap labelOf = GraphxComponents.tableOf(chunks);
              return (rows, out) -> {
                for (int i = 0; i < rows.length; i += 3) {
                  if (Round.endOf(rows[i + 2]) != 0) {
                    out.add(
                        rows[i],
                        Round.endOf(rows[i + 2]),
                        Math.floorMod(
                            HashCommon.murmurHash3(labelOf.getOrDefault(rows[i], rows[i])),
                            groups));
                  }
                }
              };
            }));
  }

  /** A share still has rows for vertices that have left the difference, which join no regions. */
  private static long[] edgesIn(List<long[]> chunks) {
    LongOpenHashSet left = new LongOpenHashSet();
    for (long[] rows : chunks) {
      for (int i = 0; i < rows.length; i += 3) {
        if (Round.endOf(rows[i + 2]) != 0) {
          left.add(rows[i]);
        }
      }
    }
    LongArrayList ends = new LongArrayList();
    for (long[] rows : chunks) {
      for (int i = 0; i < rows.length; i += 3) {
        if (rows[i] < rows[i + 1] && left.contains(rows[i])) {
          ends.addElements(ends.size(), rows, i, 2);
        }
      }
    }
    return ends.toLongArray();
  }
}
