package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Iterator;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.model.EdgeSink;
import org.tokenjump.spark.runtime.JavaSerialized;

/** Edges as consecutive pairs of ids, so that a pass over the graph boxes nothing. */
final class EdgeBlock implements Serializable {
  static final int EDGES = 1 << 15;

  final long[] ends;

  /** The blocks of a partition add up to the same sum in any order of their edges. */
  final long digest;

  /** The last block of a split carries what its reader found. */
  final @Nullable JavaSerialized<EdgeLoader.Report> report;

  EdgeBlock(long[] ends, @Nullable JavaSerialized<EdgeLoader.Report> report) {
    this.ends = ends;
    this.report = report;
    long sum = report == null || report.content().fault() == null ? 0 : 1;
    for (int i = 0; i < ends.length; i += 2) {
      sum += Digest.ofEdge(ends[i], ends[i + 1]);
    }
    this.digest = sum;
  }

  static EdgeSink into(LongArrayList ends) {
    return (first, second) -> {
      ends.add(first);
      ends.add(second);
    };
  }

  /** Packs a stream of things that each give an edge, a block at a time. */
  static <T> Iterator<EdgeBlock> pack(Iterator<T> things, BiConsumer<T, EdgeSink> edgeOf) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return things.hasNext();
      }

      @Override
      public EdgeBlock next() {
        LongArrayList ends = new LongArrayList();
        EdgeSink sink = into(ends);
        do {
          edgeOf.accept(things.next(), sink);
        } while (things.hasNext() && ends.size() < 2 * EDGES);
        return new EdgeBlock(ends.toLongArray(), null);
      }
    };
  }
}
