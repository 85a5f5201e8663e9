package org.tokenjump.search.shorten;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.local.LocalSearch;
import org.tokenjump.search.local.TrailPair;
import org.tokenjump.search.sets.MaximalSetSearch;

/** Runs local search again and again, each time waiting longer for slack that costs few moves. */
final class LocalRetries implements Engine {
  private final Instance instance;
  private final Incumbent incumbent;
  private final SplittableRandom random;
  private final Budget budget;
  private final Supplier<Budget> ofTrails;
  private final Supplier<Budget> ofWindow;
  private long patience = 100_000;
  private long finishedWork;
  private LocalSearch running;

  LocalRetries(Instance instance, Incumbent incumbent, long seed, Budget budget) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.random = new SplittableRandom(seed);
    this.budget = budget;
    this.ofTrails = budget.sharesInTurn(0.5);
    this.ofWindow = budget.sharesInTurn(0.5);
    this.running = nextRun();
  }

  @Override
  public @Nullable Outcome step() {
    if (running.step() instanceof Outcome.Yes yes) {
      incumbent.offer(MoveList.copyOf(yes.moves()), budget);
      finishedWork += running.work() + 200L * yes.moves().length().longValue();
      running = nextRun();
    }
    return null;
  }

  @Override
  public long work() {
    return finishedWork + running.work();
  }

  @Override
  public double priority() {
    return running.priority();
  }

  private LocalSearch nextRun() {
    finishedWork += 20L * instance.graph().vertexCount();
    patience = Math.min(1L << 40, patience + finishedWork / 16);
    return new LocalSearch(
        new TrailPair(instance, ofTrails.get()),
        random.nextLong(),
        patience,
        window -> new MaximalSetSearch(window, ofWindow.get()));
  }
}
