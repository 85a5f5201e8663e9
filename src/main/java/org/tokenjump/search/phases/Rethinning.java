package org.tokenjump.search.phases;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.VertexColumns;
import org.tokenjump.search.engine.Engine;

/**
 * Where phases have little room, fewer moves make room for fewer phases. This thins the best
 * schedule, and begins again whenever another search has improved that.
 */
final class Rethinning implements Engine {
  private static final long WORK_WHILE_IDLE = 1_000_000;

  private final RouteRules rules;
  private final SharedSchedule shared;
  private final SplittableRandom random;
  private final Supplier<Budget> memory;
  private @Nullable Thinning thinning;
  private int phases;
  private long work;

  Rethinning(RouteRules rules, SharedSchedule shared, SplittableRandom random, Budget budget) {
    this.rules =
        new RouteRules(
            rules.cliques(), rules.goal(), rules.places(), rules.constraints(), VertexColumns.NONE);
    this.shared = shared;
    this.random = random;
    this.memory = budget.sharesInTurn(1);
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public @Nullable Outcome step() {
    Schedule best = shared.best();
    if (best.overdue() > 0) {
      work += WORK_WHILE_IDLE;
      return null;
    }
    long before = thinning == null || best.phases() != phases ? 0 : thinning.work();
    Thinning running =
        thinning == null || best.phases() != phases
            ? new Thinning(rules, best, false, shared::offer, random, memory.get())
            : thinning;
    thinning = running;
    phases = best.phases();
    running.step();
    work += running.work() - before;
    return null;
  }
}
