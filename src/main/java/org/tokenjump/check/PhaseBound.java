package org.tokenjump.check;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;

/** The checker's own bound on the number of phases. It holds for every plan. */
public final class PhaseBound {
  private PhaseBound() {}

  /** Returns a bound, which need not be above the wanted one. */
  public static long upTo(long wanted, Problem problem, Rule rule, Budget budget) {
    if (Arrays.equals(problem.start(), problem.target())) {
      return 0;
    }
    if (rule.terms().areLooser()) {
      return Math.min(1, problem.misplaced());
    }
    // Parking lets any vertex out of the way within one phase.
    long most = rule.parking() > 0 ? Math.min(2, wanted) : wanted;
    return problem.match(
        tokens ->
            needsTwo(tokens.graph(), tokens.start(), tokens.target())
                    || needsTwo(tokens.graph(), tokens.target(), tokens.start())
                ? 2L
                : 1L,
        colours ->
            Math.max(
                rounds(colours, colours.start(), colours.target(), most, budget),
                rounds(colours, colours.target(), colours.start(), most, budget)));
  }

  /** Within one phase, a token can land beside no other token than the one that it was. */
  private static boolean needsTwo(Graph graph, int[] from, int[] to) {
    return Arrays.stream(to)
        .anyMatch(
            vertex ->
                Arrays.stream(graph.neighbours(vertex))
                        .filter(other -> Arrays.binarySearch(from, other) >= 0)
                        .count()
                    > 1);
  }

  /**
   * A choice can be taken in a phase only if each other vertex could have, before that phase, a
   * colour that does not clash with it.
   */
  private static long rounds(Recolouring problem, int[] from, int[] to, long most, Budget budget) {
    boolean[] reached = new boolean[problem.positions()];
    Arrays.stream(from).forEach(choice -> reached[choice] = true);
    long rounds = 0;
    for (; rounds < most && !Arrays.stream(to).allMatch(choice -> reached[choice]); rounds++) {
      int[] fresh =
          IntStream.range(0, reached.length)
              .filter(choice -> !reached[choice] && isOpen(choice, problem, from, reached, budget))
              .toArray();
      Arrays.stream(fresh).forEach(choice -> reached[choice] = true);
    }
    return rounds;
  }

  /** Only a vertex whose first colour clashes can be in the way with all that it has reached. */
  private static boolean isOpen(
      int choice, Recolouring problem, int[] from, boolean[] reached, Budget budget) {
    budget.check();
    ColourRule rule = new ColourRule(problem);
    IntPredicate cannotGiveWay =
        blocker ->
            problem
                .palettes()
                .choices()
                .of(problem.vertexOf(blocker))
                .noneMatch(other -> reached[other] && !rule.clash(choice, other));
    return rule.clashWith(choice, from, cannotGiveWay) == Moves.NOWHERE;
  }
}
