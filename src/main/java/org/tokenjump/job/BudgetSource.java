package org.tokenjump.job;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.solver.internal.options.Options;

/** The time and the heap that a task gives to one search. */
public interface BudgetSource {
  /** A budget that starts now, for a search beside a graph. */
  Budget budget(Options options, Graph graph);
}
