package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.sat.Formula;
import org.tokenjump.search.sat.Satisfiability;

/**
 * Asks, for a token that has to move, for any state at all in which it can. If there is none the
 * answer is NO. If there is one, and both ends reach it by direct moves, the answer is YES. Each
 * question is one of satisfiability, and so takes exponential time at worst. The method is our own.
 */
final class Waypoints implements Engine {
  private final Blocks blocks;
  private final Graph graph;
  private final Budget budget;
  private final int[] start;
  private final int[] target;

  /** Vertex v holds a token if variable v + 1 is true. A block may have two, to ask for a move. */
  private final Formula states;

  /** The vertices that a token must leave, going from either end towards the other. */
  private final int[] origins;

  private int encoded;
  private int originIndex;
  private int destinationIndex;
  private boolean counted;
  private long work;

  Waypoints(Blocks blocks, Budget budget) {
    this.blocks = blocks;
    this.graph = blocks.graph();
    this.budget = budget;
    Instance instance = blocks.instance();
    this.start = blocks.byBlock(instance.start());
    this.target = blocks.byBlock(instance.target());
    this.origins =
        IntStream.concat(Arrays.stream(instance.leaving()), Arrays.stream(instance.arriving()))
            .toArray();
    this.states = new Formula(graph.vertexCount(), budget);
  }

  @Override
  public @Nullable Outcome step() {
    work += 20;
    if (encoded < blocks.count()) {
      encode(blocks, encoded++, states);
      return null;
    }
    if (originIndex == origins.length) {
      return new Outcome.Unknown("no waypoint joins the two ends", 0);
    }
    int origin = origins[originIndex];
    int[] destinations = blocks.steps(origin);
    if (destinationIndex == destinations.length) {
      return new Outcome.No(EngineKind.WAYPOINTS.label(), new StuckProof(blocks, origin));
    }
    int destination = destinations[destinationIndex];
    Satisfiability answer = ask(origin, destination);
    counted = answer == Satisfiability.UNFINISHED;
    if (answer == Satisfiability.REFUTED) {
      destinationIndex++;
    } else if (answer == Satisfiability.SATISFIED) {
      originIndex++;
      destinationIndex = 0;
      return throughModel(destination);
    }
    return null;
  }

  @Override
  public long work() {
    return work + states.work();
  }

  static void encode(Blocks blocks, int block, Formula states) {
    Graph graph = blocks.graph();
    int[] members = blocks.members(block);
    states.require(Arrays.stream(members).map(v -> v + 1).toArray());
    for (int vertex : members) {
      for (int neighbour : graph.neighbours(vertex)) {
        if (blocks.blockOf(neighbour) > block) {
          states.require(-(vertex + 1), -(neighbour + 1));
        }
      }
    }
  }

  /**
   * Counting comes first, because clause learning needs exponential time for what it sees at once.
   */
  private Satisfiability ask(int origin, int destination) {
    if (!counted) {
      Pigeonholes pigeonholes = new Pigeonholes(blocks, budget);
      Optional<int[]> seating = pigeonholes.seat(origin, destination);
      work += pigeonholes.work();
      if (seating.isEmpty()) {
        return Satisfiability.REFUTED;
      }
      int[] guess =
          IntStream.concat(IntStream.of(origin, destination), Arrays.stream(seating.get()))
              .map(v -> v + 1)
              .toArray();
      if (states.solve(guess) == Satisfiability.SATISFIED) {
        return Satisfiability.SATISFIED;
      }
    }
    return states.solve(origin + 1, destination + 1);
  }

  private @Nullable Outcome throughModel(int destination) {
    int[] waypoint = new int[blocks.count()];
    Arrays.setAll(
        waypoint,
        block ->
            Arrays.stream(blocks.members(block))
                .filter(v -> states.isTrue(v + 1))
                .findFirst()
                .orElseThrow());
    waypoint[blocks.blockOf(destination)] = destination;
    int[] fromStart = start.clone();
    int[] fromTarget = target.clone();
    MoveList.Builder moves = new MoveList.Builder();
    approach(fromStart, waypoint).forEach(moves);
    approach(fromTarget, waypoint).reversed().forEach(moves);
    return Arrays.equals(fromStart, fromTarget)
        ? new Outcome.Yes(moves.build(), 0, EngineKind.WAYPOINTS.label())
        : null;
  }

  /** Takes blocks to the waypoint while any has a free way there. None can then block another. */
  private MoveList approach(int[] state, int[] waypoint) {
    Occupancy tokens = new Occupancy(graph, state);
    MoveList.Builder moves = new MoveList.Builder();
    IntArrayList pending = new IntArrayList(waypoint);
    while (!pending.isEmpty()) {
      int block = blocks.blockOf(pending.popInt());
      int left = state[block];
      for (int next : blocks.route(left, waypoint[block], v -> tokens.blockers(v) == 1)) {
        blocks.move(state[block], next, moves);
        state[block] = next;
      }
      if (state[block] != left) {
        tokens.move(left, state[block]);
        pending.addAll(IntArrayList.wrap(graph.neighbours(left)));
      }
    }
    work += 4 * tokens.work() + 40L * state.length;
    return moves.build();
  }
}
