package org.tokenjump.search.bfs;

import java.util.concurrent.atomic.AtomicInteger;
import org.tokenjump.model.Budget;

/**
 * The states that a search has reached from either end, in shards that each fit into a core's
 * cache. A shard grows by itself, so no two copies of the whole ever exist. When they have become
 * too large, each is split into several. There is one at first, so that a tiny search stays tiny.
 */
final class Visited {
  private static final int FIRST_STATES = 30;

  /** So many states take 512 KB, which is the cache of a core. */
  private static final int MOST_PER_SHARD = 38_000;

  private static final int SPLIT_BITS = 3;

  // These are odd, and each has its inverse modulo 2^64 beside it.
  private static final long FIRST_FACTOR = 0x9E3779B97F4A7C15L;
  private static final long FIRST_INVERSE = 0xF1DE83E19937733DL;
  private static final long SECOND_FACTOR = 0xBF58476D1CE4E5B9L;
  private static final long SECOND_INVERSE = 0x96DE1B173F119089L;

  private final Budget budget;
  private Shard[] shards;
  private int shardBits;

  Visited(Budget budget) {
    this.budget = budget;
    this.shards = new Shard[] {new Shard(0, FIRST_STATES, 0, budget)};
  }

  /**
   * Spreads keys as a hash does, but is one to one. So comparing the results compares the states in
   * full.
   */
  static long scramble(long key) {
    long mixed = key * FIRST_FACTOR;
    return (mixed ^ mixed >>> Integer.SIZE) * SECOND_FACTOR;
  }

  static long unscramble(long scrambled) {
    long mixed = scrambled * SECOND_INVERSE;
    return (mixed ^ mixed >>> Integer.SIZE) * FIRST_INVERSE;
  }

  int shardCount() {
    return shards.length;
  }

  /** The top bits choose. It shifts twice, as a shift by 64 bits is none at all. */
  int shardOf(long scrambled) {
    return (int) (scrambled >>> 1 >>> (Long.SIZE - 1 - shardBits));
  }

  long prefixOf(int shard) {
    return (long) shard << -shardBits;
  }

  Shard shard(int index) {
    return shards[index];
  }

  // The rest is for one thread, while no other works on the table.

  /** The keys are spread evenly, so one shard speaks for all. */
  int statesPerShard() {
    return shards[0].size();
  }

  boolean isDueToSplit() {
    return statesPerShard() > MOST_PER_SHARD;
  }

  void split() {
    Shard[] parts = new Shard[shards.length << SPLIT_BITS];
    AtomicInteger taken = new AtomicInteger();
    budget
        .workers()
        .onEach(
            shards.length,
            thread -> {
              for (int next = taken.getAndIncrement();
                  next < shards.length;
                  next = taken.getAndIncrement()) {
                budget.check();
                Shard[] own = shards[next].split(SPLIT_BITS, (next + 0.5) / shards.length);
                System.arraycopy(own, 0, parts, next << SPLIT_BITS, own.length);
              }
            });
    shards = parts;
    shardBits += SPLIT_BITS;
  }

  boolean holds(long key, Layer layer) {
    return shards[shardOf(scramble(key))].holds(scramble(key), layer);
  }
}
