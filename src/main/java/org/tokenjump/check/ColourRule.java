package org.tokenjump.check;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Separation;

/**
 * The checker's own reading of when two choices of a recolouring clash. It takes only the data from
 * the problem, so that a fault in the solver's reading cannot hide itself.
 */
public record ColourRule(Recolouring problem) {
  /** Whether two choices of different vertices cannot be held together. */
  public boolean clash(int first, int second) {
    return breaks(
            first,
            second,
            problem.gaps().between(problem.vertexOf(first), problem.vertexOf(second)))
        || Arrays.binarySearch(problem.excludedBy(first), second) >= 0;
  }

  /**
   * Returns a choice of the colouring that clashes with this one and passes the test, or else
   * {@link Moves#NOWHERE}. The colouring has that value too for a vertex without a colour.
   */
  int clashWith(int choice, int[] colouring, IntPredicate counts) {
    int vertex = problem.vertexOf(choice);
    int[] neighbours = problem.graph().neighbours(vertex);
    for (int i = 0; i < neighbours.length; i++) {
      int held = colouring[neighbours[i]];
      if (held != Moves.NOWHERE
          && breaks(choice, held, problem.gaps().at(vertex, i))
          && counts.test(held)) {
        return held;
      }
    }
    for (int excluded : problem.excludedBy(choice)) {
      if (colouring[problem.vertexOf(excluded)] == excluded && counts.test(excluded)) {
        return excluded;
      }
    }
    return Moves.NOWHERE;
  }

  /** The difference of two 64-bit colours may overflow, and is then negative. */
  private boolean breaks(int first, int second, Separation separation) {
    long one = problem.palettes().colour(first);
    long other = problem.palettes().colour(second);
    long difference = one < other ? other - one : one - other;
    for (int modulus : separation.moduli()) {
      if (Long.remainderUnsigned(difference, modulus) == 0) {
        return true;
      }
    }
    return difference >= 0 && difference < separation.gap();
  }
}
