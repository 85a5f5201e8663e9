package org.tokenjump.search.sets;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.engine.StateTable;
import org.tokenjump.search.engine.Walk;

/**
 * Decides exactly by best-first search, from both ends, over maximal independent sets. Every k-set
 * that an end can reach lies inside a set that its side visits, so a side that runs dry proves NO.
 * Time and memory grow with the sets visited, of which there may be 3^(n/3) (Moon and Moser, 1965).
 */
public final class MaximalSetSearch implements Engine {
  private final Instance instance;
  private final Side forward;
  private final Side backward;

  public MaximalSetSearch(Instance instance, Budget budget) {
    this.instance = instance;
    budget.reserve(16L * instance.graph().vertexCount());
    this.forward = new Side(instance, budget);
    this.backward = new Side(instance.reversed(), budget);
  }

  /**
   * Lists the sets that one end reaches, by searching from it again. It must be known that they
   * miss the other end.
   */
  public static Proof closure(Instance instance, boolean fromStart) {
    return (out, budget) -> {
      Side side = new Side(fromStart ? instance : instance.reversed(), budget);
      int[] home = fromStart ? instance.start() : instance.target();
      out.line(fromStart ? "sets start" : "sets target")
          .vertices(
              Arrays.stream(Bits.members(side.set.bits()))
                  .filter(v -> Arrays.binarySearch(home, v) < 0)
                  .toArray());
      side.out = out;
      do {
        budget.check();
        side.reported = side.sets.size();
      } while (side.advance());
    };
  }

  @Override
  public @Nullable Outcome step() {
    Side side = forward.work() <= backward.work() ? forward : backward;
    Side other = side == forward ? backward : forward;
    if (!side.advance()) {
      return new Outcome.No(EngineKind.MAXIMAL.label(), closure(instance, side == forward));
    }
    if (side.reported == side.sets.size()) {
      return null;
    }
    int newest = side.reported++;
    int met = other.sets.indexOf(side.sets.read(newest, side.scratch));
    if (met < 0 && side.overlap(side.scratch) < instance.tokens() - 1) {
      return null;
    }
    List<long[]> path = forward.lineage(side == forward ? newest : met);
    List<long[]> fromTarget = backward.lineage(side == forward ? met : newest);
    Collections.reverse(fromTarget);
    if (path.isEmpty()) {
      path.add(Bits.of(instance.graph().vertexCount(), instance.start()));
    }
    path.addAll(fromTarget);
    return new Outcome.Yes(Walk.through(instance, path), 0, EngineKind.MAXIMAL.label());
  }

  @Override
  public long work() {
    return forward.work() + backward.work();
  }

  /** The search from one end. A set's note is the number of its parent. */
  private static final class Side {
    final StateTable sets;
    final long[] scratch;

    /** The sets before this one have been compared with the other end. */
    int reported;

    private final Graph graph;
    private final int tokens;
    private final long[] goal;
    private final Budget budget;
    private final Occupancy set;
    private final LongHeapPriorityQueue open = new LongHeapPriorityQueue();
    private final IntArrayList evicted = new IntArrayList();
    private final IntArrayList added = new IntArrayList();
    private Proof.@Nullable Out out;
    private int expanding;
    private int nextVertex;
    private long work;

    Side(Instance instance, Budget budget) {
      this.graph = instance.graph();
      this.tokens = instance.tokens();
      this.goal = Bits.of(graph.vertexCount(), instance.target());
      this.budget = budget;
      this.scratch = new long[goal.length];
      this.sets = new StateTable(goal.length, budget);
      this.set = new Occupancy(graph, instance.start());
      extend(instance.target(), v -> true);
      extend(IntStream.range(0, graph.vertexCount()).toArray(), v -> true);
      sets.add(set.bits());
    }

    long work() {
      return work + set.work();
    }

    /** The sets from this end to the given one; none for a negative number. */
    List<long[]> lineage(int index) {
      List<long[]> path = new ArrayList<>();
      for (int at = index; at >= 0; at = at == 0 ? -1 : (int) sets.note(at)) {
        path.add(sets.state(at));
      }
      Collections.reverse(path);
      return path;
    }

    int overlap(long[] bits) {
      int overlap = 0;
      for (int w = 0; w < bits.length; w++) {
        overlap += Long.bitCount(bits[w] & goal[w]);
      }
      return overlap;
    }

    /** Generates at most one set. False once every set is expanded and reported. */
    boolean advance() {
      work += 8;
      if (reported < sets.size()) {
        return true;
      }
      int from = nextVertex;
      while (nextVertex < graph.vertexCount() && !set.admits(nextVertex, tokens)) {
        nextVertex++;
      }
      work += nextVertex - from;
      if (nextVertex < graph.vertexCount()) {
        visit(nextVertex++);
        return true;
      }
      if (open.isEmpty()) {
        return false;
      }
      expanding = (int) open.dequeueLong();
      set.become(sets.read(expanding, scratch));
      nextVertex = 0;
      return true;
    }

    private void visit(int vertex) {
      set.enter(vertex, evicted);
      added.clear();
      added.add(vertex);
      for (int gone : evicted) {
        extend(graph.neighbours(gone), v -> Bits.get(goal, v));
      }
      for (int gone : evicted) {
        extend(graph.neighbours(gone), v -> true);
      }
      int known = sets.size();
      int index = sets.add(set.bits());
      if (out != null && index == known) {
        out.line("set").number(expanding).vertices(added.toIntArray());
      } else if (out != null && added.size() > 1) {
        out.line("into").number(expanding).vertex(vertex).number(index);
      }
      if (index == known) {
        sets.addToNote(known, expanding);
        budget.reserve(16);
        long priority = (long) overlap(set.bits()) + set.size();
        open.enqueue((-priority << 32) | known);
      }
      work += 40 + 6L * goal.length;
      added.forEach(set::remove);
      evicted.forEach(set::add);
    }

    private void extend(int[] candidates, IntPredicate wanted) {
      for (int vertex : candidates) {
        if (set.isFree(vertex) && wanted.test(vertex)) {
          set.add(vertex);
          added.add(vertex);
        }
      }
      work += candidates.length;
    }
  }
}
