package org.tokenjump.search.shorten;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;

/** Cheap passes that remove the loops and idle moves of a sequence. Each keeps it valid. */
public final class Peephole {
  /** Longer detours come from contraction, are nearly shortest, and are only ever streamed. */
  public static final int LONGEST = 200_000;

  private Peephole() {}

  /** Repeats the passes until they gain nothing or the time is up. */
  public static MoveList of(Graph graph, MoveList moves, Budget budget) {
    MoveList best = moves;
    for (int before = Integer.MAX_VALUE; best.size() < before && !budget.expired(); ) {
      before = best.size();
      best = mergeMoves(graph, mergeMoves(graph, best).reversed()).reversed();
      if (best.size() == before && !budget.expired()) {
        best = cutLoops(best, budget);
      }
    }
    return best;
  }

  /**
   * Replaces a to b, and later b to c, by a to c at the later time, if nothing has entered the
   * closed neighbourhood of a in between. On the reversed sequence it merges to the earlier time.
   */
  static MoveList mergeMoves(Graph graph, MoveList moves) {
    int[] from = new int[moves.size()];
    int[] enteredAt = new int[graph.vertexCount()];
    int[] broughtBy = new int[graph.vertexCount()];
    Arrays.fill(enteredAt, -1);
    Arrays.fill(broughtBy, -1);
    BitSet dropped = new BitSet();
    for (int time = 0; time < moves.size(); time++) {
      int source = moves.from(time);
      int earlier = broughtBy[source];
      if (earlier >= 0 && untouchedSince(graph, from[earlier], earlier, enteredAt)) {
        dropped.set(earlier);
        source = from[earlier];
        // The token now waits on its old vertex until this moment, which earlier ones must respect.
        enteredAt[source] = time;
      }
      from[time] = source;
      int destination = moves.to(time);
      enteredAt[destination] = time;
      broughtBy[destination] = source == destination ? -1 : time;
      dropped.set(time, source == destination);
    }
    MoveList.Builder merged = new MoveList.Builder();
    for (int time = dropped.nextClearBit(0);
        time < moves.size();
        time = dropped.nextClearBit(time + 1)) {
      merged.move(from[time], moves.to(time));
    }
    return merged.build();
  }

  private static boolean untouchedSince(Graph graph, int vertex, int time, int[] enteredAt) {
    for (int neighbour : graph.neighbours(vertex)) {
      if (enteredAt[neighbour] > time) {
        return false;
      }
    }
    return enteredAt[vertex] <= time;
  }

  /** Drops what lies between two visits of one state. Hashes only propose; the moves confirm. */
  public static MoveList cutLoops(MoveList moves) {
    return cutLoops(moves, Budget.unlimited());
  }

  /** Returns the moves as they are if the time runs out. */
  private static MoveList cutLoops(MoveList moves, Budget budget) {
    long[] hashes = new long[moves.size() + 1];
    Long2IntOpenHashMap lastVisit = new Long2IntOpenHashMap(hashes.length);
    for (int time = 0; time < moves.size(); time++) {
      hashes[time + 1] = hashes[time] ^ Moves.hashOf(moves.from(time), moves.to(time));
      lastVisit.put(hashes[time + 1], time + 1);
      if (isDue(time, budget)) {
        return moves;
      }
    }
    MoveList.Builder kept = new MoveList.Builder();
    int time = 0;
    while (time < moves.size()) {
      if (isDue(time, budget)) {
        return moves;
      }
      int again = lastVisit.get(hashes[time]);
      if (again > time && changesNothing(moves.slice(time, again))) {
        time = again;
      } else {
        kept.move(moves.from(time), moves.to(time));
        time++;
      }
    }
    return kept.build();
  }

  private static boolean isDue(int time, Budget budget) {
    return (time & 0xFFFF) == 0xFFFF && budget.expired();
  }

  private static boolean changesNothing(MoveList moves) {
    BitSet changed = new BitSet();
    moves.forEach(
        (from, to) -> {
          changed.flip(from + 1);
          changed.flip(to + 1);
        });
    // The first bit stands for nowhere.
    changed.clear(0);
    return changed.isEmpty();
  }
}
