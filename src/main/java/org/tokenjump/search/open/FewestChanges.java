package org.tokenjump.search.open;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Goal;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Recolouring;

/**
 * Finds the cheapest colouring without clashes, by exhaustive search with a growing allowance. A
 * step takes the vertex without a colour that has the fewest left to try. A colour that it takes
 * must not clash with another new one, and it evicts those that are still on their start, at their
 * prices. So each allowance that fails raises the bound, and one that never mattered shows that
 * there is no such colouring.
 */
public final class FewestChanges {
  private static final long NONE = Long.MAX_VALUE;

  private final Recolouring problem;
  private final Choices choices;
  private final Budget budget;
  private final long forcedPrice;

  /** These have the vertices that are still on their start, and those that have a new colour. */
  private final int[] staying;

  private final int[] placed;

  /**
   * For each choice, these have the prices of the staying vertices and the number of placed ones
   * that it clashes with.
   */
  private final long[] evicts;

  private final int[] barred;
  private final IntArrayList waiting = new IntArrayList();
  private final int[] clashingAtStart;
  private final ForcedMoves moves;
  private Bound bound;

  /** This takes the cases of a search that is repeated for a certificate. */
  private Proof.@Nullable Out cases;

  private long leastBeyond;
  private long workLeft;
  private int[] found = new int[0];

  public FewestChanges(Recolouring problem, ForcedMoves moves, Budget budget) {
    budget.reserve(12L * problem.positions());
    this.problem = problem;
    this.choices = problem.palettes().choices();
    this.budget = budget;
    this.forcedPrice = moves.forced().stream().mapToLong(problem.columns()::price).sum();
    this.moves = moves;
    this.bound = moves.bound();
    this.staying = new int[problem.tokens()];
    this.placed = new int[problem.tokens()];
    this.evicts = new long[problem.positions()];
    this.barred = new int[problem.positions()];
    Arrays.fill(staying, Moves.NOWHERE);
    Arrays.fill(placed, Moves.NOWHERE);
    for (int vertex = 0; vertex < staying.length; vertex++) {
      if (problem.target()[vertex] >= 0) {
        place(vertex, problem.target()[vertex], 1);
      } else if (!moves.forced().get(vertex)) {
        stay(vertex, 1);
      } else if (problem.target()[vertex] == Goal.ANY) {
        waiting.add(vertex);
      }
    }
    this.clashingAtStart =
        IntStream.range(0, staying.length)
            .filter(vertex -> staying[vertex] >= 0 && !problem.isFree(staying[vertex], staying))
            .toArray();
  }

  /** No colouring changes vertices of a lower price in all. */
  public Bound bound() {
    return bound;
  }

  public boolean isImpossible() {
    return bound.capped() == NONE;
  }

  /**
   * Returns a colouring that the search has met. If it had a price to beat, this is a cheapest one.
   */
  public Optional<int[]> found() {
    return found.length == 0 ? Optional.empty() : Optional.of(found);
  }

  /**
   * Searches for so much work. The allowance at hand is begun anew.
   *
   * @param toBeat the price of a colouring that is known; without one, the first search is for any
   *     at all
   */
  public void run(long work, long toBeat) {
    workLeft = work;
    while (bound.capped() < toBeat && workLeft > 0 && found.length == 0) {
      long allowance = toBeat == NONE ? NONE - 1 : bound.capped();
      leastBeyond = NONE;
      if (!search(forcedPrice, allowance) && workLeft > 0) {
        bound =
            new Bound(
                leastBeyond,
                (out, limits) ->
                    new FewestChanges(problem, moves, limits).writeCases(allowance, out));
      }
    }
  }

  private void writeCases(long allowance, Proof.Out out) {
    cases = out.line("changes");
    workLeft = Long.MAX_VALUE;
    search(forcedPrice, allowance);
    budget.check();
  }

  private void noteCase(String keyword, int vertex) {
    if (cases != null) {
      cases.line(keyword).vertex(problem.positionOf(vertex));
    }
  }

