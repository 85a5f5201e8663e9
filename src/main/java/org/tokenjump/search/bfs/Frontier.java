package org.tokenjump.search.bfs;

import java.util.BitSet;

/** The deepest complete layer of one side, whose shards the lanes take in turn. */
final class Frontier {
  private final Layer layer;
  private final long size;
  private final BitSet shards;
  private int next;

  /** The given shards hold all states of the layer that still wait. */
  Frontier(Layer layer, long size, BitSet shards) {
    this.layer = layer;
    this.size = size;
    this.shards = shards;
    this.next = shards.nextSetBit(0);
  }

  Layer layer() {
    return layer;
  }

  long size() {
    return size;
  }

  /** Returns -1 if all are taken. */
  synchronized int takeShard() {
    int shard = next;
    next = shard < 0 ? shard : shards.nextSetBit(shard + 1);
    return shard;
  }

  synchronized boolean isTaken() {
    return next < 0;
  }
}
