package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Bits;

/**
 * The compatible pairs of nodes of two parts that the start pair reaches, one side moving at a
 * time. Pairs that reach each other without changing their label form a group.
 */
final class Product {
  private static final int PAIR_BYTES = 64;

  final Part left;
  final Part right;

  private final Budget budget;
  private final int[] outside;
  private final long[][] leftBlocksInRight;
  private final long[][] rightOccupies;
  private final long[][] leftBlocks;
  private final long[][] rightBlocks;
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final IntArrayList leftNodes = new IntArrayList();
  private final IntArrayList rightNodes = new IntArrayList();

  /** A union-find forest while exploring, and then each pair's group. */
  private final IntArrayList group = new IntArrayList();

  private int groupCount;
  private long work;

  Product(Part left, Part right, Budget budget) {
    this.left = left;
    this.right = right;
    this.budget = budget;
    Part.Boundary a = left.boundary;
    Part.Boundary b = right.boundary;
    int[] contested = a.border().outsideWithin(b.border());
    outside = a.border().outsideWith(b.border());
    budget.reserve((left.size() + right.size()) * (48L + (outside.length + contested.length) / 8));
    leftBlocksInRight = project(a.blocked(), a.border().outside(), contested);
    rightOccupies = project(b.occupied(), b.border().inside(), contested);
    leftBlocks = project(a.blocked(), a.border().outside(), outside);
    rightBlocks = project(b.blocked(), b.border().outside(), outside);
    numbers.defaultReturnValue(-1);
  }

  /** Explores, and groups the pairs. False if there are more pairs than the cap. */
  boolean explore(int cap) {
    number(left.start, right.start);
    for (int pair = 0; pair < pairCount(); pair++) {
      if (pairCount() > cap) {
        return false;
      }
      if ((pair & 1023) == 1023) {
        budget.check();
      }
      int a = leftNode(pair);
      int b = rightNode(pair);
      for (int next : left.edges[a]) {
        visit(pair, next, b);
      }
      for (int next : right.edges[b]) {
        visit(pair, a, next);
      }
    }
    // A root is the first pair of its group, so every parent is renamed before its children.
    for (int pair = 0; pair < pairCount(); pair++) {
      int parent = group.getInt(pair);
      group.set(pair, parent == pair ? groupCount++ : group.getInt(parent));
    }
    return true;
  }

  int pairCount() {
    return leftNodes.size();
  }

  int groupCount() {
    return groupCount;
  }

  long work() {
    return work;
  }

  int leftNode(int pair) {
    return leftNodes.getInt(pair);
  }

  int rightNode(int pair) {
    return rightNodes.getInt(pair);
  }

  int groupOf(int pair) {
    return group.getInt(pair);
  }

  /** Negative if the target is out of reach. The start pair is pair 0. */
  int targetPair() {
    return numbers.get(key(left.target, right.target));
  }

  void forEachNeighbour(int pair, IntConsumer action) {
    int a = leftNode(pair);
    int b = rightNode(pair);
    for (int next : left.edges[a]) {
      if (compatible(next, b)) {
        action.accept(numbers.get(key(next, b)));
      }
    }
    for (int next : right.edges[b]) {
      if (compatible(a, next)) {
        action.accept(numbers.get(key(a, next)));
      }
    }
  }

  /** The outside vertices that a pair blocks. */
  long[] label(int pair) {
    return Bits.union(leftBlocks[leftNode(pair)], rightBlocks[rightNode(pair)]);
  }

  /** The boundary of a merged part whose nodes are these pairs. */
  Part.Boundary boundary(Graph graph, int[] pairs) {
    Border border = left.boundary.border().with(right.boundary.border(), graph);
    int[] inside = border.inside();
    long[][] leftOccupies =
        project(left.boundary.occupied(), left.boundary.border().inside(), inside);
    long[][] rightHolds =
        project(right.boundary.occupied(), right.boundary.border().inside(), inside);
    int[][] occupied = new int[pairs.length][];
    int[][] blocked = new int[pairs.length][];
    for (int node = 0; node < pairs.length; node++) {
      int pair = pairs[node];
      occupied[node] =
          Bits.members(Bits.union(leftOccupies[leftNode(pair)], rightHolds[rightNode(pair)]));
      blocked[node] = Bits.members(label(pair));
      budget.reserve(48 + 4L * (occupied[node].length + blocked[node].length));
    }
    return new Part.Boundary(border, occupied, blocked);
  }

  private void visit(int from, int a, int b) {
    work += 4;
    if (!compatible(a, b)) {
      return;
    }
    work += 16;
    int to = number(a, b);
    if (to > from && sameLabel(from, a, b)) {
      int first = root(from);
      int second = root(to);
      group.set(Math.max(first, second), Math.min(first, second));
    }
  }

  private int number(int a, int b) {
    int known = numbers.putIfAbsent(key(a, b), pairCount());
    if (known >= 0) {
      return known;
    }
    budget.reserve(PAIR_BYTES);
    group.add(pairCount());
    leftNodes.add(a);
    rightNodes.add(b);
    return pairCount() - 1;
  }

  private int root(int pair) {
    int at = pair;
    while (group.getInt(at) != at) {
      group.set(at, group.getInt(group.getInt(at)));
      at = group.getInt(at);
    }
    return at;
  }

  private boolean compatible(int a, int b) {
    long[] blocks = leftBlocksInRight[a];
    long[] occupies = rightOccupies[b];
    for (int w = 0; w < blocks.length; w++) {
      if ((blocks[w] & occupies[w]) != 0) {
        return false;
      }
    }
    return true;
  }

  private boolean sameLabel(int pair, int a, int b) {
    long[] oldLeft = leftBlocks[leftNode(pair)];
    long[] oldRight = rightBlocks[rightNode(pair)];
    for (int w = 0; w < oldLeft.length; w++) {
      if ((oldLeft[w] | oldRight[w]) != (leftBlocks[a][w] | rightBlocks[b][w])) {
        return false;
      }
    }
    return true;
  }

  /** Turns lists of positions in one vertex array into bitsets over another. */
  private long[][] project(int[][] lists, int[] from, int[] onto) {
    int[] position = Arrays.stream(from).map(v -> Arrays.binarySearch(onto, v)).toArray();
    long[][] sets = new long[lists.length][Bits.words(onto.length)];
    work += 200 + 24L * from.length;
    for (int node = 0; node < lists.length; node++) {
      work += 8 + lists[node].length;
      for (int index : lists[node]) {
        if (position[index] >= 0) {
          Bits.set(sets[node], position[index]);
        }
      }
    }
    return sets;
  }

  static long key(int a, int b) {
    return ((long) a << 32) | b;
  }
}
