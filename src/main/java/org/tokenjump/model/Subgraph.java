package org.tokenjump.model;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LongSummaryStatistics;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;

/** An induced subgraph whose vertex i is {@code keys[i]} of a larger graph. Keys ascend. */
public record Subgraph(Graph graph, long[] keys) implements Serializable {

  /** The graph on the given ascending keys; {@code ends} lists its edges as pairs of keys. */
  public static Subgraph of(long[] keys, LongArrayList ends) {
    Long2IntOpenHashMap index =
        new Long2IntOpenHashMap(keys, IntStream.range(0, keys.length).toArray());
    return of(keys, ends, index::get);
  }

  private static Subgraph of(long[] keys, LongArrayList ends, LongToIntFunction index) {
    GraphBuilder builder = new GraphBuilder();
    for (int i = 0; i < ends.size(); i += 2) {
      builder.add(index.applyAsInt(ends.getLong(i)), index.applyAsInt(ends.getLong(i + 1)));
    }
    return new Subgraph(builder.build(keys.length), keys);
  }

  /** The graph on exactly the keys that occur in {@code ends}; a self-loop only names a vertex. */
  public static Subgraph spannedBy(LongArrayList ends) {
    LongSummaryStatistics range =
        Arrays.stream(ends.elements(), 0, ends.size()).summaryStatistics();
    // Ids are mostly dense, and then a table by id beats hashing them twice.
    if (!ends.isEmpty() && Long.compareUnsigned(range.getMax() - range.getMin(), ends.size()) < 0) {
      return spannedByDense(ends, range.getMin(), (int) (range.getMax() - range.getMin()) + 1);
    }
    long[] keys = new LongOpenHashSet(ends.iterator()).toLongArray();
    Arrays.sort(keys);
    return of(keys, ends);
  }

  private static Subgraph spannedByDense(LongArrayList ends, long least, int span) {
    BitSet named = new BitSet(span);
    ends.forEach(key -> named.set((int) (key - least)));
    long[] keys = named.stream().mapToLong(offset -> least + offset).toArray();
    int[] index = new int[span];
    for (int v = 0; v < keys.length; v++) {
      index[(int) (keys[v] - least)] = v;
    }
    return of(keys, ends, key -> index[(int) (key - least)]);
  }

  /** The ascending union of some sets of keys. */
  public static long[] union(long[]... sets) {
    LongOpenHashSet all = new LongOpenHashSet();
    for (long[] set : sets) {
      all.addAll(LongArrayList.wrap(set));
    }
    long[] keys = all.toLongArray();
    Arrays.sort(keys);
    return keys;
  }

  /** The vertex with this key, or a negative number. */
  public int indexOf(long key) {
    return Arrays.binarySearch(keys, key);
  }

  public int[] indicesOf(long[] someKeys) {
    return Arrays.stream(someKeys).mapToInt(this::indexOf).toArray();
  }

  public long[] keysOf(int[] vertices) {
    return Arrays.stream(vertices).mapToLong(v -> keys[v]).toArray();
  }

  public Subgraph induced(int[] vertices) {
    return new Subgraph(graph.induced(vertices), keysOf(vertices));
  }
}
