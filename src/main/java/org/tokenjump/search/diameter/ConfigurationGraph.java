package org.tokenjump.search.diameter;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.FarthestPair;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;

/**
 * States, and hubs that list states which are all one move apart. Under jumping a hub is the k - 1
 * tokens that they share, so the size is linear in the states. Distances come from 64 searches at a
 * time, one in each bit of a word.
 */
final class ConfigurationGraph {
  private static final int MOST_ENTRIES = 1 << 29;

  /** Lists as they grow, their two indexes, and the words of a search. */
  private static final int BYTES_PER_ENTRY = 64;

  /** The two states of a longest shortest way. */
  private record Extent(int distance, int from, int to) {}

  /** The values of each key, end to end. */
  private record Index(int[] first, int[] values) {
    static Index of(IntArrayList keys, IntArrayList values, int keyCount) {
      int[] first = new int[keyCount + 2];
      keys.forEach(key -> first[key + 2]++);
      for (int key = 2; key < first.length; key++) {
        first[key] += first[key - 1];
      }
      int[] sorted = new int[keys.size()];
      for (int i = 0; i < sorted.length; i++) {
        sorted[first[keys.getInt(i) + 1]++] = values.getInt(i);
      }
      return new Index(first, sorted);
    }
  }

  /** Words that are not zero, and which those are. */
  private static final class Wave {
    final long[] bits;
    final int[] active;
    int size;

    Wave(int count) {
      bits = new long[count];
      active = new int[count];
    }

    /** Passes what is new on along an index, and is then empty. */
    void spill(Index index, long[] reached, Wave next) {
      for (; size > 0; size--) {
        int from = active[size - 1];
        for (int at = index.first[from]; at < index.first[from + 1]; at++) {
          next.add(index.values[at], bits[from], reached);
        }
        bits[from] = 0;
      }
    }

    void add(int to, long searches, long[] reached) {
      long fresh = searches & ~reached[to];
      if (fresh != 0) {
        if (bits[to] == 0) {
          active[size++] = to;
        }
        bits[to] |= fresh;
        reached[to] |= fresh;
      }
    }
  }

  private final IntArrayList states = new IntArrayList();
  private final IntArrayList hubs = new IntArrayList();
  private final Budget budget;
  private int hubCount;

  ConfigurationGraph(Budget budget) {
    this.budget = budget;
  }

  /** Accounts for further entries of a list that has so many. */
  static void reserve(int present, int more, Budget budget) {
    if (present > MOST_ENTRIES) {
      throw new LimitReached("memory limit reached: there are too many states to list");
    }
    budget.reserve((long) BYTES_PER_ENTRY * more);
  }

  void join(int state, int hub) {
    states.add(state);
    hubs.add(hub);
    hubCount = Math.max(hubCount, hub + 1);
  }

  /** Joins two states by a hub of their own. */
  void link(int first, int second) {
    reserve(states.size(), 1, budget);
    int hub = hubCount;
    join(first, hub);
    join(second, hub);
  }

  /** There must be a state. The function gives the vertices of each. */
  FarthestPair measure(Graph graph, int stateCount, IntFunction<int[]> vertices) {
    Index hubsOf = Index.of(states, hubs, stateCount);
    Index statesOf = Index.of(hubs, states, hubCount);
    Wave atStates = new Wave(stateCount);
    Wave atHubs = new Wave(hubCount);
    long[] reached = new long[stateCount];
    long[] passed = new long[hubCount];
    boolean[] counted = new boolean[stateCount];
    int components = 0;
    Extent widest = new Extent(0, 0, 0);
    for (int first = 0; first < stateCount; first += Long.SIZE) {
      int sources = Math.min(Long.SIZE, stateCount - first);
      for (int i = 0; i < sources; i++) {
        atStates.add(first + i, 1L << i, reached);
      }
      for (int distance = 0; atStates.size > 0; distance++) {
        if (distance > widest.distance) {
          int far = atStates.active[0];
          widest =
              new Extent(distance, first + Long.numberOfTrailingZeros(atStates.bits[far]), far);
        }
        atStates.spill(hubsOf, passed, atHubs);
        atHubs.spill(statesOf, reached, atStates);
        if (stateCount > Long.SIZE) {
          budget.check();
        }
      }
      // A component is counted at its first state.
      for (int i = 0; i < sources; i++) {
        components +=
            !counted[first + i] && Long.numberOfTrailingZeros(reached[first + i]) == i ? 1 : 0;
      }
      for (int state = 0; state < stateCount; state++) {
        counted[state] |= reached[state] != 0;
      }
      Arrays.fill(reached, 0);
      Arrays.fill(passed, 0);
    }
    Instance ends = new Instance(graph, vertices.apply(widest.from), vertices.apply(widest.to));
    return new FarthestPair(widest.distance, ends, stateCount, components);
  }
}
