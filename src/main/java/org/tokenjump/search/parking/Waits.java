package org.tokenjump.search.parking;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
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
  public static int most(Moves moves) {
    int[] nowAndMost = {0, 0};
    moves.forEach(
        (from, to) -> {
          nowAndMost[0] += (to == Moves.NOWHERE ? 1 : 0) - (from == Moves.NOWHERE ? 1 : 0);
          nowAndMost[1] = Math.max(nowAndMost[1], nowAndMost[0]);
        });
    return nowAndMost[1];
  }

  /**
   * For plain tokens, the moves may also be additions and removals that go one token lower than
   * parking does.
   */
  public static MoveList shortened(Problem problem, Moves moves) {
    if (problem instanceof Recolouring colours) {
      MoveList late = parkedLate(colours, colours.start(), moves);
      return onFreeColours(
          colours, parkedLate(colours, colours.target(), late.reversed()).reversed());
    }
    IntArrayList entries = new IntArrayList();
    moves.forEach(
        (from, to) -> {
          if (to != Moves.NOWHERE) {
            entries.add(to);
          }
        });
    return Walk.toMoves((Instance) problem, entries);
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

  /**
   * A vertex that is parked.
   *
   * @param since the number of the move that parked it
   * @param free its choices that nothing has clashed with since
   */
  private record Wait(int since, IntArrayList free) {}

  /** A vertex that has a free colour all through its wait takes that instead. */
  private static MoveList onFreeColours(Recolouring problem, MoveList moves) {
    int[] colouring = problem.start().clone();
    int[] instead = new int[moves.size()];
    Arrays.fill(instead, Moves.NOWHERE);
    Map<Integer, Wait> waits = new HashMap<>();
    IntConsumer taken =
        choice ->
            waits
                .values()
                .removeIf(
                    wait -> {
                      wait.free().removeIf((int other) -> problem.clash(choice, other));
                      return wait.free().isEmpty();
                    });
    for (int i = 0; i < moves.size(); i++) {
      int vertex = problem.vertexOf(Math.max(moves.from(i), moves.to(i)));
      colouring[vertex] = moves.to(i);
      Wait ended = waits.remove(vertex);
      if (ended != null && !ended.free().isEmpty()) {
        instead[i] = ended.free().getInt(0);
        instead[ended.since()] = instead[i];
        taken.accept(instead[i]);
      }
      if (moves.to(i) == Moves.NOWHERE) {
        waits.put(
            vertex,
            new Wait(
                i,
                IntArrayList.toList(
                    problem
                        .palettes()
                        .choices()
                        .of(vertex)
                        .filter(choice -> isFree(choice, problem, colouring)))));
      } else {
        taken.accept(moves.to(i));
      }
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

  private static boolean isFree(int choice, Recolouring problem, int[] colouring) {
    IntArrayList clashes = new IntArrayList(0);
    problem.forEachClash(choice, colouring, clashes::add);
    return clashes.isEmpty();
  }
}
