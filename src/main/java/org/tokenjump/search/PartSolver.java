package org.tokenjump.search;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;

/** Solves one of the independent parts of an instance, under some rule. */
public interface PartSolver {
  Engine start(Budget budget);

  /** Starts the short first attempt, which each part gets if there are several. */
  default Engine startTrial(Budget budget) {
    return start(budget);
  }

  /** Returns an outcome whose sequence and bound are no worse than those given. */
  Outcome.Yes shorten(Outcome.Yes found, Budget budget);
}
