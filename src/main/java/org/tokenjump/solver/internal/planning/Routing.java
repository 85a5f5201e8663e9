package org.tokenjump.solver.internal.planning;

import org.tokenjump.model.Budget;

/**
 * Finds a first sequence without parking, or a NO.
 *
 * @param shortest whether it goes on to shorten the sequence, which is quickest on the parts of the
 *     kernel that it has at hand
 */
record Routing(Task task, boolean shortest) implements Stage {
  @Override
  public int weight() {
    return shortest ? 3 : 0;
  }

  @Override
  public void run(Board board, Budget budget) {
    board.offer(task.decider().decide(task.problem(), task.rule(), shortest, budget), 0);
  }
}
