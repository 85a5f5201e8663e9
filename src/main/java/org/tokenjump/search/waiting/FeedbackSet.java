package org.tokenjump.search.waiting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Proof;

/**
 * A light set of vertices that breaks all cycles of a digraph, with a bound on the lightest. It is
 * found by branch and reduce. When the work or the time runs out, each open branch is finished
 * greedily, and then the bound may be below the weight.
 */
public record FeedbackSet(int[] members, long weight, Bound bound) {
  private static final long INFINITE = Long.MAX_VALUE / 2;

  /** In a larger digraph, one step takes a part of the vertices at once, and so proves nothing. */
  private static final int LARGEST_SEARCHED = 2000;

  private static final int LARGEST_FINISHED_SINGLY = 200;
  private static final int PARTS = 16;
  private static final int WORK_PER_EDGE = 200;

  /** The proof of the bound goes by the numbers of the vertices. */
  public static FeedbackSet of(
      Waiting digraph, IntToLongFunction weight, long work, Budget budget) {
    Search search = new Search(work, budget);
    List<int[]> cycles =
        digraph.cycles().stream()
            .sorted(Comparator.comparingInt(members -> members.length))
            .toList();
    List<FeedbackSet> found =
        cycles.stream()
            .map(
                members ->
                    search.solve(
                        new Digraph(
                            digraph.among(members).waitsFor(),
                            members,
                            Arrays.stream(members).mapToLong(weight).toArray()),
                        INFINITE))
            .toList();
    return union(found, inParts(cycles, found.stream().map(FeedbackSet::bound).toList()));
  }

  private static FeedbackSet union(List<FeedbackSet> parts, Bound bound) {
    return new FeedbackSet(
        parts.stream().flatMapToInt(part -> Arrays.stream(part.members)).toArray(),
        parts.stream()
            .mapToLong(FeedbackSet::weight)
            .reduce(0, (a, b) -> Math.min(INFINITE, a + b)),
        bound);
  }

  private static Bound inParts(List<int[]> parts, List<Bound> bounds) {
    return new Bound(
        bounds.stream().mapToLong(Bound::capped).sum(),
        (out, budget) -> {
          IntStream.range(0, parts.size())
              .forEach(
                  i ->
                      bounds
                          .get(i)
                          .proof()
                          .after(Proof.line("part", parts.get(i)))
                          .write(out, budget));
          out.line("packing");
        });
  }

  private static FeedbackSet taking(Digraph graph, int... vertices) {
    return new FeedbackSet(
        Arrays.stream(vertices).map(graph::name).toArray(),
        Arrays.stream(vertices).mapToLong(graph::weight).sum(),
        Bound.NONE);
  }

  private static FeedbackSet tooHeavy(Bound bound) {
    return new FeedbackSet(new int[0], INFINITE, bound);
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
      List<Proof> steps = new ArrayList<>();
      graph.reduce(forced::add, steps::add);
      List<Digraph> parts = graph.split(steps::add);
      if (parts.size() == 1
          && parts.get(0).size() == graph.size()
          && parts.get(0).edges() == edges) {
        return branch(parts.get(0), limit);
      }
      List<FeedbackSet> found = new ArrayList<>(List.of(taking(graph, forced.toIntArray())));
      List<Bound> bounds =
          parts.stream().map(Digraph::packCycles).collect(Collectors.toCollection(ArrayList::new));
      long sum = found.get(0).weight + bounds.stream().mapToLong(Bound::capped).sum();
      for (int i = 0; i < parts.size() && sum < limit; i++) {
        sum -= bounds.get(i).capped();
        found.add(solve(parts.get(i), limit - sum));
        bounds.set(i, bounds.get(i).max(found.get(i + 1).bound));
        sum += bounds.get(i).capped();
      }
      Proof ofParts = inParts(parts.stream().map(Digraph::names).toList(), bounds).proof();
      Bound bound =
          new Bound(
              sum, ofParts.after((out, limits) -> steps.forEach(step -> step.write(out, limits))));
      return sum < limit ? union(found, bound) : tooHeavy(bound);
    }

    /** The most promising vertex is either in the set or bypassed. */
    private FeedbackSet branch(Digraph graph, long limit) {
      Bound packed = graph.packCycles();
      if (packed.capped() >= limit) {
        return tooHeavy(packed);
      }
      boolean inBulk = graph.size() > (isSpent() ? LARGEST_FINISHED_SINGLY : LARGEST_SEARCHED);
      int[] chosen = Arrays.copyOf(graph.byPromise(), inBulk ? graph.size() / PARTS : 1);
      FeedbackSet taken = taking(graph, chosen);
      Digraph smaller = graph.copy();
      Arrays.stream(chosen).forEach(smaller::remove);
      FeedbackSet rest = solve(smaller, limit - taken.weight);
      FeedbackSet with = union(List.of(taken, rest), packed);
      if (inBulk || isSpent() || with.weight == packed.capped()) {
        return with;
      }
      graph.bypass(chosen[0]);
      FeedbackSet without = solve(graph, Math.min(limit, with.weight));
      Bound either =
          new Bound(
              Math.min(taken.weight + rest.bound.capped(), without.bound.capped()),
              without
                  .bound
                  .proof()
                  .after(rest.bound.proof())
                  .after(Proof.line("branch", taken.members)));
      return union(List.of(without.weight < with.weight ? without : with), packed.max(either));
    }

    private boolean isSpent() {
      return workLeft <= 0 || budget.expired();
    }
  }
}
