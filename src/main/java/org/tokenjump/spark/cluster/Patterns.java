package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.tokenjump.spark.runtime.JavaSerialized;
import org.tokenjump.spark.runtime.Session;
import scala.Tuple2;

/**
 * Each vertex with its neighbours among some anchors, from one group-by over the edges.
 *
 * @param anchors ascending
 */
record Patterns(JavaRDD<JavaSerialized<Share>> shares, long[] anchors) {
  private static final int NO_ANCHOR = -1;

  /** The vertices of a share, and the pattern of each. */
  record Share(long[] ids, Pattern[] patterns) implements Serializable {}

  static Patterns over(long[] anchors, DistributedGraph graph) {
    Long2IntOpenHashMap rank = new Long2IntOpenHashMap(anchors.length, 0.25f);
    rank.defaultReturnValue(NO_ANCHOR);
    IntStream.range(0, anchors.length).forEach(i -> rank.put(anchors[i], i));
    Exchange exchange = graph.exchange();
    JavaRDD<long[]> rows =
        exchange.group(
            exchange.send(
                graph.blocks().union(graph.declaredAsLoops()),
                (ends, out) -> announce(ends, rank, out)));
    return new Patterns(
        Session.eachPartition(rows, all -> new JavaSerialized<>(gather(all, anchors)))
            .persist(StorageLevel.MEMORY_AND_DISK()),
        anchors);
  }

  /**
   * Every end is named, so that a vertex without anchors is counted too. A hub would repeat itself,
   * and so goes once for each block.
   */
  private static void announce(long[] ends, Long2IntOpenHashMap rank, Exchange.Router out) {
    IntOpenHashSet named = new IntOpenHashSet();
    for (int i = 0; i < ends.length; i += 2) {
      int first = rank.get(ends[i]);
      int second = rank.get(ends[i + 1]);
      boolean loop = ends[i] == ends[i + 1];
      if (first == NO_ANCHOR || second != NO_ANCHOR || named.add(first)) {
        out.add(ends[i], loop ? NO_ANCHOR : second);
      }
      if (!loop && (second == NO_ANCHOR || first != NO_ANCHOR || named.add(second))) {
        out.add(ends[i + 1], first);
      }
    }
  }

  private static Share gather(Iterator<long[]> chunks, long[] anchors) {
    Long2IntOpenHashMap index = new Long2IntOpenHashMap();
    index.defaultReturnValue(-1);
    LongArrayList ids = new LongArrayList();
    LongArrayList contacts = new LongArrayList();
    chunks.forEachRemaining(
        rows -> {
          for (int i = 0; i < rows.length; i += 2) {
            int vertex = index.putIfAbsent(rows[i], ids.size());
            if (vertex < 0) {
              vertex = ids.size();
              ids.add(rows[i]);
            }
            if (rows[i + 1] != NO_ANCHOR) {
              contacts.add((long) vertex << Integer.SIZE | rows[i + 1]);
            }
          }
        });
    LongArrays.radixSort(contacts.elements(), 0, contacts.size());
    Pattern[] patterns = new Pattern[ids.size()];
    LongArrayList own = new LongArrayList();
    int at = 0;
    for (int vertex = 0; vertex < patterns.length; vertex++) {
      own.clear();
      for (; at < contacts.size() && contacts.getLong(at) >> Integer.SIZE == vertex; at++) {
        // An edge that is listed twice counts once.
        if (own.isEmpty() || contacts.getLong(at) != contacts.getLong(at - 1)) {
          own.add(anchors[(int) contacts.getLong(at)]);
        }
      }
      patterns[vertex] = Pattern.of(own.toLongArray());
    }
    return new Share(ids.toLongArray(), patterns);
  }

  JavaRDD<Tuple2<Long, Pattern>> byVertex() {
    return shares.flatMap(
        serialized -> {
          Share share = serialized.content();
          return IntStream.range(0, share.ids.length)
              .mapToObj(v -> new Tuple2<>(share.ids[v], share.patterns[v]))
              .iterator();
        });
  }

  void release() {
    shares.unpersist(false);
  }
}
