package org.tokenjump.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tokenjump.model.Choices;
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

  /** Returns the other vertices whose choices in a colouring clash with this one. */
  public int[] clashing(int choice, int[] colouring) {
    IntSet vertices = new IntLinkedOpenHashSet(4);
    IntPredicate noted =
        held -> {
          vertices.add(problem.vertexOf(held));
          return false;
        };
    clashWith(choice, colouring, noted);
    return vertices.toIntArray();
  }

  /** Returns all choices of other vertices that clash with this one, some perhaps twice. */
  public IntStream conflictsOf(int choice) {
    IntArrayList found = new IntArrayList(problem.excludedBy(choice));
    Choices choices = problem.palettes().choices();
    int vertex = problem.vertexOf(choice);
    int[] neighbours = problem.graph().neighbours(vertex);
    for (int i = 0; i < neighbours.length; i++) {
      Separation separation = problem.gaps().at(vertex, i);
      boolean asksNothing = separation.gap() == 0 && separation.moduli().isEmpty();
      for (int other = choices.first(neighbours[i]);
          other < choices.end(neighbours[i]) && !asksNothing;
          other++) {
        if (breaks(choice, other, separation)) {
          found.add(other);
        }
      }
    }
    return found.intStream();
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
