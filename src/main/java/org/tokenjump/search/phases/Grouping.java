package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;

/**
 * Puts each move of a sequence into the first phase that its order allows: after its token's last
 * move, and after the last departure from its destination and from what conflicts with that. A
 * token is then parked as late as it can be. A move costs the conflicts of its destination.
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
  public static Schedule of(Problem problem, Rule rule, MoveList moves) {
    Grouping grouping = new Grouping(problem, rule, moves);
    grouping.advanceAll();
    if (rule.parking() > 0) {
      grouping.delayParking();
    }
    return Schedule.of(moves, grouping.phaseOf);
  }

  /** Phases count from 1 here, so that 0 is the time before the first. */
  private void advanceAll() {
    int[] enteredIn = new int[problem.positions()];
    int[] leftIn = new int[problem.positions()];
    // Taking a token off the graph uses up a place, which the next token to come on sets free for
    // the phases after its own.
    long unusedPlaces =
        rule.changesTokenCount() ? problem.tokens() - rule.atLeast() : rule.parking();
    IntHeapPriorityQueue freedIn = new IntHeapPriorityQueue();
    Map<Integer, IntHeapPriorityQueue> parked = new HashMap<>();
    for (int i = 0; i < moves.size(); i++) {
      int from = moves.from(i);
      int to = moves.to(i);
      int after = from == Moves.NOWHERE ? 0 : enteredIn[from];
      if (to == Moves.NOWHERE) {
        after = Math.max(after, unusedPlaces-- > 0 ? 0 : freedIn.dequeueInt());
      } else {
        after = Math.max(after, greatestAround(to, leftIn));
      }
      if (from == Moves.NOWHERE && rule.parking() > 0) {
        int parking = parkedFor(to, parked).dequeueInt();
        returnOf[parking] = i;
        after = Math.max(after, phaseOf[parking]);
      }
      phaseOf[i] = after + 1;
      if (from == Moves.NOWHERE) {
        freedIn.enqueue(phaseOf[i]);
      } else {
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
   * Returns the parking moves whose token may come back to this position, earliest first. A
   * colour's token comes back only as itself.
   */
  private IntHeapPriorityQueue parkedFor(int position, Map<Integer, IntHeapPriorityQueue> parked) {
    return parked.computeIfAbsent(
        problem instanceof Recolouring colours ? colours.vertexOf(position) : 0,
        unused -> new IntHeapPriorityQueue((a, b) -> Integer.compare(phaseOf[a], phaseOf[b])));
  }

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
    int greatest = values[position];
    Graph listed = problem.graph();
    if (problem instanceof Recolouring colours) {
      listed = colours.exclusions();
      Choices choices = colours.palettes().choices();
      int vertex = colours.vertexOf(position);
      int[] around = colours.graph().neighbours(vertex);
      for (int i = 0; i < around.length; i++) {
        for (int other = choices.first(around[i]); other < choices.end(around[i]); other++) {
          if (values[other] > greatest
              && colours.palettes().closerThan(position, other, colours.gaps().at(vertex, i))) {
            greatest = values[other];
          }
        }
      }
    }
    for (int other : listed.neighbours(position)) {
      greatest = Math.max(greatest, values[other]);
    }
    return greatest;
  }
}
