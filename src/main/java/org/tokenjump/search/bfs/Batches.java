package org.tokenjump.search.bfs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import org.tokenjump.model.Budget;

/**
 * The states that one thread has generated, sorted by shard, on their way into the table. A batch
 * is added at once, so that one lock and one pass of the shard through the cache serve many
 * look-ups.
 */
final class Batches {
  private static final int SHORTEST = 16;

  /** The batches of all threads together hold one state for so many in the table. */
  private static final int STATES_PER_BATCHED = 6;

  private final Visited visited;
  private final Budget budget;
  private byte[][] batches = {};
  private int[] ends = {};
  private final BitSet undelivered = new BitSet();
  private int longest = SHORTEST;
  private Layer layer = new Layer(0, 0);

  /** The shards that it has added to, and the number of states that were new, in this layer. */
  final BitSet grown = new BitSet();

  long added;

  /** The key of a state that it was to add, and that the other side has reached. */
  OptionalLong meeting = OptionalLong.empty();

  Batches(Visited visited, Budget budget) {
    this.visited = visited;
    this.budget = budget;
  }

  /**
   * Prepares for a step of so many threads. It must be empty if the layer is new or the table was
   * split.
   */
  void aimAt(Layer next, int threads) {
    layer = next;
    longest = Math.max(SHORTEST, visited.statesPerShard() / STATES_PER_BATCHED / threads);
    if (ends.length != visited.shardCount()) {
      Arrays.stream(batches).forEach(batch -> budget.release(batch.length));
      batches = new byte[visited.shardCount()][0];
      ends = new int[batches.length];
    }
  }

  boolean isEmpty() {
    return undelivered.isEmpty();
  }

  /** Takes the states over, and empties their list. */
  void addAll(Successors states) {
    for (int i = 0; i < states.size; i++) {
      long scrambled = Visited.scramble(states.keys[i]);
      int shard = visited.shardOf(scrambled);
      int end = ends[shard];
      if (end == 0 || end == batches[shard].length) {
        end = begin(shard);
      }
      Arrivals.put(batches[shard], end, scrambled, states.ranks[i]);
      ends[shard] = end + Arrivals.BYTES_PER_STATE;
    }
    states.size = 0;
  }

  /**
   * Starts the next batch of a shard. One that has filled up is followed by a longer one, up to the
   * limit.
   */
  private int begin(int shard) {
    if (ends[shard] == batches[shard].length) {
      int length = ends[shard] / Arrivals.BYTES_PER_STATE;
      deliver(shard);
      if (length < longest - longest / 8 || length > longest + longest / 8) {
        int next = Math.min(longest, Math.max(SHORTEST, 4 * length));
        budget.reserve((long) Arrivals.BYTES_PER_STATE * (next - length));
        batches[shard] = new byte[Arrivals.BYTES_PER_STATE * next];
      }
    }
    undelivered.set(shard);
    return 0;
  }

  void deliverAll() {
    for (int shard = undelivered.nextSetBit(0);
        shard >= 0;
        shard = undelivered.nextSetBit(shard + 1)) {
      deliver(shard);
    }
    undelivered.clear();
  }

  private void deliver(int index) {
    Shard shard = visited.shard(index);
    synchronized (shard) {
      int before = shard.size();
      int met = shard.add(batches[index], ends[index], layer);
      if (met >= 0) {
        meeting = OptionalLong.of(Visited.unscramble(Arrivals.keyAt(batches[index], met)));
      }
      if (shard.size() > before) {
        added += shard.size() - before;
        grown.set(index);
      }
    }
    ends[index] = 0;
  }
}
