package org.tokenjump.search.phases;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.independence.Effort;
import org.tokenjump.search.independence.LargestSets;

/**
 * Decides whether plain tokens can do with two phases. A set is one phase from an end exactly if
 * each of its vertices is beside at most one of the end's, and no two are beside the same. So the
 * state halfway is an independent set of a graph with those further conflicts.
 */
final class Halfway implements Engine {
  private static final long FIRST_ALLOWANCE = 1 << 20;
  private static final long LAST_ALLOWANCE = 1 << 28;

  private final Instance instance;
  private final PhaseBoard board;
  private final LargestSets sets;
  private final int[] candidates;
  private final Graph conflicts;
  private long allowance = FIRST_ALLOWANCE;

  Halfway(Instance instance, PhaseBoard board, Budget budget) {
    Graph graph = instance.graph();
    Occupancy start = new Occupancy(graph, instance.start());
    Occupancy target = new Occupancy(graph, instance.target());
    IntPredicate isNear = vertex -> start.blockers(vertex) <= 1 && target.blockers(vertex) <= 1;
    this.instance = instance;
    this.board = board;
    this.sets = new LargestSets(new Effort(budget));
    this.candidates = IntStream.range(0, graph.vertexCount()).filter(isNear).toArray();
    budget.reserve(32 * graph.edgeCount() + 32L * graph.vertexCount());
    GraphBuilder builder = new GraphBuilder();
    graph.forEachEdge((u, v) -> builder.add((int) u, (int) v));
    for (int token : instance.terminals()) {
      int[] around = Arrays.stream(graph.neighbours(token)).filter(isNear).toArray();
      budget.reserve(16L * around.length * around.length);
      for (int i = 0; i < around.length; i++) {
        for (int j = 0; j < i; j++) {
          builder.add(around[i], around[j]);
        }
      }
    }
    this.conflicts = builder.build(graph.vertexCount()).induced(candidates);
  }

  @Override
  public long work() {
    return sets.effort().work();
  }

  @Override
  public @Nullable Outcome step() {
    sets.effort().allow(allowance);
    try {
      BitSet found = sets.find(conflicts, instance.tokens());
      if (found == null) {
        board.noteBound(new Bound(3, Proof.line("halfway")));
      } else {
        board.offer(
            OnePhase.throughLarger(
                instance,
                List.of(
                    Bits.of(
                        instance.positions(), found.stream().map(i -> candidates[i]).toArray()))));
      }
      return new Outcome.Unknown("two phases are decided", 0);
    } catch (Effort.Spent spent) {
      allowance *= 2;
      return allowance > LAST_ALLOWANCE
          ? new Outcome.Unknown("two phases are too hard to decide", 0)
          : null;
    }
  }
}
