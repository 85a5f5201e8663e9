package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;

/**
 * Turns a finished merge tree into moves. To take a part to a neighbouring node, it routes inside
 * the present node and has the children make each step. Results are memoised by the exact position
 * of the part's tokens, so an exponentially long sequence comes out as a small shared {@link Rope}.
 */
final class Unfolding {

  /** Where all tokens of a part stand. Interned, so equal positions are one object. */
  private static final class Position {
    final Part part;

    /** A pair of the part's product, or a node of a single block. */
    final int place;

    final List<Position> children;
    final Int2ObjectOpenHashMap<Traversal> legs = new Int2ObjectOpenHashMap<>(2);

    Position(Part part, int place, List<Position> children) {
      this.part = part;
      this.place = place;
      this.children = children;
    }
  }

  private record Key(Part part, int place, List<Position> children) {}

  private record Traversal(Rope moves, Position end) {}

  private final Map<Key, Position> positions = new HashMap<>();
  private final Blocks blocks;
  private final Budget budget;

  private Unfolding(Blocks blocks, Budget budget) {
    this.blocks = blocks;
    this.budget = budget;
  }

  static Moves of(Blocks blocks, List<Part> roots, Budget budget) {
    Unfolding unfolding = new Unfolding(blocks, budget);
    Supplier<Moves> unfold =
        () ->
            Rope.join(
                roots.stream().map(root -> unfolding.settle(unfolding.startOf(root))).toList());
    int height = roots.stream().mapToInt(root -> root.height).max().orElse(0);
    return DeepStack.run(height, unfold);
  }

  private Position startOf(Part part) {
    Quotient quotient = part.quotient;
    return quotient == null
        ? position(part, part.start, List.of())
        : position(
            part, 0, List.of(startOf(quotient.product.left), startOf(quotient.product.right)));
  }

  /** Returns the moves from anywhere in a part's target node to its exact target. */
  private Rope settle(Position from) {
    Quotient quotient = from.part.quotient;
    if (quotient == null) {
      return withinBlock(from.part, from.place, from.part.target);
    }
    int targetPair = quotient.product.targetPair();
    Traversal leg = follow(from, quotient, from.part.target, pair -> pair == targetPair);
    return Rope.join(
        List.of(leg.moves(), settle(leg.end().children.get(0)), settle(leg.end().children.get(1))));
  }

  /** From a position into a neighbouring node, blocking only what one of the two blocks. */
  private Traversal cross(Position from, int node) {
    Traversal leg = from.legs.get(node);
    if (leg == null) {
      Part part = from.part;
      Quotient quotient = part.quotient;
      leg =
          quotient == null
              ? new Traversal(withinBlock(part, from.place, node), position(part, node, List.of()))
              : follow(from, quotient, node, pair -> quotient.nodeOf(pair) == node);
      budget.reserve(96 + leg.moves().ownBytes());
      from.legs.put(node, leg);
    }
    return leg;
  }

  private Rope withinBlock(Part block, int from, int to) {
    MoveList.Builder moves = new MoveList.Builder();
    int at = block.vertices[from];
    for (int next : blocks.route(at, block.vertices[to], unused -> true)) {
      blocks.move(at, next, moves);
      at = next;
    }
    return Rope.of(moves.build());
  }

  private Traversal follow(Position from, Quotient quotient, int node, IntPredicate goal) {
    Product product = quotient.product;
    budget.check();
    Position left = from.children.get(0);
    Position right = from.children.get(1);
    int place = from.place;
    List<Rope> moves = new ArrayList<>();
    for (int next : route(quotient, place, node, goal)) {
      boolean leftMoves = product.leftNode(next) != product.leftNode(place);
      Traversal leg =
          leftMoves ? cross(left, product.leftNode(next)) : cross(right, product.rightNode(next));
      moves.add(leg.moves());
      left = leftMoves ? leg.end() : left;
      right = leftMoves ? right : leg.end();
      place = next;
    }
    return new Traversal(Rope.join(moves), position(from.part, place, List.of(left, right)));
  }

  /** The pairs after {@code from} on a path of fewest steps to a goal in the given node. */
  private static int[] route(Quotient quotient, int from, int node, IntPredicate goal) {
    Int2IntOpenHashMap parent = new Int2IntOpenHashMap();
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    parent.put(from, from);
    int at = from;
    while (!goal.test(at)) {
      int source = at;
      quotient.product.forEachNeighbour(
          source,
          next -> {
            if ((quotient.onTheWay(next, quotient.nodeOf(from), node) || goal.test(next))
                && !parent.containsKey(next)) {
              parent.put(next, source);
              queue.enqueue(next);
            }
          });
      at = queue.dequeueInt();
    }
    IntArrayList path = new IntArrayList();
    for (; at != from; at = parent.get(at)) {
      path.add(at);
    }
    return IntArrays.reverse(path.toIntArray());
  }

  private Position position(Part part, int place, List<Position> children) {
    return positions.computeIfAbsent(
        new Key(part, place, children),
        unused -> {
          budget.reserve(256);
          return new Position(part, place, children);
        });
  }
}
