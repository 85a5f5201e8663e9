package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongUnaryOperator;

/**
 * Some blocks, as a graph with costs. Whatever the other blocks do meanwhile, some way from the
 * start to the target fits in with that, and costs with the offset no more than the moves that
 * these blocks really make. All sets are of layouts.
 */
sealed interface CostPart {
  /** Moves that are made while the other parts stand still, and hold nothing of the need. */
  record Edge(long head, IntSet need, BigInteger cost) {}

  BitSet inside();

  long size();

  long start();

  long target();

  BigInteger offset();

  /** Returns what the other parts cannot hold while this one waits at a node. */
  IntSet label(long node);

  List<Edge> edges(long node);

  /** A node has the layouts that it holds, and its label is all that is beside them. */
  record Node(IntSet held, IntSet label, List<Edge> edges) {}

  /** A part whose nodes are listed. */
  record Listed(
      @Override BitSet inside,
      List<Node> nodes,
      @Override long start,
      @Override long target,
      @Override BigInteger offset)
      implements CostPart {
    @Override
    public long size() {
      return nodes.size();
    }

    @Override
    public IntSet label(long node) {
      return nodes.get((int) node).label;
    }

    @Override
    public List<Edge> edges(long node) {
      return nodes.get((int) node).edges;
    }
  }

  /**
   * Two parts together. A node is a pair, and one side takes an edge if the other holds nothing of
   * its need.
   */
  record Pairs(Listed left, Listed right, @Override BitSet inside) implements CostPart {
    @Override
    public long size() {
      return left.size() * right.size();
    }

    @Override
    public long start() {
      return left.start * right.size() + right.start;
    }

    @Override
    public long target() {
      return left.target * right.size() + right.target;
    }

    @Override
    public BigInteger offset() {
      return left.offset.add(right.offset);
    }

    @Override
    public IntSet label(long node) {
      return outside(left.label(node / right.size()), right.label(node % right.size()));
    }

    @Override
    public List<Edge> edges(long node) {
      long first = node / right.size();
      long second = node % right.size();
      List<Edge> edges = new ArrayList<>();
      add(
          left.edges(first),
          right.nodes.get((int) second),
          head -> head * right.size() + second,
          edges);
      add(
          right.edges(second),
          left.nodes.get((int) first),
          head -> first * right.size() + head,
          edges);
      return edges;
    }

    private void add(List<Edge> own, Node waiting, LongUnaryOperator pair, List<Edge> edges) {
      for (Edge edge : own) {
        if (!meet(edge.need, waiting.held)) {
          edges.add(
              new Edge(pair.applyAsLong(edge.head), outside(edge.need, waiting.label), edge.cost));
        }
      }
    }

    private IntSet outside(IntSet first, IntSet second) {
      IntSet union = new IntOpenHashSet(first.size() + second.size());
      IntConsumer addOutside =
          layout -> {
            if (!inside.get(layout)) {
              union.add(layout);
            }
          };
      first.forEach(addOutside);
      second.forEach(addOutside);
      return union;
    }
  }

  static boolean meet(IntSet first, IntSet second) {
    for (IntIterator layouts = first.iterator(); layouts.hasNext(); ) {
      if (second.contains(layouts.nextInt())) {
        return true;
      }
    }
    return false;
  }
}
