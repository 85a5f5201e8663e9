package org.tokenjump.spark.cluster;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.DeclaredIds;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.kernel.Ends;
import org.tokenjump.kernel.Selection;
import org.tokenjump.model.Subgraph;
import org.tokenjump.spark.runtime.Session;

/**
 * A graph as cached blocks of edges, where an edge may be repeated and a self-loop only names a
 * vertex. Plain scans run on the blocks, and joins on the edges by vertex, which are grouped when
 * they are first needed.
 */
public final class DistributedGraph implements AutoCloseable {
  private static final long VERTICES_PER_TASK = 1 << 20;

  private static final int SHARES_PER_CORE = 4;
  private static final int SPLITS_PER_SHARE = 3;

  /** As it was at first, since all tables that are joined must have the same shares. */
  private final int parallelism;

  private final JavaRDD<long[]> blocks;
  private final BlockCache cached;
  private final DeclaredIds declared;
  private final List<String> warnings;
  private @Nullable Patterns patterns;
  private @Nullable JavaRDD<long[]> adjacency;
  private @Nullable JavaRDD<long[]> edgesToLarger;

  DistributedGraph(
      JavaRDD<long[]> blocks, BlockCache cached, DeclaredIds declared, List<String> warnings) {
    this.parallelism = blocks.context().defaultParallelism();
    this.blocks = blocks;
    this.cached = cached;
    this.declared = declared;
    this.warnings = warnings;
  }

  static DistributedGraph of(JavaRDD<EdgeBlock> blocks) {
    BlockCache cached = BlockCache.fill(blocks, "the graph");
    return new DistributedGraph(cached.ends(), cached, DeclaredIds.NONE, List.of());
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The number of vertices, if a header gives it. */
  public OptionalLong declaredVertices() {
    return declared.count() > 0 ? OptionalLong.of(declared.count()) : OptionalLong.empty();
  }

  public JavaSparkContext spark() {
    return new JavaSparkContext(blocks.context());
  }

  public JavaRDD<long[]> blocks() {
    return blocks;
  }

  public DeclaredIds declared() {
    return declared;
  }

  /** The graph's part of the digest of each instance on it. */
  public long digest() {
    return cached.digest() + Digest.ofDeclared(declared.count());
  }

  /** The number of edges as they are listed, with any repeats. */
  public long listedEdges() {
    return cached.pairs();
  }

  /**
   * A shuffle costs a block for each pair of shares, so on a large graph a share takes the edges of
   * several splits.
   */
  public Exchange exchange() {
    int splits = Math.max(1, blocks.getNumPartitions());
    int shares =
        Math.min(splits, Math.max(SHARES_PER_CORE * parallelism, splits / SPLITS_PER_SHARE));
    return new Exchange(
        (int) Math.max(shares, declared.count() / VERTICES_PER_TASK / SPLITS_PER_SHARE));
  }

  /** Each edge from both its ends, as rows of a vertex and its neighbour, by {@link #exchange}. */
  public JavaRDD<long[]> adjacency() {
    if (adjacency == null) {
      adjacency =
          exchange()
              .group(
                  exchange()
                      .send(
                          blocks,
                          (ends, out) -> {
                            for (int i = 0; i < ends.length; i++) {
                              out.add(ends[i], ends[i ^ 1]);
                            }
                          }));
    }
    return adjacency;
  }

  /**
   * Each edge once, as a row of its smaller end and its larger one, by {@link #exchange}. Each
   * vertex leads at least one row, if need be that of a self-loop.
   */
  public JavaRDD<long[]> edgesToLarger() {
    if (edgesToLarger == null) {
      Exchange exchange = exchange();
      edgesToLarger =
          exchange.group(blocks.mapPartitionsToPair(all -> exchange.routed(all, new ToLarger())));
    }
    return edgesToLarger;
  }

  /**
   * Patterns over at least the anchors of all these selections. The last ones are kept, as the next
   * question often fits.
   */
  Patterns patternsFor(List<Selection> selections) {
    long[] wanted =
        Subgraph.union(selections.stream().map(Selection::anchors).toArray(long[][]::new));
    if (patterns == null || Ends.among(patterns.anchors(), wanted).length < wanted.length) {
      Optional.ofNullable(patterns).ifPresent(Patterns::release);
      patterns = Patterns.over(wanted, this);
    }
    return patterns;
  }

  /** The ends of some edges, spread over the first block of each partition. */
  long[] scatter(int count) {
    int each = count / blocks.getNumPartitions() + 1;
    List<long[]> picks = blocks.mapPartitions(all -> List.of(pick(all, each)).iterator()).collect();
    return Subgraph.union(picks.toArray(long[][]::new));
  }

  private static long[] pick(Iterator<long[]> blocks, int count) {
    long[] ends = blocks.hasNext() ? blocks.next() : new long[0];
    // An odd stride, to reach both ends of edges.
    int stride = (ends.length / count) | 1;
    IntStream positions = IntStream.iterate(0, i -> i < ends.length, i -> i + stride);
    return positions.mapToLong(i -> ends[i]).toArray();
  }

  @Override
  public void close() {
    Optional.ofNullable(patterns).ifPresent(Patterns::release);
    cached.close();
  }

  /** A self-loop for each vertex that a header declares. */
  public JavaRDD<long[]> declaredAsLoops() {
    long end = declared.first() + declared.count();
    List<Long> starts =
        LongStream.iterate(declared.first(), id -> id < end, id -> id + VERTICES_PER_TASK)
            .boxed()
            .toList();
    return Session.distribute(spark(), starts)
        .map(
            start ->
                LongStream.range(0, 2 * Math.min(end - start, VERTICES_PER_TASK))
                    .map(i -> start + i / 2)
                    .toArray());
  }
}
