package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.tokenjump.search.blocks.CostGraph.Edge;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.independence.Effort;

/**
 * Keeps only the nodes where a part may have to wait. An edge is <i>idle</i> if its head still
 * blocks all that it needs, since it can then be put off until the part next acts. So from each
 * kept node, a search follows idle edges up to the first that frees something, and that one's head
 * is kept. It is not kept if it is as cheap to stop at another node, and to get here by idle edges
 * later.
 */
final class Postponing {
  /** In the order in which they win a tie. */
  private enum Leg {
    AFTER_STOP,
    BEFORE_STOP,
    STOP
  }

  private record Trip(
      int node, long[] need, BigInteger cost, Leg leg, @Nullable Trip parent, @Nullable Edge last)
      implements Comparable<Trip> {
    @Override
    public int compareTo(Trip other) {
      int order = cost.compareTo(other.cost);
      order = order != 0 ? order : leg.compareTo(other.leg);
      return order != 0 ? order : Bits.count(need) - Bits.count(other.need);
    }

    List<Edge> edges() {
      List<Edge> edges = new ArrayList<>();
      for (Trip trip = this; trip != null && trip.last != null; trip = trip.parent) {
        edges.add(trip.last);
      }
      Collections.reverse(edges);
      return edges;
    }
  }

  /** The needs with which the present search has reached a node, as a list. */
  private record Settled(long[] need, @Nullable Settled earlier) {}

  /**
   * Hears that the source may be at a node, and have paid so much more, while the result waits at
   * one of its own.
   */
  interface Waits {
    void note(int node, int kept, BigInteger more);
  }

  private final CostGraph source;
  private final Waits waits;
  private final Effort effort;
  private final int[] numbers;
  private final IntArrayList kept = new IntArrayList();
  private final @Nullable Settled[] settled;
  private final PriorityQueue<Trip> open = new PriorityQueue<>();

  private Postponing(CostGraph source, Waits waits, Effort effort) {
    this.source = source;
    this.waits = waits;
    this.effort = effort;
    this.numbers = new int[source.size()];
    this.settled = new Settled[source.size()];
    Arrays.fill(numbers, -1);
  }

  static CostGraph of(CostGraph source, Effort effort) throws Effort.Spent {
    return of(source, (node, kept, more) -> {}, effort);
  }

  static CostGraph of(CostGraph source, Waits waits, Effort effort) throws Effort.Spent {
    Postponing search = new Postponing(source, waits, effort);
    List<List<Edge>> edges = new ArrayList<>();
    search.keep(source.start());
    while (edges.size() < search.kept.size()) {
      edges.add(search.stopsFrom(search.kept.getInt(edges.size())));
    }
    return new CostGraph(
        source.border(),
        search.kept.intStream().mapToObj(source.nodes()::get).toList(),
        edges,
        0,
        search.numbers[source.target()],
        source.offset(),
        new CostGraph.OfPaths(List.of(source)));
  }

  private List<Edge> stopsFrom(int first) throws Effort.Spent {
    List<Edge> stops = new ArrayList<>();
    IntArrayList reached = new IntArrayList();
    open.add(new Trip(first, source.label(first), BigInteger.ZERO, Leg.BEFORE_STOP, null, null));
    while (!open.isEmpty()) {
      Trip trip = open.remove();
      effort.spend(60);
      if (!isBeaten(trip.node, trip.need)) {
        settled[trip.node] = new Settled(trip.need, settled[trip.node]);
        reached.add(trip.node);
        if (trip.leg == Leg.STOP) {
          List<Edge> way = trip.edges();
          effort.spend(10L * way.size());
          effort.hold(400 + 8L * way.size());
          stops.add(new Edge(keep(trip.node), trip.need, trip.cost, way));
        } else if (trip.leg == Leg.BEFORE_STOP) {
          waits.note(trip.node, numbers[first], trip.cost);
        }
        effort.spend(10L * source.edges().get(trip.node).size());
        extend(trip);
      }
    }
    reached.forEach(node -> settled[node] = null);
    return stops;
  }

  private void extend(Trip trip) {
    for (Edge edge : source.edges().get(trip.node)) {
      boolean isIdle = Bits.within(edge.need(), source.label(edge.head()));
      if (trip.leg == Leg.BEFORE_STOP) {
        // So far the path needs only its node's label, and the edge needs that too.
        offer(
            trip,
            edge,
            edge.need(),
            isIdle && edge.head() != source.target() ? Leg.BEFORE_STOP : Leg.STOP);
      } else if (isIdle) {
        offer(trip, edge, Bits.union(trip.need, edge.need()), Leg.AFTER_STOP);
      }
    }
  }

  private void offer(Trip trip, Edge edge, long[] need, Leg leg) {
    if (!isBeaten(edge.head(), need)) {
      open.add(new Trip(edge.head(), need, trip.cost.add(edge.cost()), leg, trip, edge));
    }
  }

  private boolean isBeaten(int node, long[] need) {
    for (Settled known = settled[node]; known != null; known = known.earlier) {
      if (Bits.within(known.need, need)) {
        return true;
      }
    }
    return false;
  }

  private int keep(int node) {
    if (numbers[node] < 0) {
      numbers[node] = kept.size();
      kept.add(node);
    }
    return numbers[node];
  }
}
