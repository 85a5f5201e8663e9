package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.matching.HopcroftKarpMaximumCardinalityBipartiteMatching;
import org.jgrapht.graph.Pseudograph;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;

/**
 * A counting argument against a move. With the move's two vertices kept clear, it finds "holes":
 * sets of vertices of which no state holds two. The tokens that still have a wide choice each need
 * a hole of their own, so if no matching seats them all, no state allows the move.
 */
final class Pigeonholes {
  /** Tokens with fewer places left act as implications, which propagation follows. */
  private static final int WIDE = 3;

  private static final int MOST_SEATS = 4096;

  private final Blocks blocks;
  private final Graph graph;
  private final Budget budget;
  private final boolean[] excluded;
  private final int[] placesLeft;
  private final IntArrayList trail = new IntArrayList();
  private List<int[]> crowded = List.of();
  private int moving = -1;
  private long work;

  Pigeonholes(Blocks blocks, Budget budget) {
    this.blocks = blocks;
    this.graph = blocks.graph();
    this.budget = budget;
    this.excluded = new boolean[graph.vertexCount()];
    this.placesLeft =
        IntStream.range(0, blocks.count()).map(block -> blocks.members(block).length).toArray();
    this.work = 8L * graph.vertexCount();
  }

  long work() {
    return work;
  }

  /**
   * Guesses vertices that a state which allows the move holds. Returns nothing if no state allows
   * it.
   */
  Optional<int[]> seat(int origin, int destination) {
    moving = blocks.blockOf(origin);
    if (!propagate(origin) || !propagate(destination)) {
      return Optional.empty();
    }
    int[] seats =
        IntStream.range(0, excluded.length)
            .filter(
                v ->
                    !excluded[v]
                        && blocks.blockOf(v) != moving
                        && placesLeft[blocks.blockOf(v)] >= WIDE)
            .toArray();
    return seats.length == 0 || seats.length > MOST_SEATS
        ? Optional.of(new int[0])
        : match(seats, holes(seats));
  }

  /**
   * After a refutation: the seats of some tokens by their holes, which are fewer than those tokens.
   * None if propagation was enough.
   */
  List<int[]> crowded() {
    return crowded;
  }

  /** Covers the seats greedily with sets that conflict pairwise, and returns each one's set. */
  private int[] holes(int[] seats) {
    int[] hole = new int[seats.length];
    Arrays.fill(hole, -1);
    for (int first = 0; first < seats.length; first++) {
      if (hole[first] >= 0) {
        continue;
      }
      BitSet candidates = new BitSet();
      candidates.set(first, seats.length);
      for (int seat = first; seat >= 0; seat = candidates.nextSetBit(seat + 1)) {
        if (hole[seat] < 0) {
          hole[seat] = first;
          candidates.and(conflicts(seats, seat));
        }
      }
    }
    return hole;
  }

  /** The seats of other tokens that no state holds together with this one. */
  private BitSet conflicts(int[] seats, int seat) {
    budget.check();
    int mark = trail.size();
    boolean possible = propagate(seats[seat]);
    BitSet conflicts = new BitSet();
    for (int other = 0; other < seats.length; other++) {
      conflicts.set(
          other,
          (!possible || excluded[seats[other]])
              && blocks.blockOf(seats[other]) != blocks.blockOf(seats[seat]));
    }
    work += 4L * seats.length;
    while (trail.size() > mark) {
      int vertex = trail.popInt();
      excluded[vertex] = false;
      placesLeft[blocks.blockOf(vertex)]++;
    }
    return conflicts;
  }

  /** Tokens are numbered from 0 and holes from -1 down; an edge is the seat that joins them. */
  private Optional<int[]> match(int[] seats, int[] hole) {
    Pseudograph<Integer, Integer> choices = new Pseudograph<>(null, null, false);
    Set<Integer> tokens = new LinkedHashSet<>();
    Set<Integer> holes = new LinkedHashSet<>();
    for (int seat = 0; seat < seats.length; seat++) {
      int token = blocks.blockOf(seats[seat]);
      tokens.add(token);
      holes.add(~hole[seat]);
      choices.addVertex(token);
      choices.addVertex(~hole[seat]);
      choices.addEdge(token, ~hole[seat], seats[seat]);
    }
    work += 400L * seats.length;
    Set<Integer> matched =
        new HopcroftKarpMaximumCardinalityBipartiteMatching<>(choices, tokens, holes)
            .getMatching()
            .getEdges();
    if (matched.size() < tokens.size()) {
      crowded = shortfall(choices, tokens, matched);
    }
    return matched.size() < tokens.size()
        ? Optional.empty()
        : Optional.of(matched.stream().mapToInt(Integer::intValue).sorted().toArray());
  }

  /**
   * Excludes the vertex's neighbours, and so on for each token left with one place. False if one
   * has none.
   */
  private boolean propagate(int vertex) {
    IntArrayList occupied = IntArrayList.of(vertex);
    while (!occupied.isEmpty()) {
      for (int neighbour : graph.neighbours(occupied.popInt())) {
        work += 4;
        int block = blocks.blockOf(neighbour);
        if (block == moving || excluded[neighbour]) {
          continue;
        }
        excluded[neighbour] = true;
        trail.add(neighbour);
        if (--placesLeft[block] == 0) {
          return false;
        }
        if (placesLeft[block] == 1) {
          Arrays.stream(blocks.members(block)).filter(v -> !excluded[v]).forEach(occupied::add);
        }
      }
    }
    return true;
  }

  /**
   * From a token without a seat, through its holes to the tokens that have those. Hall's theorem
   * makes them one too many.
   */
  private static List<int[]> shortfall(
      Pseudograph<Integer, Integer> choices, Set<Integer> tokens, Set<Integer> matched) {
    Map<Integer, Integer> seated =
        matched.stream().collect(Collectors.toMap(choices::getEdgeTarget, choices::getEdgeSource));
    Set<Integer> lucky = new HashSet<>(seated.values());
    List<Integer> crowd =
        new ArrayList<>(tokens.stream().filter(token -> !lucky.contains(token)).limit(1).toList());
    Map<Integer, IntArrayList> holes = new LinkedHashMap<>();
    for (int i = 0; i < crowd.size(); i++) {
      for (int seat : choices.edgesOf(crowd.get(i))) {
        holes
            .computeIfAbsent(
                choices.getEdgeTarget(seat),
                hole -> {
                  crowd.add(seated.get(hole));
                  return new IntArrayList();
                })
            .add(seat);
      }
    }
    return holes.values().stream().map(seats -> seats.intStream().sorted().toArray()).toList();
  }
}
