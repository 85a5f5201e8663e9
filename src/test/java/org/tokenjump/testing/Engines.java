package org.tokenjump.testing;

import java.util.Set;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.JumpSolver;
import org.tokenjump.search.PartSearch;
import org.tokenjump.search.Portfolio;
import org.tokenjump.search.Split;
import org.tokenjump.search.engine.EngineKind;

/** Runs engines by themselves, without the kernel. */
public final class Engines {
  private Engines() {}

  public static Outcome search(
      Instance instance, Set<EngineKind> engines, long seed, Budget budget) {
    return instance.misplaced() == 0
        ? Outcome.Yes.NOTHING_TO_MOVE
        : new Portfolio(instance, engines, seed, budget).run();
  }

  public static Outcome byParts(
      Split split, Set<EngineKind> engines, boolean shortest, Budget budget) {
    return new PartSearch(split, part -> new JumpSolver(part, engines, 1), shortest, budget).run();
  }
}
