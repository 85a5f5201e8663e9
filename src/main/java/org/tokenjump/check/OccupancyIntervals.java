package org.tokenjump.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.LongConsumer;
import org.tokenjump.model.Buckets;
import org.tokenjump.model.IdIndex;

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

  /** Receives a stay on a vertex, for one of its neighbours. */
  public interface StaySink {
    void stay(long neighbour, long vertex, long from, long until);
  }

  private final IdIndex index = new IdIndex(0);
  private final Buckets events = new Buckets();
  private final LongArrayList target = new LongArrayList();

  /** The stays of the i-th vertex are the pairs in {@code times} from {@code firstTime[i]}. */
  private final IntArrayList firstTime = IntArrayList.of(0);

  private final LongArrayList times = new LongArrayList();

  /** Whether each vertex is in the graph, at its number plus one. */
  private boolean[] seen = {};

  private Fault fault = Fault.NONE;

  /**
   * The code of an event. A move counts from 1, and the start arrives by move 0. Arriving sorts
   * first.
   */
  public static long event(long move, boolean leaves) {
    return 2 * move + (leaves ? 1 : 0);
  }

  public void add(long vertex, long event) {
    events.add(index.add(vertex), event);
  }

  public void addTarget(long vertex) {
    target.add(vertex);
  }

  /** Turns the events into stays, once all are added. */
  public void settle() {
    Buckets.Sorted sorted = events.sorted(index.size());
    int[] targets = index.numbersOf(target.toLongArray(), 1);
    BitSet isTarget = new BitSet();
    BitSet isHeld = new BitSet();
    Arrays.stream(targets).filter(v -> v >= 0).forEach(isTarget::set);
    seen = new boolean[index.size() + 1];
    for (int v = 0; v < index.size(); v++) {
      long vertex = index.idAt(v);
      boolean occupied = false;
      for (int at = sorted.begin(v); at < sorted.begin(v + 1); at++) {
        long move = sorted.at(at) / 2;
        boolean leaves = sorted.at(at) % 2 == 1;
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
        isHeld.set(v);
        if (!isTarget.get(v)) {
          note(new Fault(NEVER, 1, vertex, "a token on " + vertex + ", which the target lacks"));
        }
      }
      firstTime.add(times.size());
    }
    for (int i = 0; i < targets.length; i++) {
      if (targets[i] < 0 || !isHeld.get(targets[i])) {
        note(
            new Fault(
                NEVER, 0, target.getLong(i), "no token on target vertex " + target.getLong(i)));
      }
    }
  }

  /**
   * Takes rows of a vertex and a neighbour. Notes that the vertex exists, and passes its stays on.
   * An edge need only come from one of its ends.
   */
  public void visit(long[] edges, StaySink sink) {
    int[] numbers = index.numbersOf(edges, 2);
    for (int v : numbers) {
      seen[v + 1] = true;
    }
    IntList rows = IdIndex.edgesOfNumbered(edges, numbers);
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.getInt(i);
      for (int at = firstTime.getInt(numbers[row]);
          at < firstTime.getInt(numbers[row] + 1);
          at += 2) {
        sink.stay(edges[2 * row + 1], edges[2 * row], times.getLong(at), times.getLong(at + 1));
      }
    }
  }

  public void forEachUnvisited(LongConsumer action) {
    for (int v = 0; v < index.size(); v++) {
      if (!seen[v + 1]) {
        action.accept(index.idAt(v));
      }
    }
  }

  /**
   * Checks rows as a {@link StaySink} gets them, against the stays on their first vertex. One whose
   * two vertices are the same says that this is not in the graph.
   */
  public void hear(long[] rows) {
    int[] numbers = index.numbersOf(rows, 4);
    for (int row = 0, i = 0; row < numbers.length; row++, i += 4) {
      if (numbers[row] >= 0 && rows[i] == rows[i + 1]) {
        markMissing(numbers[row]);
      } else if (numbers[row] >= 0) {
        checkBeside(numbers[row], rows[i + 1], rows[i + 2], rows[i + 3]);
      }
    }
  }

  private void markMissing(int v) {
    for (int at = firstTime.getInt(v); at < firstTime.getInt(v + 1); at += 2) {
      note(new Fault(times.getLong(at), 1, index.idAt(v), "there is no vertex " + index.idAt(v)));
    }
  }

  /** Checks the stays on a vertex against one on its neighbour. */
  private void checkBeside(int v, long neighbour, long from, long until) {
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
      long earlier = own < from ? index.idAt(v) : neighbour;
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
