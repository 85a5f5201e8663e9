package org.tokenjump.check.certificate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;

/**
 * Checks a sequence that is given as shared pieces, without unfolding it. What a piece needs and
 * what it changes both compose.
 */
final class Pieces {
  /**
   * Before the piece some vertices must be occupied and some empty. It then flips some of those.
   */
  private static final class Piece {
    final BitSet occupied = new BitSet();
    final BitSet empty = new BitSet();
    final BitSet flipped = new BitSet();
    BigInteger length = BigInteger.ZERO;

    /** How many tokens it adds in all, and the least that this is along the way. */
    long gain;

    long dip;

    /**
     * Whether it can be so after the piece. If the piece does not touch the vertex, it must then be
     * so before it too.
     */
    boolean demand(int vertex, boolean token) {
      (token != flipped.get(vertex) ? occupied : empty).set(vertex);
      return !(occupied.get(vertex) && empty.get(vertex));
    }

    boolean appendMove(int from, int to, Graph graph, Rule rule) {
      length = length.add(rule.changesTokenCount() ? BigInteger.TWO : BigInteger.ONE);
      return from != to && Replay.reaches(rule, graph, from, to) && remove(from) && add(to, graph);
    }

    boolean appendChange(int vertex, boolean adds, Graph graph) {
      length = length.add(BigInteger.ONE);
      return adds ? add(vertex, graph) : remove(vertex);
    }

    private boolean remove(int vertex) {
      boolean legal = demand(vertex, true);
      flipped.flip(vertex);
      gain--;
      dip = Math.min(dip, gain);
      return legal;
    }

    private boolean add(int vertex, Graph graph) {
      boolean legal =
          demand(vertex, false)
              && Arrays.stream(graph.neighbours(vertex))
                  .allMatch(neighbour -> demand(neighbour, false));
      flipped.flip(vertex);
      gain++;
      return legal;
    }

    boolean append(Piece next) {
      boolean legal =
          next.occupied.stream().allMatch(vertex -> demand(vertex, true))
              && next.empty.stream().allMatch(vertex -> demand(vertex, false));
      flipped.xor(next.flipped);
      dip = Math.min(dip, gain + next.dip);
      gain += next.gain;
      length = length.add(next.length);
      return legal;
    }
  }

  private Pieces() {}

  static Proven check(Statements in, Instance instance, Rule rule, Budget budget) {
    List<Piece> pieces = new ArrayList<>();
    String kinds = rule.changesTokenCount() ? "moves|join|add|remove" : "moves|join";
    for (; in.keyword().matches(kinds); in.next()) {
      Piece piece = new Piece();
      while (in.hasMore()) {
        budget.check();
        in.require(
            switch (in.keyword()) {
              case "moves" -> piece.appendMove(in.vertex(), in.vertex(), instance.graph(), rule);
              case "join" -> piece.append(pieces.get(in.number(pieces.size())));
              default -> piece.appendChange(in.vertex(), in.is("add"), instance.graph());
            },
            "no state allows the moves of this piece");
      }
      budget.reserve(
          200
              + (piece.occupied.size()
                      + piece.empty.size()
                      + piece.flipped.size()
                      + piece.length.bitLength())
                  / 8);
      pieces.add(piece);
    }
    in.require(!pieces.isEmpty(), "expected 'moves'");
    Piece whole = pieces.get(pieces.size() - 1);
    BitSet state = ClosedSets.bitsOf(instance.start());
    in.require(
        whole.occupied.stream().allMatch(state::get) && !whole.empty.intersects(state),
        "the last piece is not legal from the start");
    in.require(
        instance.tokens() + whole.dip >= rule.atLeast(),
        "the last piece leaves fewer than " + rule.atLeast() + " tokens");
    state.xor(whole.flipped);
    in.require(
        state.equals(ClosedSets.bitsOf(instance.target())),
        "the last piece does not lead to the target");
    return Proven.yes(whole.length);
  }
}
