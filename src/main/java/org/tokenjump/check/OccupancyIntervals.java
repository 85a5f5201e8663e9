package org.tokenjump.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.LongConsumer;

/**
 * A replay that needs no single machine: the stays of tokens on a share of the vertices. A sequence
 * is legal exactly if each vertex is entered and left in turn, the ends are right, and no edge
 * joins two stays that overlap. A stay from move a until move b covers the states a to b - 1, and
 * the start is state 0.
 */
public final class OccupancyIntervals {
  private static final long NEVER = Long.MAX_VALUE;

  /** Why a sequence is illegal. The least one is what a replay from the start would meet first. */
  public record Fault(long move, int rank, long vertex, String cause)
      implements Serializable, Comparable<Fault> {
    public static final Fault NONE = new Fault(NEVER, Integer.MAX_VALUE, 0, "");
    private static final Comparator<Fault> ORDER =
        Comparator.comparingLong(Fault::move)
            .thenComparingInt(Fault::rank)
            .thenComparingLong(Fault::vertex);

    @Override
    public int compareTo(Fault other) {
      return ORDER.compare(this, other);
    }

    public Fault earlier(Fault other) {
      return compareTo(other) <= 0 ? this : other;
    }

    /** Whether all moves are legal, and only their end is wrong. */
    public boolean atTheEnd() {
      return move == NEVER;
    }
  }

  /** Receives a stay. */
  public interface IntervalSink {
    void interval(long from, long until);
  }

  private final LongArrayList vertices = new LongArrayList();
  private final LongArrayList events = new LongArrayList();
  private final LongOpenHashSet target = new LongOpenHashSet();
  private final Long2IntOpenHashMap index = new Long2IntOpenHashMap();

  /** The stays of the i-th vertex are the pairs in {@code times} from {@code firstTime[i]}. */
  private final IntArrayList firstTime = IntArrayList.of(0);

  private final LongArrayList times = new LongArrayList();
  private final LongArrayList ids = new LongArrayList();
  private final BitSet seen = new BitSet();
  private Fault fault = Fault.NONE;

  /**
   * The code of an event. A move counts from 1, and the start arrives by move 0. Arriving sorts
   * first.
   */
  public static long event(long move, boolean leaves) {
    return 2 * move + (leaves ? 1 : 0);
  }

  public void add(long vertex, long event) {
    vertices.add(vertex);
    events.add(event);
  }

  public void addTarget(long vertex) {
    target.add(vertex);
  }

  /** Turns the events into stays, once all are added. */
  public void settle() {
    LongArrays.radixSort(vertices.elements(), events.elements(), 0, vertices.size());
    index.defaultReturnValue(-1);
    for (int at = 0; at < vertices.size(); ) {
      long vertex = vertices.getLong(at);
      boolean occupied = false;
      for (; at < vertices.size() && vertices.getLong(at) == vertex; at++) {
        long move = events.getLong(at) / 2;
        boolean leaves = events.getLong(at) % 2 == 1;
        // A token cannot leave by the move that brings it.
        if (leaves == occupied && !(leaves && times.topLong() == move)) {
          times.add(move);
          occupied = !occupied;
        } else {
          note(
              leaves
                  ? new Fault(move, 0, vertex, "there is no token on " + vertex)
                  : new Fault(move, 2, vertex, "there is a token on " + vertex + " already"));
        }
      }
      if (occupied) {
        times.add(NEVER);
        if (!target.remove(vertex)) {
          note(new Fault(NEVER, 1, vertex, "a token on " + vertex + ", which the target lacks"));
        }
      }
      index.put(vertex, ids.size());
      ids.add(vertex);
      firstTime.add(times.size());
    }
    target.forEach(
        vertex -> note(new Fault(NEVER, 0, vertex, "no token on target vertex " + vertex)));
  }

  /** Notes that a vertex exists, and says whether a token is ever on it. */
  public boolean visit(long vertex) {
    int v = index.get(vertex);
    if (v >= 0) {
      seen.set(v);
    }
    return v >= 0;
  }

  public void forEachInterval(long vertex, IntervalSink sink) {
    int v = index.get(vertex);
    for (int at = firstTime.getInt(v); at < firstTime.getInt(v + 1); at += 2) {
      sink.interval(times.getLong(at), times.getLong(at + 1));
    }
  }

  public void forEachUnvisited(LongConsumer action) {
    for (int v = seen.nextClearBit(0); v < ids.size(); v = seen.nextClearBit(v + 1)) {
      action.accept(ids.getLong(v));
    }
  }

  /** Notes that a vertex of the sequence is not in the graph. */
  public void markMissing(long vertex) {
    forEachInterval(
        vertex, (from, until) -> note(new Fault(from, 1, vertex, "there is no vertex " + vertex)));
  }

  /** Checks the stays on a vertex against one on its neighbour. */
  public void checkBeside(long vertex, long neighbour, long from, long until) {
    int v = index.get(vertex);
    if (v < 0) {
      return;
    }
    int low = firstTime.getInt(v) / 2;
    int end = firstTime.getInt(v + 1) / 2;
    // The first stay that ends after the other begins.
    for (int high = end; low < high; ) {
      int middle = (low + high) >>> 1;
      if (times.getLong(2 * middle + 1) > from) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    if (low < end && times.getLong(2 * low) < until) {
      long own = times.getLong(2 * low);
      long earlier = own < from ? vertex : neighbour;
      note(new Fault(Math.max(own, from), 3, earlier, "it lands beside the token on " + earlier));
    }
  }

  public Fault fault() {
    return fault;
  }

  private void note(Fault found) {
    fault = fault.earlier(found);
  }
}
