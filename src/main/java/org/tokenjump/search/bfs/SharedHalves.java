package org.tokenjump.search.bfs;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Bits;

/**
 * Tree compression, after Laarman, van de Pol and Weber (2011). The bitset is halved again and
 * again, down to leaves of one word. Each leaf, and each pair of halves, is stored once and known
 * by its number. The key is the topmost pair. A move changes two leaves and what lies above them.
 *
 * <p>The tree lies in an array as a heap does: the two halves are at 2 and 3.
 */
final class SharedHalves implements StateCode {

  private final NodeTable nodes;
  private final int leaves;

  /** The bit of each vertex in the leaves, end to end, and the vertex of each bit. */
  private final int[] bitOf;

  private final int[] vertexOf;

  SharedHalves(Graph graph, Budget budget) {
    int n = graph.vertexCount();
    this.leaves = Math.max(2, HashCommon.nextPowerOfTwo(Bits.words(n)));
    budget.reserve(8L * n + 4L * Long.SIZE * leaves);
    this.nodes = new NodeTable(budget);
    this.bitOf = new int[n];
    this.vertexOf = new int[Long.SIZE * leaves];
    int[] order = neighboursTogether(graph);
    int width = (n + leaves - 1) / leaves;
    for (int i = 0; i < n; i++) {
      bitOf[order[i]] = i / width * Long.SIZE + i % width;
      vertexOf[bitOf[order[i]]] = order[i];
    }
  }

  /**
   * Returns a breadth-first order. Halves repeat only if many moves stay within one, and where
   * there is little room, tokens move along edges.
   */
  private static int[] neighboursTogether(Graph graph) {
    IntArrayList order = new IntArrayList(graph.vertexCount());
    BitSet seen = new BitSet();
    for (int next = 0, root = 0; next < graph.vertexCount(); next++) {
      if (next == order.size()) {
        root = seen.nextClearBit(root);
        seen.set(root);
        order.add(root);
      }
      for (int neighbour : graph.neighbours(order.getInt(next))) {
        if (!seen.get(neighbour)) {
          seen.set(neighbour);
          order.add(neighbour);
        }
      }
    }
    return order.elements();
  }

  @Override
  public long keyOf(int[] tokens) {
    long[] words = new long[leaves];
    Arrays.stream(tokens).forEach(token -> Bits.set(words, bitOf[token]));
    int[] tree = new int[2 * leaves];
    for (int at = 2 * leaves - 1; at >= 2; at--) {
      tree[at] =
          nodes.numberOf(at >= leaves ? words[at - leaves] : pair(tree[2 * at], tree[2 * at + 1]));
    }
    return pair(tree[2], tree[3]);
  }

  private static long pair(int left, int right) {
    return (long) left << Integer.SIZE | right;
  }

  @Override
  public int workPerKey() {
    return 48 * Integer.numberOfTrailingZeros(leaves);
  }

  @Override
  public Cursor cursor() {
    return new Tree();
  }

  private final class Tree implements Cursor {
    private final long[] state = new long[Bits.words(bitOf.length)];
    private final long[] words = new long[leaves];
    private final int[] tree = new int[2 * leaves];

    Tree() {
      Arrays.fill(tree, -1);
    }

    @Override
    public long[] visit(long key) {
      read(2, (int) (key >>> Integer.SIZE));
      read(3, (int) key);
      return state;
    }

    /** What this state shares with the last one is in place already. */
    private void read(int at, int number) {
      if (tree[at] == number) {
        return;
      }
      tree[at] = number;
      long value = nodes.valueOf(number);
      if (at < leaves) {
        read(2 * at, (int) (value >>> Integer.SIZE));
        read(2 * at + 1, (int) value);
        return;
      }
      int leaf = at - leaves;
      for (long changed = words[leaf] ^ value; changed != 0; changed &= changed - 1) {
        Bits.flip(state, vertexOf[leaf * Long.SIZE + Long.numberOfTrailingZeros(changed)]);
      }
      words[leaf] = value;
    }

    /**
     * Climbs from the two leaves to the top. Where their ways have met, the two positions are
     * equal.
     */
    @Override
    public long keyAfter(int from, int rankBefore, int to, int rankAfter) {
      int first = leaves + (bitOf[from] >>> 6);
      int second = leaves + (bitOf[to] >>> 6);
      long left = words[first - leaves] ^ 1L << bitOf[from];
      int secondNumber =
          nodes.numberOf((first == second ? left : words[second - leaves]) ^ 1L << bitOf[to]);
      int firstNumber = first == second ? secondNumber : nodes.numberOf(left);
      for (; second > 3; first >>= 1, second >>= 1) {
        secondNumber =
            above(second, secondNumber, (second ^ 1) == first ? firstNumber : tree[second ^ 1]);
        firstNumber =
            first >> 1 == second >> 1 ? secondNumber : above(first, firstNumber, tree[first ^ 1]);
      }
      int other = first == second ? tree[second ^ 1] : firstNumber;
      return second == 2 ? pair(secondNumber, other) : pair(other, secondNumber);
    }

    private int above(int at, int number, int sibling) {
      return nodes.numberOf(at % 2 == 0 ? pair(number, sibling) : pair(sibling, number));
    }
  }
}
