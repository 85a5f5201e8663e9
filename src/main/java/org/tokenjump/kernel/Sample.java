package org.tokenjump.kernel;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A count of keys, and those few of them with the smallest hashes. The choice is spread evenly over
 * the class and does not depend on the order in which keys arrive or samples are merged.
 */
public final class Sample implements Serializable {
  private final int capacity;
  private final LongArrayList hashes = new LongArrayList(2);
  private long threshold = Long.MAX_VALUE;
  private long count;

  public Sample(int capacity) {
    this.capacity = capacity;
  }

  /** Adds a key that was not added before. */
  public Sample add(long key) {
    count++;
    offer(HashCommon.mix(key));
    return this;
  }

  /** Adds the keys of another sample, of at least this capacity. */
  public Sample merge(Sample other) {
    count += other.count;
    other.hashes.forEach(this::offer);
    return this;
  }

  public long count() {
    return count;
  }

  /** The sampled keys, ascending. */
  public long[] keys() {
    trim();
    return hashes.longStream().map(HashCommon::invMix).sorted().toArray();
  }

  private void offer(long hash) {
    if (hash <= threshold) {
      hashes.add(hash);
      if (hashes.size() > 2L * capacity) {
        trim();
      }
    }
  }

  private void trim() {
    if (hashes.size() > capacity) {
      Arrays.sort(hashes.elements(), 0, hashes.size());
      threshold = hashes.getLong(capacity);
      hashes.size(capacity);
    }
  }
}
