package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;

/**
 * Parts a sequence into steps, each of which is made at one instant. A step is one move, unless
 * that lands in a clash. Then the step goes on until the moves after it have taken the clash away.
 */
public final class Steps {
  private Steps() {}

  /** Returns the number of moves in each step. */
  public static int[] of(Problem problem, MoveList moves) {
    IntSet held = new IntOpenHashSet(problem.start());
    IntSet landed = new IntOpenHashSet();
    IntArrayList sizes = new IntArrayList();
    int[] clashes = {0};
    for (int i = 0; i < moves.size(); i++) {
      if (clashes[0] == 0) {
        sizes.add(0);
        landed = new IntOpenHashSet(2);
      }
      IntSet inStep = landed;
      sizes.add(sizes.popInt() + 1);
      held.remove(moves.from(i));
      if (moves.from(i) != Moves.NOWHERE && clashes[0] > 0) {
        problem.forEachConflict(
            moves.from(i), other -> clashes[0] -= inStep.contains(other) ? 1 : 0);
      }
      if (moves.to(i) != Moves.NOWHERE) {
        problem.forEachConflict(moves.to(i), other -> clashes[0] += held.contains(other) ? 1 : 0);
        held.add(moves.to(i));
        landed.add(moves.to(i));
      }
    }
    return sizes.toIntArray();
  }
}
