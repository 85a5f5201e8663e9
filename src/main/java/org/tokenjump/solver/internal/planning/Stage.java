package org.tokenjump.solver.internal.planning;

import org.tokenjump.model.Budget;

/**
 * One step of planning. It reads the best answer from the board, and offers answers and bounds to
 * it.
 */
interface Stage {
  /**
   * A stage that could use any amount of time divides it with the later ones by their weights. One
   * that ends by itself has the weight 0, and may use all the time that is left.
   */
  default int weight() {
    return 0;
  }

  /** Returns its name in the field stageMillis of a record. */
  String name();

  /** It returns at once if the board leaves nothing for it to do. */
  void run(Board board, Budget budget);
}
