package org.tokenjump.search.blocks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.tokenjump.model.Budget;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.search.blocks.CostGraph.Edge;

/**
 * Turns edges of {@link CostGraph}s into moves. Each edge is unfolded once for each exact position
 * of the part's tokens, so the sequence is a small shared {@link Rope}.
 */
final class CostUnfolding {
  /**
   * Where all tokens of a part stand: at a node, and at positions in the graphs that this one was
   * made from. Equal ones are one object.
   */
  private static final class Position {
    final CostGraph graph;
    final int node;
    final List<Position> below;
    final IdentityHashMap<Edge, Traversal> taken = new IdentityHashMap<>(2);

    Position(CostGraph graph, int node, List<Position> below) {
      this.graph = graph;
      this.node = node;
      this.below = below;
    }
  }

  private record Traversal(Rope moves, Position end) {}

  private record Key(int node, List<Position> below) {}

  private final IdentityHashMap<CostGraph, Map<Key, Position>> positions = new IdentityHashMap<>();
  private final Blocks blocks;
  private final Budget budget;

  private CostUnfolding(Blocks blocks, Budget budget) {
    this.blocks = blocks;
    this.budget = budget;
  }

  static Moves of(Blocks blocks, List<Star.Leg> legs, Budget budget) {
    CostUnfolding unfolding = new CostUnfolding(blocks, budget);
    return DeepStack.run(
        legs.stream().mapToInt(leg -> leg.part().height()).max().orElse(0),
        () -> unfolding.inTurn(legs));
  }

  private Rope inTurn(List<Star.Leg> legs) {
    IdentityHashMap<CostGraph, Position> at = new IdentityHashMap<>();
    List<Rope> pieces = new ArrayList<>();
    for (Star.Leg leg : legs) {
      Traversal traversal = take(at.computeIfAbsent(leg.part(), this::startOf), leg.edge());
      pieces.add(traversal.moves);
      at.put(leg.part(), traversal.end);
    }
    return Rope.join(pieces);
  }

  private Position startOf(CostGraph graph) {
    List<Position> below = new ArrayList<>();
    for (CostGraph source : graph.origin().sources()) {
      below.add(startOf(source));
    }
    return position(graph, graph.start(), below);
  }

  private Traversal take(Position from, Edge edge) {
    Traversal known = from.taken.get(edge);
    if (known == null) {
      budget.check();
      known =
          from.graph.origin() instanceof CostGraph.OfBlock block
              ? step(from, edge, block.layouts())
              : descend(from, edge);
      budget.reserve(96 + known.moves.ownBytes());
      from.taken.put(edge, known);
    }
    return known;
  }

  private Traversal step(Position from, Edge edge, int[] layouts) {
    MoveList.Builder move = new MoveList.Builder();
    blocks.move(layouts[from.node], layouts[edge.head()], move);
    return new Traversal(Rope.of(move.build()), position(from.graph, edge.head(), List.of()));
  }

  private Traversal descend(Position from, Edge edge) {
    CostGraph.Origin origin = from.graph.origin();
    int side =
        origin instanceof CostGraph.OfPairs pairs
                && pairs.leftNodes()[from.node] == pairs.leftNodes()[edge.head()]
            ? 1
            : 0;
    List<Position> below = new ArrayList<>(from.below);
    List<Rope> pieces = new ArrayList<>();
    for (Edge lower :
        origin instanceof CostGraph.OfClasses classes
            ? List.of(EqualFutures.match(classes, below.get(0).node, edge))
            : edge.way()) {
      Traversal traversal = take(below.get(side), lower);
      pieces.add(traversal.moves);
      below.set(side, traversal.end);
    }
    return new Traversal(Rope.join(pieces), position(from.graph, edge.head(), below));
  }

  private Position position(CostGraph graph, int node, List<Position> below) {
    return positions
        .computeIfAbsent(graph, unused -> new HashMap<>())
        .computeIfAbsent(
            new Key(node, below),
            unused -> {
              budget.reserve(256);
              return new Position(graph, node, below);
            });
  }
}
