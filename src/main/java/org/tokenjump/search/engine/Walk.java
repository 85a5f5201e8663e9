package org.tokenjump.search.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;

/**
 * A walk over independent sets of at least k vertices, given by the vertices that enter; each
 * evicts its neighbours. Any two k-subsets of one independent set reach each other, so a walk from
 * the start to a superset of the target yields a sequence, of at most one move for each entry.
 * Where a walk has fewer than k vertices, tokens are parked, as late and as briefly as its order
 * allows.
 */
public final class Walk {
  private final Instance instance;
  private final IntList entries;
  private final Occupancy set;

  /**
   * For a member, the position of its entry; a start vertex has none and its token from the outset.
   */
  private final int[] enteredAt;

  private final IntArrayList evicted = new IntArrayList();

  private Walk(Instance instance, IntList entries) {
    this.instance = instance;
    this.entries = entries;
    this.set = new Occupancy(instance.graph(), instance.start());
    this.enteredAt = new int[instance.graph().vertexCount()];
    Arrays.fill(enteredAt, -1);
  }

  /** The moves of a walk. An entry that is a member already is passed over. */
  public static MoveList toMoves(Instance instance, IntList entries) {
    return new Walk(instance, entries).placeTokens(new Walk(instance, entries).departures());
  }

  /** The moves from the start through sets that each share k - 1 vertices with the one before. */
  public static MoveList through(Instance instance, List<long[]> sets) {
    IntArrayList entries = new IntArrayList();
    long[] previous = Bits.of(instance.graph().vertexCount(), instance.start());
    for (long[] next : sets) {
      Bits.forEachMissing(next, previous, entries::add);
      previous = next;
    }
    entries.addAll(IntArrayList.wrap(instance.target()));
    return toMoves(instance, entries);
  }

  private boolean enter(int position) {
    int vertex = entries.getInt(position);
    if (set.contains(vertex)) {
      return false;
    }
    set.enter(vertex, evicted);
    return true;
  }

  /**
   * Returns the step at which each entering vertex is evicted. Those that end on the target outlast
   * all.
   */
  private int[] departures() {
    int[] departure = new int[entries.size()];
    Arrays.fill(departure, entries.size());
    for (int position = 0; position < entries.size(); position++) {
      if (enter(position)) {
        for (int gone : evicted) {
          if (enteredAt[gone] >= 0) {
            departure[enteredAt[gone]] = position;
          }
        }
        enteredAt[entries.getInt(position)] = position;
      }
    }
    for (int vertex : instance.target()) {
      if (enteredAt[vertex] >= 0) {
        departure[enteredAt[vertex]]++;
      }
    }
    return departure;
  }

  /** A token moves only when it is evicted, and then to the vacant member that stays longest. */
  private MoveList placeTokens(int[] departure) {
    long[] tokens = Bits.of(instance.graph().vertexCount(), instance.start());
    IntHeapPriorityQueue vacant =
        new IntHeapPriorityQueue(
            (a, b) ->
                departure[a] != departure[b]
                    ? Integer.compare(departure[b], departure[a])
                    : Integer.compare(a, b));
    MoveList.Builder moves = new MoveList.Builder();
    Moves.Sink jump =
        (from, to) -> {
          if (from != Moves.NOWHERE) {
            Bits.flip(tokens, from);
          }
          if (to != Moves.NOWHERE) {
            Bits.flip(tokens, to);
          }
          moves.move(from, to);
        };
    IntArrayList homes = new IntArrayList();
    int parked = 0;
    for (int position = 0; position < entries.size(); position++) {
      if (enter(position)) {
        vacant.enqueue(position);
        evicted.removeIf(vertex -> !Bits.get(tokens, vertex));
        homes.clear();
        while (homes.size() < evicted.size() + parked
            && !vacant.isEmpty()
            && departure[vacant.firstInt()] > position) {
          homes.add(vacant.dequeueInt());
        }
        for (; evicted.size() > homes.size(); parked++) {
          jump.move(evicted.popInt(), Moves.NOWHERE);
        }
        for (; evicted.size() < homes.size(); parked--) {
          evicted.add(Moves.NOWHERE);
        }
        // The entering vertex is free only after all its blockers have left, so it is filled last.
        homes.sort(null);
        for (int i = 0; i < homes.size(); i++) {
          jump.move(evicted.getInt(i), entries.getInt(homes.getInt(i)));
        }
      }
    }
    Bits.forEachMissing(
        tokens.clone(),
        Bits.of(instance.graph().vertexCount(), instance.target()),
        stray -> jump.move(stray, entries.getInt(vacant.dequeueInt())));
    return moves.build();
  }
}
