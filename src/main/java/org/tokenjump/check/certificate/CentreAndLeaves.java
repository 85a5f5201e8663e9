package org.tokenjump.check.certificate;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;

/**
 * Finds the least cost of all parts together. It searches the ways of the first parts, the centre,
 * and keeps for each other part the cheapest way to each of its nodes that fits in with that.
 * Conflicts between two such leaves are ignored, which can only lower the cost.
 */
final class CentreAndLeaves {
  /**
   * A way of the centre.
   *
   * @param prices for each leaf, the cost of each node that it can have reached
   * @param least the cost with each leaf's lowest price, which no way on from here is below
   */
  private record State(
      IntList centre, List<Map<Integer, BigInteger>> prices, BigInteger cost, BigInteger least) {}

  /** A part cannot be at these nodes while some edge is taken. */
  private record Obstacle(int part, BitSet nodes) {}

  private record Way(int node, BigInteger cost) {}

  private final List<CostPart.Listed> parts;
  private final int centreSize;
  private final Budget budget;
  private final int[] partOf;
  private final IdentityHashMap<CostPart.Edge, List<Obstacle>> obstacles = new IdentityHashMap<>();
  private final PriorityQueue<State> open = new PriorityQueue<>(Comparator.comparing(State::least));

  CentreAndLeaves(List<CostPart.Listed> parts, int centreSize, int layouts, Budget budget) {
    this.parts = parts;
    this.centreSize = centreSize;
    this.budget = budget;
    this.partOf = new int[layouts];
    IntStream.range(0, parts.size())
        .forEach(
            part -> parts.get(part).inside().stream().forEach(layout -> partOf[layout] = part));
  }

  /** Returns the least cost, or the wanted one if that is lower. */
  BigInteger leastUpTo(BigInteger wanted) {
    IntList first =
        IntArrayList.toList(parts.stream().limit(centreSize).mapToInt(part -> (int) part.start()));
    BigInteger offsets =
        parts.stream().map(CostPart::offset).reduce(BigInteger.ZERO, BigInteger::add);
    List<Map<Integer, BigInteger>> prices =
        parts.stream()
            .skip(centreSize)
            .map(leaf -> spread(leaf, List.of(new Way((int) leaf.start(), BigInteger.ZERO)), first))
            .toList();
    open.add(new State(first, prices, offsets, offsets));
    Map<IntList, List<State>> expanded = new HashMap<>();
    BigInteger least = wanted;
    for (State state = open.poll();
        state != null && state.least.compareTo(least) < 0;
        state = open.poll()) {
      budget.check();
      State own = state;
      List<State> rivals = expanded.computeIfAbsent(own.centre, unused -> new ArrayList<>(1));
      if (rivals.stream().noneMatch(rival -> isNoDearer(rival, own))) {
        rivals.add(own);
        least = least.min(costOfEnding(own).orElse(least));
        IntStream.range(0, centreSize)
            .forEach(
                part ->
                    parts
                        .get(part)
                        .edges(own.centre.getInt(part))
                        .forEach(edge -> take(own, part, edge)));
      }
    }
    return least;
  }

  private Optional<BigInteger> costOfEnding(State state) {
    BigInteger cost = state.cost;
    for (int part = 0; part < parts.size(); part++) {
      int target = (int) parts.get(part).target();
      BigInteger own =
          part >= centreSize
              ? state.prices.get(part - centreSize).get(target)
              : state.centre.getInt(part) == target ? BigInteger.ZERO : null;
      if (own == null) {
        return Optional.empty();
      }
      cost = cost.add(own);
    }
    return Optional.of(cost);
  }

  /**
   * Whether the first way is at least as cheap, for every choice of nodes that the second allows
   * the leaves.
   */
  private boolean isNoDearer(State first, State second) {
    BigInteger worst = first.cost;
    for (int leaf = 0; leaf < first.prices.size(); leaf++) {
      Map<Integer, BigInteger> own = first.prices.get(leaf);
      Map<Integer, BigInteger> others = second.prices.get(leaf);
      if (!own.equals(others)) {
        if (!own.keySet().containsAll(others.keySet())) {
          return false;
        }
        worst =
            worst.add(
                others.entrySet().stream()
                    .map(
                        price -> requireNonNull(own.get(price.getKey())).subtract(price.getValue()))
                    .max(BigInteger::compareTo)
                    .orElseThrow());
      }
    }
    return worst.compareTo(second.cost) <= 0;
  }

  private void take(State state, int part, CostPart.Edge edge) {
    if (!fits(edge, state.centre)) {
      return;
    }
    IntList centre = new IntArrayList(state.centre);
    centre.set(part, (int) edge.head());
    List<Map<Integer, BigInteger>> prices = new ArrayList<>(state.prices);
    BigInteger least = state.least.add(edge.cost());
    long bytes = 200 + 4L * parts.size();
    for (Obstacle leaf : obstaclesOf(edge)) {
      if (leaf.part >= centreSize) {
        Map<Integer, BigInteger> before = prices.get(leaf.part - centreSize);
        List<Way> clear =
            before.entrySet().stream()
                .filter(price -> !leaf.nodes.get(price.getKey()))
                .map(price -> new Way(price.getKey(), price.getValue()))
                .toList();
        if (clear.isEmpty()) {
          return;
        }
        Map<Integer, BigInteger> after = spread(parts.get(leaf.part), clear, centre);
        prices.set(leaf.part - centreSize, after);
        least =
            least.add(Collections.min(after.values())).subtract(Collections.min(before.values()));
        bytes += 64L * (1 + after.size());
      }
    }
    budget.reserve(bytes);
    open.add(new State(centre, prices, state.cost.add(edge.cost()), least));
  }

  /** Returns the cheapest ways of a leaf that go on from these while the centre stands still. */
  private Map<Integer, BigInteger> spread(CostPart leaf, List<Way> first, IntList centre) {
    Map<Integer, BigInteger> prices = new HashMap<>();
    PriorityQueue<Way> ways = new PriorityQueue<>(Comparator.comparing(Way::cost));
    ways.addAll(first);
    for (Way way = ways.poll(); way != null; way = ways.poll()) {
      if (prices.putIfAbsent(way.node, way.cost) == null) {
        for (CostPart.Edge edge : leaf.edges(way.node)) {
          if (!prices.containsKey((int) edge.head()) && fits(edge, centre)) {
            ways.add(new Way((int) edge.head(), way.cost.add(edge.cost())));
          }
        }
      }
    }
    return prices;
  }

  private boolean fits(CostPart.Edge edge, IntList centre) {
    for (Obstacle obstacle : obstaclesOf(edge)) {
      if (obstacle.part < centreSize && obstacle.nodes.get(centre.getInt(obstacle.part))) {
        return false;
      }
    }
    return true;
  }

  /**
   * An edge needs the labels of both its nodes. So a leaf that the edge frees, or shuts out of a
   * node, is among these.
   */
  private List<Obstacle> obstaclesOf(CostPart.Edge edge) {
    return obstacles.computeIfAbsent(
        edge,
        unused ->
            edge.need()
                .intStream()
                .map(layout -> partOf[layout])
                .distinct()
                .mapToObj(
                    part -> {
                      List<CostPart.Node> nodes = parts.get(part).nodes();
                      return new Obstacle(
                          part,
                          ClosedSets.bitsOf(
                              IntStream.range(0, nodes.size())
                                  .filter(
                                      node -> CostPart.meet(nodes.get(node).held(), edge.need()))
                                  .toArray()));
                    })
                .toList());
  }
}
