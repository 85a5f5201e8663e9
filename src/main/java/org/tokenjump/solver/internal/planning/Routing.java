package org.tokenjump.solver.internal.planning;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Verdict;

/**
 * Finds a first sequence without parking, or a NO.
 *
 * @param shortest whether it goes on to shorten the sequence, which is quickest on the parts of the
 *     kernel that it has at hand
 */
record Routing(Task task, boolean shortest) implements Stage {
  @Override
  public int weight() {
    return shortest || task.seeks(Cost.TOGETHER) ? 3 : 0;
  }

  @Override
  public String name() {
    return "search";
  }

  @Override
  public void run(Board board, Budget budget) {
    boolean mayGain =
        board.isOpen(Cost.MOVES) || board.isOpen(Cost.PRICE) || board.isOpen(Cost.TOGETHER);
    if (board.verdict() == Verdict.YES && !(mayGain && task.methods().canSearch(budget))) {
      return;
    }
    board.offer(task.decider().decide(task.problem(), task.rule(), shortest, budget), 0);
  }
}
