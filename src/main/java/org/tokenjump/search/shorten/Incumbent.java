package org.tokenjump.search.shorten;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Objective;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;

/** The shortest sequence found so far, which every shortening pass reads and tries to beat. */
final class Incumbent {
  private final Graph graph;
  private volatile MoveList moves;

  Incumbent(Graph graph, MoveList moves) {
    this.graph = graph;
    this.moves = moves;
  }

  MoveList moves() {
    return moves;
  }

  /** Tidies the sequence and keeps it unless it is longer: an equal one opens new ways. */
  void offer(MoveList candidate, Budget budget) {
    keep(Peephole.of(graph, candidate, budget));
  }

  private synchronized void keep(MoveList tidied) {
    if (!Objective.FEWEST_MOVES.prefers(moves, tidied)) {
      moves = tidied;
    }
  }

  /** Returns an engine that tidies the sequence once, and then drops out. */
  Engine tidying(Budget budget) {
    offer(moves, budget);
    return new Engine.Done(new Outcome.Unknown("the sequence is tidy", 0));
  }
}
