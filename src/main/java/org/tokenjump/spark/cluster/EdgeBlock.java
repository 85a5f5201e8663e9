package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Iterator;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.EdgeSink;
import org.tokenjump.spark.runtime.Parcel;

/** Edges as consecutive pairs of ids, so that a pass over the graph boxes nothing. */
final class EdgeBlock implements Serializable {
  static final int EDGES = 1 << 15;

  final long[] ends;

  /** On the last block of a split: what its reader found. */
  final @Nullable Parcel<EdgeLoader.Report> report;

  EdgeBlock(long[] ends, @Nullable Parcel<EdgeLoader.Report> report) {
    this.ends = ends;
    this.report = report;
  }

  static EdgeSink into(LongArrayList ends) {
    return (first, second) -> {
      ends.add(first);
      ends.add(second);
    };
  }

  /** Packs a stream of things that each give an edge, a block at a time. */
  static <T> Iterator<long[]> pack(Iterator<T> things, BiConsumer<T, EdgeSink> edgeOf) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return things.hasNext();
      }

      @Override
      public long[] next() {
        LongArrayList ends = new LongArrayList();
        EdgeSink sink = into(ends);
        do {
          edgeOf.accept(things.next(), sink);
        } while (things.hasNext() && ends.size() < 2 * EDGES);
        return ends.toLongArray();
      }
    };
  }
}
