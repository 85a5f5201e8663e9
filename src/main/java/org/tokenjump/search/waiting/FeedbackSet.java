package org.tokenjump.search.waiting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.tokenjump.model.Budget;

/**
 * A light set of vertices that breaks all cycles of a digraph, with a bound on the lightest. It is
 * found by branch and reduce. When the work or the time runs out, each open branch is finished
 * greedily, and then the bound may be below the weight.
 */
public record FeedbackSet(int[] members, long weight, long bound) {
  private static final long INFINITE = Long.MAX_VALUE / 2;

  /** In a larger digraph, one step takes a part of the vertices at once, and so proves nothing. */
  private static final int LARGEST_SEARCHED = 2000;

  private static final int LARGEST_FINISHED_SINGLY = 200;
  private static final int PARTS = 16;
  private static final int WORK_PER_EDGE = 200;

  public static FeedbackSet of(
      Waiting digraph, IntToLongFunction weight, long work, Budget budget) {
    Search search = new Search(work, budget);
    return sum(
        digraph.cycles().stream()
            .sorted(Comparator.comparingInt(members -> members.length))
            .map(
                members ->
                    search.solve(
                        new Digraph(
                            digraph.among(members).waitsFor(),
                            members,
                            Arrays.stream(members).mapToLong(weight).toArray()),
                        INFINITE))
            .toList());
  }

  private static FeedbackSet sum(List<FeedbackSet> parts) {
    return new FeedbackSet(
        parts.stream().flatMapToInt(part -> Arrays.stream(part.members)).toArray(),
        parts.stream()
            .mapToLong(FeedbackSet::weight)
            .reduce(0, (a, b) -> Math.min(INFINITE, a + b)),
        parts.stream().mapToLong(FeedbackSet::bound).sum());
  }

  private static FeedbackSet taking(Digraph graph, int... vertices) {
    long weight = Arrays.stream(vertices).mapToLong(graph::weight).sum();
    return new FeedbackSet(Arrays.stream(vertices).map(graph::name).toArray(), weight, weight);
  }

  private FeedbackSet withBound(long other) {
    return new FeedbackSet(members, weight, other);
  }

  /**
   * Where no set can be lighter than a limit, it may return one of infinite weight. Its bounds
   * always hold.
   */
  private static final class Search {
    private final Budget budget;
    private long workLeft;

    Search(long work, Budget budget) {
      this.workLeft = work;
      this.budget = budget;
    }

    FeedbackSet solve(Digraph graph, long limit) {
      long edges = graph.edges();
      workLeft -= WORK_PER_EDGE * edges;
      IntArrayList forced = new IntArrayList();
      graph.reduce(forced::add);
      List<Digraph> parts = graph.split();
      if (parts.size() == 1
          && parts.get(0).size() == graph.size()
          && parts.get(0).edges() == edges) {
        return branch(parts.get(0), limit);
      }
      List<FeedbackSet> found = new ArrayList<>(List.of(taking(graph, forced.toIntArray())));
      long[] bounds = parts.stream().mapToLong(Digraph::packCycles).toArray();
      long bound = found.get(0).bound + Arrays.stream(bounds).sum();
      for (int i = 0; i < parts.size() && bound < limit; i++) {
        FeedbackSet own = solve(parts.get(i), limit - bound + bounds[i]);
        bound += Math.max(0, own.bound - bounds[i]);
        found.add(own);
      }
      return bound < limit
          ? sum(found).withBound(bound)
          : new FeedbackSet(new int[0], INFINITE, bound);
    }

    /** The most promising vertex is either in the set or bypassed. */
    private FeedbackSet branch(Digraph graph, long limit) {
      long packed = graph.packCycles();
      if (packed >= limit) {
        return new FeedbackSet(new int[0], INFINITE, packed);
      }
      boolean inBulk = graph.size() > (isSpent() ? LARGEST_FINISHED_SINGLY : LARGEST_SEARCHED);
      int[] chosen = Arrays.copyOf(graph.byPromise(), inBulk ? graph.size() / PARTS : 1);
      FeedbackSet taken = taking(graph, chosen);
      Digraph rest = graph.copy();
      Arrays.stream(chosen).forEach(rest::remove);
      FeedbackSet with = sum(List.of(taken, solve(rest, limit - taken.weight)));
      if (inBulk || isSpent() || with.weight == packed) {
        return with.withBound(packed);
      }
      graph.bypass(chosen[0]);
      FeedbackSet without = solve(graph, Math.min(limit, with.weight));
      return (without.weight < with.weight ? without : with)
          .withBound(Math.max(packed, Math.min(with.bound, without.bound)));
    }

    private boolean isSpent() {
      return workLeft <= 0 || budget.expired();
    }
  }
}
