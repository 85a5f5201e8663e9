package org.tokenjump.search.bfs;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Bits;

/**
 * Tree compression, after Laarman, van de Pol and Weber (2011). The bitset is halved again and
 * again, down to leaves of one word. Each leaf, and each pair of halves, is stored once and known
 * by its number. The key is the topmost pair. A move changes two leaves and what lies above them.
 *
 * <p>A pair of two small numbers is not stored: its own number is negative, and holds both. That
 * spares the look-ups and the memory of most pairs just above the leaves.
 *
 * <p>The tree lies in an array as a heap does: the two halves are at 2 and 3.
 */
final class SharedHalves implements StateCode {
  /** The square of this is just below 2^31. */
  private static final int SMALL_NUMBERS = 46_340;

  private static final int NO_NUMBER = Integer.MIN_VALUE;

  /** Leaves that are numbered apart get smaller numbers. This is a power of two. */
  private static final int MOST_LEAF_TABLES = 8;

  private final int smallNumbers;
  private final NodeTable pairs;
  private final NodeTable[] leafTables;
  private final int leaves;

  /** The bit of each vertex in the leaves, end to end, and the vertex of each bit. */
  private final int[] bitOf;

  private final int[] vertexOf;

  SharedHalves(Graph graph, Budget budget) {
    this(graph, SMALL_NUMBERS, budget);
  }

  SharedHalves(Graph graph, int smallNumbers, Budget budget) {
    int n = graph.vertexCount();
    this.leaves = Math.max(2, HashCommon.nextPowerOfTwo(Bits.words(n)));
    budget.reserve(8L * n + 4L * Long.SIZE * leaves);
    this.smallNumbers = smallNumbers;
    this.pairs = new NodeTable(budget);
    this.leafTables = new NodeTable[Math.min(leaves, MOST_LEAF_TABLES)];
    Arrays.setAll(leafTables, unused -> new NodeTable(budget));
    this.bitOf = new int[n];
    this.vertexOf = new int[Long.SIZE * leaves];
    // Halves repeat only if many moves stay within one, and where there is little room, tokens move
    // along edges.
    int[] order = graph.breadthFirstOrder();
    int width = (n + leaves - 1) / leaves;
    for (int i = 0; i < n; i++) {
      bitOf[order[i]] = i / width * Long.SIZE + i % width;
      vertexOf[bitOf[order[i]]] = order[i];
    }
  }

  @Override
  public long keyOf(int[] tokens) {
    long[] words = new long[leaves];
    Arrays.stream(tokens).forEach(token -> Bits.set(words, bitOf[token]));
    int[] tree = new int[2 * leaves];
    for (int at = 2 * leaves - 1; at >= 2; at--) {
      tree[at] =
          at >= leaves
              ? tableOf(at).numberOf(words[at - leaves])
              : numberOf(tree[2 * at], tree[2 * at + 1]);
    }
    return pair(tree[2], tree[3]);
  }

  private static long pair(int left, int right) {
    return (long) left << Integer.SIZE | Integer.toUnsignedLong(right);
  }

  private NodeTable tableOf(int leaf) {
    return leafTables[leaf & (leafTables.length - 1)];
  }

  private int numberOf(int left, int right) {
    return (left | right) >= 0 && Math.max(left, right) < smallNumbers
        ? ~(left * SMALL_NUMBERS + right)
        : pairs.numberOf(pair(left, right));
  }

  private long pairOf(int number) {
    return number < 0
        ? pair(~number / SMALL_NUMBERS, ~number % SMALL_NUMBERS)
        : pairs.valueOf(number);
  }

  @Override
  public int workPerKey() {
    return 32 * Integer.numberOfTrailingZeros(leaves);
  }

  @Override
  public long bytesPerCursor() {
    return 8L * vertexOf.length + 24L * leaves;
  }

  @Override
  public Cursor cursor() {
    return new Tree();
  }

  private final class Tree implements Cursor {
    private final long[] state = new long[Bits.words(bitOf.length)];
    private final long[] words = new long[leaves];
    private final int[] tree = new int[2 * leaves];

    /**
     * For each bit, the number of its leaf with that bit flipped, and the leaf's number for which
     * that holds.
     */
    private final int[] flipped = new int[vertexOf.length];

    private final int[] flippedIn = new int[vertexOf.length];

    Tree() {
      Arrays.fill(flippedIn, NO_NUMBER);
      Arrays.fill(tree, NO_NUMBER);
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
      if (at < leaves) {
        long pair = pairOf(number);
        read(2 * at, (int) (pair >>> Integer.SIZE));
        read(2 * at + 1, (int) pair);
        return;
      }
      long value = tableOf(at).valueOf(number);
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
      int secondNumber =
          first == second
              ? tableOf(first).numberOf(words[first - leaves] ^ 1L << bitOf[from] ^ 1L << bitOf[to])
              : flip(bitOf[to]);
      int firstNumber = first == second ? secondNumber : flip(bitOf[from]);
      for (; second > 3; first >>= 1, second >>= 1) {
        secondNumber =
            above(second, secondNumber, (second ^ 1) == first ? firstNumber : tree[second ^ 1]);
        firstNumber =
            first >> 1 == second >> 1 ? secondNumber : above(first, firstNumber, tree[first ^ 1]);
      }
      int other = first == second ? tree[second ^ 1] : firstNumber;
      return second == 2 ? pair(secondNumber, other) : pair(other, secondNumber);
    }

    /** Many moves of a state have the same source or the same destination, so this remembers. */
    private int flip(int bit) {
      int leaf = leaves + (bit >>> 6);
      if (flippedIn[bit] != tree[leaf]) {
        flipped[bit] = tableOf(leaf).numberOf(words[leaf - leaves] ^ 1L << bit);
        flippedIn[bit] = tree[leaf];
      }
      return flipped[bit];
    }

    private int above(int at, int number, int sibling) {
      return at % 2 == 0 ? numberOf(number, sibling) : numberOf(sibling, number);
    }
  }
}
