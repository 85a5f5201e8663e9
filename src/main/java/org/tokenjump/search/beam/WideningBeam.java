package org.tokenjump.search.beam;

import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;

/**
 * Runs beam search with ever wider beams, to find sequences of a few moves for each misplaced
 * token. It never says NO. A pass costs its width times its layers times the candidates of a set.
 */
public final class WideningBeam implements Engine {
  private final Instance instance;
  private final Beams beams;

  public WideningBeam(Instance instance, long seed, Budget budget) {
    this.instance = instance;
    this.beams = new Beams(1.5, seed, budget);
  }

  @Override
  public @Nullable Outcome step() {
    if (beams.idle()) {
      beams.begin(instance, 4 * instance.misplaced() + 32);
    }
    return beams
        .step()
        .map(moves -> new Outcome.Yes(moves, 0, EngineKind.BEAM.label()))
        .orElse(null);
  }

  @Override
  public long work() {
    return beams.work();
  }
}