  private boolean search(long spent, long allowance) {
    if (spent > allowance) {
      leastBeyond = Math.min(leastBeyond, spent);
      return false;
    }
    workLeft = budget.expired() ? 0 : workLeft - 40;
    if (workLeft <= 0) {
      return false;
    }
    if (waiting.isEmpty()) {
      return cureOneClash(spent, allowance);
    }
    int index = tightest(allowance - spent);
    int vertex = waiting.removeInt(index);
    int[] options = choices.of(vertex).filter(choice -> isOption(vertex, choice)).toArray();
    // A certificate has the cases in the order of the colours.
    IntArrays.stableSort(options, (a, b) -> cases == null ? Long.compare(evicts[a], evicts[b]) : 0);
    noteCase("recolour", vertex);
    boolean done = false;
    for (int i = 0; i < options.length && !done && workLeft > 0; i++) {
      IntArrayList gone = new IntArrayList();
      problem.forEachClash(options[i], staying, other -> gone.add(problem.vertexOf(other)));
      place(vertex, options[i], 1);
      done = evicting(gone, spent, allowance);
      place(vertex, options[i], -1);
    }
    waiting.add(index, vertex);
    return done;
  }

  /** One of two vertices that clash at the start has to go. */
  private boolean cureOneClash(long spent, long allowance) {
    for (int vertex : clashingAtStart) {
      IntArrayList rivals = new IntArrayList();
      if (staying[vertex] >= 0) {
        problem.forEachClash(
            staying[vertex], staying, other -> rivals.add(problem.vertexOf(other)));
      }
      workLeft -= problem.graph().degree(vertex);
      if (!rivals.isEmpty()) {
        noteCase("clash", vertex);
        return evicting(IntArrayList.of(vertex), spent, allowance)
            || evicting(rivals, spent, allowance);
      }
    }
    found =
        IntStream.range(0, staying.length)
            .map(vertex -> Math.max(staying[vertex], placed[vertex]))
            .toArray();
    return true;
  }

  private boolean evicting(IntArrayList vertices, long spent, long allowance) {
    long total = spent + vertices.intStream().mapToLong(problem.columns()::price).sum();
    if (total > allowance) {
      return search(total, allowance);
    }
    vertices.forEach(vertex -> stay(vertex, -1));
    waiting.addAll(vertices);
    boolean done = search(total, allowance);
    waiting.size(waiting.size() - vertices.size());
    vertices.forEach(vertex -> stay(vertex, 1));
    return done;
  }

  /**
   * A vertex that has no free colour goes before all that have one, as only it can use up the
   * allowance.
   */
  private int tightest(long left) {
    int chosen = 0;
    long fewest = Long.MAX_VALUE;
    for (int i = 0; i < waiting.size(); i++) {
      int vertex = waiting.getInt(i);
      long score = 0;
      for (int choice = choices.first(vertex); choice < choices.end(vertex); choice++) {
        score +=
            !isOption(vertex, choice) || evicts[choice] > left
                ? 0
                : evicts[choice] == 0
                    ? 1000
                    : 1 + (long) (8.0 * (left - evicts[choice]) / (left + 1.0));
      }
      workLeft -= 2L * choices.countOf(vertex);
      chosen = score < fewest ? i : chosen;
      fewest = Math.min(fewest, score);
    }
    return chosen;
  }

  /** A vertex that is waiting has been paid for as changed, so it does not take its start. */
  private boolean isOption(int vertex, int choice) {
    return barred[choice] == 0 && choice != problem.start()[vertex];
  }

  private void stay(int vertex, int sign) {
    staying[vertex] = sign > 0 ? problem.start()[vertex] : Moves.NOWHERE;
    long amount = sign * problem.columns().price(vertex);
    problem.forEachConflict(problem.start()[vertex], other -> evicts[other] += amount);
    workLeft -= 4L * problem.graph().degree(vertex);
  }

  private void place(int vertex, int choice, int sign) {
    placed[vertex] = sign > 0 ? choice : Moves.NOWHERE;
    problem.forEachConflict(choice, other -> barred[other] += sign);
    workLeft -= 4L * problem.graph().degree(vertex);
  }
}
