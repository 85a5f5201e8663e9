package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.search.blocks.CostGraph.Edge;

/**
 * Finds the cheapest way for all parts of a {@link Star} together. It searches the paths of the
 * centre alone, and carries along the prices of each leaf, so the leaves' states never multiply:
 * decoupled search (Gnad and Hoffmann, doi:10.1016/j.artint.2017.12.004). The instance must be YES.
 */
final class StarSearch {
  /**
   * A path of the centre.
   *
   * @param cost that of the centre's edges, with the offsets of all parts
   * @param least that with each leaf's least price, which no way on from here is below
   */
  private record State(
      int[] centre,
      Prices[] leaves,
      BigInteger cost,
      BigInteger least,
      int time,
      @Nullable State parent,
      Star.@Nullable Leg last) {}

  private final Star star;
  private final Budget budget;
  private final PriorityQueue<State> open = new PriorityQueue<>(Comparator.comparing(State::least));
  private final Map<IntList, List<State>> expanded = new HashMap<>();
  private @Nullable State best;
  private BigInteger bestLength = BigInteger.ZERO;
  private BigInteger bound = BigInteger.ZERO;
  private long work;

  StarSearch(Star star, Budget budget) {
    this.star = star;
    this.budget = budget;
    int[] centre =
        star.parts().stream().limit(star.centreSize()).mapToInt(CostGraph::start).toArray();
    Prices[] leaves =
        IntStream.range(centre.length, star.parts().size())
            .mapToObj(
                leaf ->
                    Prices.atStart(
                        star.parts().get(leaf), edge -> star.centreAllows(leaf, edge, centre)))
            .toArray(Prices[]::new);
    BigInteger offsets =
        star.parts().stream().map(CostGraph::offset).reduce(BigInteger.ZERO, BigInteger::add);
    open.add(new State(centre, leaves, offsets, offsets, 0, null, null));
  }

  /** No sequence is shorter. At the end it is the length of the one found. */
  BigInteger bound() {
    return bound;
  }

  Star star() {
    return star;
  }

  long work() {
    return work;
  }

  /** Does a little work, and returns the cheapest way once it is proven. */
  @Nullable List<Star.Leg> step() {
    State state = open.poll();
    if (best != null && (state == null || state.least.compareTo(bestLength) >= 0)) {
      bound = bestLength;
      return legsOf(best);
    }
    if (state == null) {
      throw new IllegalStateException("the parts of a YES do not reach their targets");
    }
    bound = state.least;
    work += 200;
    List<State> rivals =
        expanded.computeIfAbsent(IntArrayList.wrap(state.centre), unused -> new ArrayList<>(1));
    if (rivals.stream().noneMatch(rival -> dominates(rival, state))) {
      rivals.add(state);
      finishFrom(state);
      for (int part = 0; part < state.centre.length; part++) {
        for (Edge edge : star.parts().get(part).edges().get(state.centre[part])) {
          work += 100;
          if (star.centreAllows(part, edge, state.centre)) {
            take(state, part, edge);
          }
        }
      }
    }
    return null;
  }

  /** Whether every choice of nodes for the leaves is at least as cheap after the first path. */
  private boolean dominates(State first, State second) {
    BigInteger worst = first.cost;
    for (int leaf = 0; leaf < first.leaves.length; leaf++) {
      work += 4;
      if (first.leaves[leaf] != second.leaves[leaf]) {
        work += 40;
        BigInteger above = first.leaves[leaf].mostAbove(second.leaves[leaf]);
        if (above == null) {
          return false;
        }
        worst = worst.add(above);
      }
    }
    return worst.compareTo(second.cost) <= 0;
  }

  private void take(State state, int part, Edge edge) {
    int[] centre = state.centre.clone();
    centre[part] = edge.head();
    Prices[] leaves = state.leaves.clone();
    BigInteger least = state.least.add(edge.cost());
    long bytes = 300 + 4L * star.parts().size();
    for (Map.Entry<Integer, IntPredicate> beside : star.leavesBeside(part, edge).entrySet()) {
      int leaf = beside.getKey();
      CostGraph graph = star.parts().get(leaf);
      Prices before = leaves[leaf - centre.length];
      Prices after =
          before.after(
              graph,
              beside.getValue(),
              own -> star.centreAllows(leaf, own, centre),
              state.time + 1);
      work += 300L * graph.size();
      if (after == null) {
        return;
      }
      leaves[leaf - centre.length] = after;
      least = least.add(after.least()).subtract(before.least());
      bytes += 48 + 64L * graph.size();
    }
    budget.reserve(bytes);
    open.add(
        new State(
            centre,
            leaves,
            state.cost.add(edge.cost()),
            least,
            state.time + 1,
            state,
            new Star.Leg(star.parts().get(part), edge)));
  }

  private void finishFrom(State state) {
    BigInteger length = state.cost;
    for (int part = 0; part < star.parts().size(); part++) {
      Prices.Way way = part < state.centre.length ? null : lastWay(state, part);
      if (way == null
          && (part >= state.centre.length
              || state.centre[part] != star.parts().get(part).target())) {
        return;
      }
      length = way == null ? length : length.add(way.cost());
    }
    if (best == null || length.compareTo(bestLength) < 0) {
      best = state;
      bestLength = length;
    }
  }

  private Prices.@Nullable Way lastWay(State state, int leaf) {
    return state.leaves[leaf - state.centre.length].wayTo(star.parts().get(leaf).target());
  }

  /** Lists the edges from the last to the first, and then turns them round. */
  private List<Star.Leg> legsOf(State end) {
    List<List<Star.Leg>> byTime =
        Stream.<List<Star.Leg>>generate(ArrayList::new).limit(end.time + 1L).toList();
    for (int leaf = star.centreSize(); leaf < star.parts().size(); leaf++) {
      for (Prices.Way way = lastWay(end, leaf);
          way != null && way.last() != null;
          way = way.earlier()) {
        byTime.get(end.time - way.time()).add(new Star.Leg(star.parts().get(leaf), way.last()));
      }
    }
    for (State state = end; state != null && state.last != null; state = state.parent) {
      byTime.get(end.time - state.time).add(state.last);
    }
    List<Star.Leg> legs =
        byTime.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
    Collections.reverse(legs);
    return legs;
  }
}
