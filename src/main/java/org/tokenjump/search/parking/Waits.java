package org.tokenjump.search.parking;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.OptionalInt;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Recolouring;
import org.tokenjump.search.engine.Walk;

/** Makes the waits in a sequence with parking fewer and shorter. It never parks more at once. */
public final class Waits {
  private Waits() {}

  /** Returns the most tokens that wait at once. */
  public static int most(Problem problem, Moves moves) {
    int[] nowAndMost = {0, 0};
    moves.forEach(
        (from, to) -> {
          nowAndMost[0] +=
              Math.min(from, to) != Moves.NOWHERE || !problem.parks(Math.max(from, to))
                  ? 0
                  : to == Moves.NOWHERE ? 1 : -1;
          nowAndMost[1] = Math.max(nowAndMost[1], nowAndMost[0]);
        });
    return nowAndMost[1];
  }

  public static MoveList shortened(Recolouring colours, Moves moves) {
    MoveList late = parkedLate(colours, colours.start(), moves);
    return onFreeColours(
        colours, parkedLate(colours, colours.target(), late.reversed()).reversed());
  }

  /** The moves may also be additions and removals that go one token lower than parking does. */
  public static MoveList shortened(Instance tokens, Moves moves) {
    IntArrayList entries = new IntArrayList();
    moves.forEach(
        (from, to) -> {
          if (to != Moves.NOWHERE) {
            entries.add(to);
          }
        });
    return Walk.toMoves(tokens, entries);
  }

  /** A vertex keeps its colour until another move needs it gone. */
  private static MoveList parkedLate(Recolouring problem, int[] first, Moves moves) {
    int[] colouring = first.clone();
    MoveList.Builder late = new MoveList.Builder();
    moves.forEach(
        (from, to) -> {
          if (to != Moves.NOWHERE && colouring[problem.vertexOf(to)] != to) {
            problem.forEachClash(
                to,
                colouring,
                held -> {
                  late.move(held, Moves.NOWHERE);
                  colouring[problem.vertexOf(held)] = Moves.NOWHERE;
                });
            late.move(colouring[problem.vertexOf(to)], to);
            colouring[problem.vertexOf(to)] = to;
          }
        });
    return late.build();
  }

  /** A vertex that has a free colour all through its wait takes that instead. */
  private static MoveList onFreeColours(Recolouring problem, MoveList moves) {
    int[] colouring = problem.start().clone();
    int[] instead = new int[moves.size()];
    Arrays.fill(instead, Moves.NOWHERE);
    int[] parkedBy = new int[colouring.length];
    // These are the choices of parked vertices that nothing has clashed with since they were
    // parked.
    boolean[] free = new boolean[problem.positions()];
    Choices choices = problem.palettes().choices();
    for (int i = 0; i < moves.size(); i++) {
      int vertex = problem.vertexOf(Math.max(moves.from(i), moves.to(i)));
      colouring[vertex] = moves.to(i);
      if (moves.to(i) == Moves.NOWHERE) {
        parkedBy[vertex] = i;
        choices
            .of(vertex)
            .filter(choice -> problem.isFree(choice, colouring))
            .forEach(choice -> free[choice] = true);
        continue;
      }
      OptionalInt spare = choices.of(vertex).filter(choice -> free[choice]).findFirst();
      if (spare.isPresent()) {
        instead[i] = spare.getAsInt();
        instead[parkedBy[vertex]] = instead[i];
        choices.of(vertex).forEach(choice -> free[choice] = false);
        problem.forEachConflict(instead[i], choice -> free[choice] = false);
      }
      problem.forEachConflict(moves.to(i), choice -> free[choice] = false);
    }
    MoveList.Builder changed = new MoveList.Builder();
    for (int i = 0; i < moves.size(); i++) {
      int from = moves.from(i) == Moves.NOWHERE ? instead[i] : moves.from(i);
      int to = moves.to(i) == Moves.NOWHERE ? instead[i] : moves.to(i);
      if (from != to) {
        changed.move(from, to);
      }
    }
    return changed.build();
  }
}
