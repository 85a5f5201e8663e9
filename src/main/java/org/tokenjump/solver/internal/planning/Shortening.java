package org.tokenjump.solver.internal.planning;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.rules.Restatement;

/**
 * Seeks a shortest sequence where that takes another restatement than the first sequence did: with
 * parking, or under adding and removing.
 */
record Shortening(Task task) implements Stage {
  @Override
  public int weight() {
    return 2;
  }

  @Override
  public void run(Board board, Budget budget) {
    if (board.isOpen(Cost.MOVES)) {
      int places = board.places();
      Restatement exact = task.keepingLengths().orElseGet(() -> task.methods().withPlaces(places));
      board.improve(task.decider().search(exact, true, budget), places);
    }
  }
}
