package org.tokenjump.search.shorten;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;

/** The shortest sequence found so far, which every shortening pass reads and tries to beat. */
final class Incumbent {
  private final Graph graph;
  private final Budget budget;
  private MoveList moves;

  Incumbent(Graph graph, MoveList moves, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    this.moves = moves;
  }

  MoveList moves() {
    return moves;
  }

  /** Tidies the sequence and keeps it unless it is longer: an equal one opens new ways. */
  void offer(MoveList candidate) {
    MoveList tidied = Peephole.of(graph, candidate, budget);
    if (tidied.size() <= moves.size()) {
      moves = tidied;
    }
  }
}
