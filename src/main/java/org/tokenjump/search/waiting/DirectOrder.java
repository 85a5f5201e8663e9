package org.tokenjump.search.waiting;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Recolouring;

/**
 * Brings each vertex to its target once those that it waits for have gone. A cycle of waiting
 * switches at one instant if it is small enough. Otherwise some of its vertices step aside to a
 * colour that their neighbours leave free, or else they park. No pair of choices is ever listed.
 */
public final class DirectOrder {
  private final Recolouring problem;
  private final Waiting waiting;
  private final int[] target;
  private final int[] colouring;

  /** This has the targets of the cycle at hand, which a colour to step aside to must not block. */
  private final int[] wanted;

  private final MoveList.Builder moves = new MoveList.Builder();

  /**
   * How cycles may be broken.
   *
   * @param together a cycle of up to so many vertices switches at one instant
   * @param orderIn gives the order in which the vertices of a larger one reach their targets
   */
  public record Means(int together, boolean mayPark, BiFunction<int[], Waiting, int[]> orderIn) {}

  private DirectOrder(Recolouring problem, int[] target) {
    this.problem = problem;
    this.waiting = Waiting.of(problem, problem.start(), target);
    this.target = target;
    this.colouring = problem.start().clone();
    this.wanted = new int[target.length];
    Arrays.fill(wanted, Moves.NOWHERE);
  }

  /**
   * Returns nothing if a cycle cannot be broken by these means.
   *
   * @param target a colouring without clashes
   * @param due the last phase in which each vertex may move; those that are due early go first
   */
  public static Optional<MoveList> of(
      Recolouring problem, int[] target, Means means, IntUnaryOperator due) {
    DirectOrder order = new DirectOrder(problem, target);
    for (int[] component : order.byUrgency(due)) {
      if (component.length <= means.together()) {
        Arrays.stream(component).forEach(vertex -> order.move(vertex, target[vertex]));
      } else if (!order.breakUp(component, means)) {
        return Optional.empty();
      }
    }
    return Optional.of(order.moves.build());
  }

  /** Returns an order in which only a light feedback set has to step aside. */
  public static int[] aroundFeedback(
      Waiting cycle, IntToLongFunction weight, long work, Budget budget) {
    IntSet aside = new IntOpenHashSet(FeedbackSet.of(cycle, weight, work, budget).members());
    return cycle.forOnly(vertex -> !aside.contains(vertex)).components().stream()
        .flatMapToInt(Arrays::stream)
        .toArray();
  }

  /** A component is due as early as any that waits for it. */
  private List<int[]> byUrgency(IntUnaryOperator due) {
    List<int[]> components = new ArrayList<>(waiting.components());
    int[] last = IntStream.range(0, target.length).map(due).toArray();
    for (int i = components.size() - 1; i >= 0; i--) {
      int[] component = components.get(i);
      int own = Arrays.stream(component).map(vertex -> last[vertex]).min().orElseThrow();
      for (int vertex : component) {
        last[vertex] = own;
        for (int other : waiting.waitsFor()[vertex]) {
          last[other] = Math.min(last[other], own);
        }
      }
    }
    components.sort(Comparator.comparingInt(component -> last[component[0]]));
    return components;
  }

  private boolean breakUp(int[] cycle, Means means) {
    Arrays.stream(cycle).forEach(vertex -> wanted[vertex] = target[vertex]);
    for (int index : means.orderIn().apply(cycle, waiting.among(cycle))) {
      for (int blocker : waiting.waitsFor()[cycle[index]]) {
        if (colouring[blocker] == problem.start()[blocker]) {
          int aside =
              problem
                  .palettes()
                  .choices()
                  .of(blocker)
                  .filter(
                      choice -> problem.isFree(choice, wanted) && problem.isFree(choice, colouring))
                  .findFirst()
                  .orElse(Moves.NOWHERE);
          if (aside == Moves.NOWHERE && !means.mayPark()) {
            return false;
          }
          move(blocker, aside);
        }
      }
      move(cycle[index], target[cycle[index]]);
    }
    Arrays.stream(cycle).forEach(vertex -> wanted[vertex] = Moves.NOWHERE);
    return true;
  }

  private void move(int vertex, int choice) {
    if (colouring[vertex] != choice) {
      moves.move(colouring[vertex], choice);
      colouring[vertex] = choice;
    }
  }
}
