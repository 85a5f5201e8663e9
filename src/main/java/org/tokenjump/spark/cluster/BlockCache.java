package org.tokenjump.spark.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.tokenjump.spark.runtime.JavaSerialized;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;

/**
 * Blocks of edges, computed once and cached. Spark computes a lost partition again, perhaps from a
 * source that has changed. Every pass therefore checks it against the digest of the first one, so
 * that all passes and the replay see one graph, or fail.
 *
 * @param ends the checked blocks; the check comes at the end of a partition
 * @param reports those that the blocks carried, in order
 */
record BlockCache(
    JavaRDD<EdgeBlock> cached,
    JavaRDD<long[]> ends,
    long pairs,
    long digest,
    List<EdgeLoader.Report> reports)
    implements AutoCloseable {
  private record BlockSummary(long digest, long pairs, List<EdgeLoader.Report> reports)
      implements Serializable {}

  static BlockCache fill(JavaRDD<EdgeBlock> blocks, String name) {
    blocks.persist(StorageLevel.MEMORY_AND_DISK());
    List<BlockSummary> summaries;
    try {
      summaries = Session.collect(Session.eachPartition(blocks, BlockCache::summarize));
    } catch (Exception failure) {
      blocks.unpersist(false);
      throw JobFailures.meaningOf(failure);
    }
    long[] digests = summaries.stream().mapToLong(BlockSummary::digest).toArray();
    return new BlockCache(
        blocks,
        blocks.mapPartitionsWithIndex((index, all) -> checked(all, digests[index], name), false),
        summaries.stream().mapToLong(BlockSummary::pairs).sum(),
        Arrays.stream(digests).sum(),
        summaries.stream().flatMap(summary -> summary.reports().stream()).toList());
  }

  private static BlockSummary summarize(Iterator<EdgeBlock> blocks) {
    long digest = 0;
    long pairs = 0;
    List<EdgeLoader.Report> reports = new ArrayList<>();
    while (blocks.hasNext()) {
      EdgeBlock block = blocks.next();
      digest += block.digest;
      pairs += block.ends.length / 2;
      Optional.ofNullable(block.report).map(JavaSerialized::content).ifPresent(reports::add);
    }
    return new BlockSummary(digest, pairs, reports);
  }

  private static Iterator<long[]> checked(Iterator<EdgeBlock> blocks, long expected, String name) {
    return new Iterator<>() {
      private long digest;

      @Override
      public boolean hasNext() {
        if (!blocks.hasNext() && digest != expected) {
          throw CannotRun.changed(name);
        }
        return blocks.hasNext();
      }

      @Override
      public long[] next() {
        EdgeBlock block = blocks.next();
        digest += block.digest;
        return block.ends;
      }
    };
  }

  @Override
  public void close() {
    cached.unpersist(false);
  }
}
