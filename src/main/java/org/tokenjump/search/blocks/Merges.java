package org.tokenjump.search.blocks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;

/**
 * The parts of a contraction that are not merged yet, and the pairs of neighbours among them. Each
 * pair is tried once, and is then rated or put off.
 *
 * @param <P> what is known of a part
 */
final class Merges<P> {
  /** Its colour breaks ties without regard to vertex numbers. */
  static final class Open<P> {
    final P part;
    final long colour;
    final Set<Open<P>> neighbours = new LinkedHashSet<>();

    private Open(P part, long colour) {
      this.part = part;
      this.colour = colour;
    }
  }

  record Pair<P>(Open<P> left, Open<P> right) {
    long colour() {
      return left.colour + right.colour;
    }
  }

  record Rated<P>(Pair<P> pair, double cost, long tieBreak) {}

  private final Set<Open<P>> open = new LinkedHashSet<>();
  private final Deque<Pair<P>> untried = new ArrayDeque<>();
  private final List<Pair<P>> putOff = new ArrayList<>();
  private final PriorityQueue<Rated<P>> rated =
      new PriorityQueue<>(
          Comparator.<Rated<P>>comparingDouble(Rated::cost)
              .thenComparingLong(Rated::tieBreak)
              .thenComparingLong(each -> each.pair().colour()));

  /** Begins with a part for each block. */
  Merges(Blocks blocks, Function<Part, P> describe, Budget budget) {
    budget.reserve(400L * blocks.graph().vertexCount() + 64 * blocks.graph().edgeCount());
    long[] colours = VertexColours.of(blocks.instance());
    int[] start = blocks.byBlock(blocks.instance().start());
    int[] target = blocks.byBlock(blocks.instance().target());
    List<Open<P>> leaves = new ArrayList<>();
    for (int i = 0; i < blocks.count(); i++) {
      budget.check();
      int[] members = blocks.members(i);
      Part block = Part.ofBlock(blocks, members, start[i], target[i]);
      Open<P> leaf =
          new Open<>(
              describe.apply(block), Arrays.stream(members).mapToLong(v -> colours[v]).sum());
      for (int vertex : block.boundary.border().outside()) {
        if (blocks.blockOf(vertex) < i) {
          link(leaves.get(blocks.blockOf(vertex)), leaf);
        }
      }
      leaves.add(leaf);
    }
    open.addAll(leaves);
  }

  static long setUpWork(Blocks blocks) {
    return 200L * (blocks.graph().vertexCount() + blocks.graph().edgeCount());
  }

  Collection<Open<P>> open() {
    return open;
  }

  @Nullable Pair<P> nextUntried() {
    while (!untried.isEmpty() && !isOpen(untried.peekFirst())) {
      untried.removeFirst();
    }
    return untried.pollFirst();
  }

  void rate(Rated<P> trial) {
    rated.add(trial);
  }

  /** Takes out the cheapest pair that has been rated. */
  @Nullable Rated<P> cheapest() {
    while (!rated.isEmpty() && !isOpen(rated.peek().pair())) {
      rated.remove();
    }
    return rated.poll();
  }

  void putOff(Pair<P> pair) {
    putOff.add(pair);
  }

  /** Has the pairs that were put off tried again. Returns false if there are none. */
  boolean retry() {
    putOff.stream().filter(this::isOpen).forEach(untried::add);
    putOff.clear();
    return !untried.isEmpty();
  }

  void merge(Pair<P> pair, P union) {
    Open<P> merged = new Open<>(union, pair.colour());
    List<Open<P>> halves = List.of(pair.left(), pair.right());
    halves.forEach(open::remove);
    for (Open<P> half : halves) {
      for (Open<P> neighbour : half.neighbours) {
        if (open.contains(neighbour)) {
          neighbour.neighbours.remove(half);
          link(merged, neighbour);
        }
      }
    }
    open.add(merged);
  }

  private void link(Open<P> first, Open<P> second) {
    if (first.neighbours.add(second)) {
      second.neighbours.add(first);
      untried.add(
          first.colour <= second.colour ? new Pair<>(first, second) : new Pair<>(second, first));
    }
  }

  private boolean isOpen(Pair<P> pair) {
    return open.contains(pair.left()) && open.contains(pair.right());
  }
}
