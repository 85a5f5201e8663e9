package org.tokenjump.search.phases;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;

/**
 * Turns a schedule whose cycles switch at one instant into one of single moves, by repairing all
 * its clashes. Where the goal is open, tokens may end on other colours than they did. A repair that
 * takes too long begins again with more phases. It proves nothing.
 */
public final class Untangling implements Engine {
  private static final long STEP_WORK = 200_000;
  private static final int FEWEST_PHASES = 12;
  private static final int MOST_PHASES = 100;
  private static final int FIRST_PATIENCE = 40;

  private final RouteRules rules;
  private final SplittableRandom random;
  private final Supplier<Budget> memory;
  private Schedule tangled;
  private @Nullable Repair repair;
  private long patience = FIRST_PATIENCE;
  private long allowance;
  private long work;

  public Untangling(RouteRules rules, Schedule tangled, SplittableRandom random, Budget budget) {
    this.rules = rules;
    this.tangled = tangled;
    this.random = random;
    this.memory = budget.sharesInTurn(1);
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public @Nullable Outcome step() {
    Repair running = repair == null ? begin() : repair;
    for (long until = running.work() + STEP_WORK; !running.isDone() && running.work() < until; ) {
      running.step();
    }
    work += STEP_WORK;
    repair = running.work() < allowance ? running : null;
    return running.isDone() ? new Outcome.Yes(running.table().toMoves(), 0, "untangling") : null;
  }

  private Repair begin() {
    do {
      tangled = tangled.phases() < MOST_PHASES / 2 ? tangled.stretched() : tangled;
    } while (tangled.phases() < FEWEST_PHASES);
    memory.get().reserve(rules.bytes(tangled.phases()));
    Repair fresh = new Repair(rules, rules.of(tangled, new BitSet()), random);
    IntStream.range(0, tangled.moves().size())
        .forEach(move -> fresh.suspect(rules.moverOf(tangled.moves(), move)));
    allowance = patience * (fresh.work() + 100_000);
    patience *= 2;
    return fresh;
  }
}
