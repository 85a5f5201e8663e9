package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;

/**
 * Puts each move of a sequence into the first phase that its order allows: after its token's last
 * move, after the last departure from its destination and from what conflicts with that, and where
 * each {@link Constraint} has room. This is the solver's one definition of a legal phase. The
 * searches for fewer phases only propose orders of moves. A move costs the conflicts of its
 * destination.
 */
public final class Grouping {
  private final Problem problem;
  private final Rule rule;
  private final MoveList moves;
  private final int[] phaseOf;

  /** For a move that parks, this is the move that brings the token back. */
  private final int[] returnOf;

  private Grouping(Problem problem, Rule rule, MoveList moves) {
    this.problem = problem;
    this.rule = rule;
    this.moves = moves;
    this.phaseOf = new int[moves.size()];
    this.returnOf = new int[rule.parking() > 0 ? moves.size() : 0];
  }

  /** The moves must be legal. They may use all the parking that the rule allows. */
  public static Schedule of(
      Problem problem, Rule rule, List<Constraint> constraints, MoveList moves) {
    Grouping grouping = new Grouping(problem, rule, moves);
    List<Constraint> all = new ArrayList<>(constraints);
    all.add(
        new ParkingLimit(
            rule.changesTokenCount() ? problem.tokens() - rule.atLeast() : rule.parking()));
    grouping.advanceAll(all);
    // A later phase never needs more parking places, but it may break another constraint.
    if (rule.parking() > 0 && constraints.isEmpty()) {
      grouping.delayParking();
    }
    return Schedule.of(moves, grouping.phaseOf);
  }

  /** Phases count from 1 here, so that 0 is the time before the first. */
  private void advanceAll(List<Constraint> constraints) {
    int[] enteredIn = new int[problem.positions()];
    int[] leftIn = new int[problem.positions()];
    Map<Integer, IntHeapPriorityQueue> parked = new HashMap<>();
    for (int i = 0; i < moves.size(); i++) {
      int from = moves.from(i);
      int to = moves.to(i);
      int after =
          Math.max(
              from == Moves.NOWHERE ? 0 : enteredIn[from],
              to == Moves.NOWHERE ? 0 : greatestAround(to, leftIn));
      if (from == Moves.NOWHERE && rule.parking() > 0) {
        int parking = parkedFor(to, parked).dequeueInt();
        returnOf[parking] = i;
        after = Math.max(after, phaseOf[parking]);
      }
      phaseOf[i] = book(from, to, after + 1, constraints);
      if (from != Moves.NOWHERE) {
        leftIn[from] = phaseOf[i];
      }
      if (to != Moves.NOWHERE) {
        enteredIn[to] = phaseOf[i];
      } else if (rule.parking() > 0) {
        parkedFor(from, parked).enqueue(i);
      }
    }
  }

  /**
   * Books a move in the first phase in which all constraints have room for it, and returns that.
   */
  private static int book(int from, int to, int notBefore, List<Constraint> constraints) {
    int phase = notBefore;
    for (int agreed = 0, next = 0;
        agreed < constraints.size();
        next = (next + 1) % constraints.size()) {
      int earliest = constraints.get(next).earliest(from, to, phase);
      agreed = earliest == phase ? agreed + 1 : 1;
      phase = earliest;
    }
    for (Constraint constraint : constraints) {
      constraint.book(from, to, phase);
    }
    return phase;
  }

  /** Returns the parking moves whose token may come back to this position, earliest first. */
  private IntHeapPriorityQueue parkedFor(int position, Map<Integer, IntHeapPriorityQueue> parked) {
    return parked.computeIfAbsent(
        problem.tokenOn(position),
        unused -> new IntHeapPriorityQueue((a, b) -> Integer.compare(phaseOf[a], phaseOf[b])));
  }

  /** Parks each token as late as it can be. */
  private void delayParking() {
    int last = Arrays.stream(phaseOf).max().orElse(0) + 1;
    int[] enteredBeforeLast = new int[problem.positions()];
    for (int i = moves.size() - 1; i >= 0; i--) {
      if (moves.to(i) == Moves.NOWHERE) {
        phaseOf[i] =
            Math.min(phaseOf[returnOf[i]], last - greatestAround(moves.from(i), enteredBeforeLast))
                - 1;
      } else {
        enteredBeforeLast[moves.to(i)] = last - phaseOf[i];
      }
    }
  }

  /** Returns the greatest value at a position and at those that conflict with it. */
  private int greatestAround(int position, int[] values) {
    int[] greatest = {values[position]};
    problem.forEachConflict(position, other -> greatest[0] = Math.max(greatest[0], values[other]));
    return greatest[0];
  }
}
