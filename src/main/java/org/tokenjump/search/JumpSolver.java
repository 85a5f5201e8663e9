package org.tokenjump.search;

import java.util.Set;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.local.Sweeps;
import org.tokenjump.search.shorten.ShortestSearch;

/** Solves a part of a kernel under jumping, by the portfolio of engines. */
public record JumpSolver(Instance part, Set<EngineKind> engines, long seed) implements PartSolver {
  @Override
  public Engine start(Budget budget) {
    return new Portfolio(part, engines, seed, budget);
  }

  @Override
  public Engine startTrial(Budget budget) {
    return Sweeps.direct(part, budget).<Engine>map(Engine.Done::new).orElseGet(() -> start(budget));
  }

  @Override
  public Outcome.Yes shorten(Outcome.Yes found, Budget budget) {
    return ShortestSearch.improve(part, found, seed, budget);
  }
}
