package org.tokenjump.search.blocks;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tokenjump.search.blocks.CostGraph.Edge;

/** The cheapest way for a leaf to have come to each of its nodes, along one path of the centre. */
final class Prices {
  /**
   * A way of the leaf, by its last edge.
   *
   * @param time how many edges the centre had taken before that
   */
  record Way(int node, BigInteger cost, @Nullable Way earlier, @Nullable Edge last, int time) {}

  /** This has null for a node that is out of reach. */
  private final @Nullable Way[] ways;

  private final BigInteger least;

  private Prices(@Nullable Way[] ways) {
    this.ways = ways;
    this.least =
        Arrays.stream(ways)
            .filter(Objects::nonNull)
            .map(Way::cost)
            .min(BigInteger::compareTo)
            .orElseThrow();
  }

  static Prices atStart(CostGraph leaf, Predicate<Edge> allowed) {
    return spread(leaf, List.of(new Way(leaf.start(), BigInteger.ZERO, null, null, 0)), allowed, 0);
  }

  /**
   * Returns the prices once the centre has taken another edge, or null if the leaf cannot get out
   * of its way.
   */
  @Nullable Prices after(CostGraph leaf, IntPredicate inTheWay, Predicate<Edge> allowed, int time) {
    List<Way> clear =
        Arrays.stream(ways).filter(way -> way != null && !inTheWay.test(way.node)).toList();
    return clear.isEmpty() ? null : spread(leaf, clear, allowed, time);
  }

  private static Prices spread(CostGraph leaf, List<Way> first, Predicate<Edge> allowed, int time) {
    @Nullable Way[] ways = new Way[leaf.size()];
    PriorityQueue<Way> open =
        new PriorityQueue<>(Comparator.comparing(Way::cost).thenComparingInt(Way::time));
    open.addAll(first);
    while (!open.isEmpty()) {
      Way way = open.remove();
      if (ways[way.node] == null) {
        ways[way.node] = way;
        for (Edge edge : leaf.edges().get(way.node)) {
          if (ways[edge.head()] == null && allowed.test(edge)) {
            open.add(new Way(edge.head(), way.cost.add(edge.cost()), way, edge, time));
          }
        }
      }
    }
    return new Prices(ways);
  }

  @Nullable Way wayTo(int node) {
    return ways[node];
  }

  BigInteger least() {
    return least;
  }

  /**
   * Returns the most that a node costs here beyond its other price, or null if just the others
   * reach one.
   */
  @Nullable BigInteger mostAbove(Prices others) {
    BigInteger most = null;
    for (int node = 0; node < ways.length; node++) {
      Way own = ways[node];
      Way other = others.ways[node];
      if (other != null) {
        if (own == null) {
          return null;
        }
        BigInteger above = own.cost.subtract(other.cost);
        most = most == null ? above : most.max(above);
      }
    }
    return most;
  }
}
