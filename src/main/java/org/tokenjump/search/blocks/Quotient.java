package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.search.engine.Bits;

/**
 * The groups of an explored product as the nodes of a merged part, less those that are bypassed.
 */
final class Quotient {
  final Product product;

  /** For each group, the outside vertices that it blocks, and its node or else -1. */
  private final long[][] labels;

  private final int[] nodeOfGroup;

  /** For each node, a pair that stands for it, and its neighbours. */
  final int[] pairs;

  final int[][] edges;
  private long work;

  /** The product must have reached its target. */
  static Quotient of(Product product, boolean bypassing, Budget budget) {
    return budget.lend(1, scratch -> new Quotient(product, bypassing, budget, scratch));
  }

  private Quotient(Product product, boolean bypassing, Budget budget, Budget scratch) {
    int groups = product.groupCount();
    this.product = product;
    this.labels = new long[groups][];
    int[] firstPair = new int[groups];
    IntOpenHashSet[] adjacent = new IntOpenHashSet[groups];

    for (int pair = 0; pair < product.pairCount(); pair++) {
      if ((pair & 1023) == 1023) {
        budget.check();
      }
      int group = product.groupOf(pair);
      if (adjacent[group] == null) {
        adjacent[group] = new IntOpenHashSet(4);
        firstPair[group] = pair;
        labels[group] = product.label(pair);
        budget.reserve(32 + 8L * labels[group].length);
      }
      product.forEachNeighbour(
          pair,
          next -> {
            if (product.groupOf(next) != group && adjacent[group].add(product.groupOf(next))) {
              scratch.reserve(16);
            }
          });
    }
    IntPredicate kept = unused -> true;
    if (bypassing) {
      Bypass bypass =
          new Bypass(labels, adjacent, product.groupOf(0), product.groupOf(product.targetPair()));
      kept = group -> !bypass.removed(group);
      work = bypass.work();
    }
    int[] nodes = IntStream.range(0, groups).filter(kept).toArray();
    this.nodeOfGroup = new int[groups];
    Arrays.setAll(nodeOfGroup, group -> Math.max(-1, Arrays.binarySearch(nodes, group)));
    this.pairs = Arrays.stream(nodes).map(group -> firstPair[group]).toArray();
    this.edges = new int[nodes.length][];
    for (int node = 0; node < nodes.length; node++) {
      budget.reserve(24 + 4L * adjacent[nodes[node]].size());
      edges[node] = adjacent[nodes[node]].intStream().map(group -> nodeOfGroup[group]).toArray();
    }
  }

  long work() {
    return work + 2 * product.work() + 200L * labels.length;
  }

  boolean bypassesAny() {
    return pairs.length < labels.length;
  }

  /** Negative for a pair that is bypassed. */
  int nodeOf(int pair) {
    return nodeOfGroup[product.groupOf(pair)];
  }

  /** Whether the part may be at this pair on its way from one node to another, or to itself. */
  boolean onTheWay(int pair, int from, int to) {
    return nodeOf(pair) < 0
        ? Bits.covered(labelOf(pair), labelOf(pairs[from]), labelOf(pairs[to]))
        : nodeOf(pair) == from;
  }

  private long[] labelOf(int pair) {
    return labels[product.groupOf(pair)];
  }
}
