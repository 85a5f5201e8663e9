package org.tokenjump.search.blocks;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;

/** Helps a search for blocks along, and then hands over to an engine that needs them. */
public final class BlockEngine implements Engine {
  private final String name;
  private final BlockSearch search;
  private final Function<Blocks, Engine> next;
  private long work;
  private @Nullable Engine delegate;

  private BlockEngine(String name, BlockSearch search, Function<Blocks, Engine> next) {
    this.name = name;
    this.search = search;
    this.next = next;
  }

  public static Engine contraction(BlockSearch search, MergeOrder order, Budget budget) {
    return new BlockEngine(
        EngineKind.CONTRACTION.label(), search, blocks -> new Contraction(blocks, order, budget));
  }

  /** Finds a shortest sequence of a YES instance, as {@link CostContraction} says. */
  public static Engine withCosts(BlockSearch search, boolean gently, Budget budget) {
    return new BlockEngine(
        EngineKind.CONTRACTION.label(),
        search,
        blocks -> new CostContraction(blocks, gently, budget));
  }

  public static Engine waypoints(BlockSearch search, Budget budget) {
    return new BlockEngine(
        EngineKind.WAYPOINTS.label(), search, blocks -> new Waypoints(blocks, budget));
  }

  @Override
  public @Nullable Outcome step() {
    if (delegate != null) {
      return delegate.step();
    }
    long before = search.work();
    Blocks blocks = search.step();
    work += search.work() - before + 1;
    if (blocks != null) {
      if (!blocks.eachReachesItsTarget()) {
        return new Outcome.No(name, MergeProof.ofStranded(blocks));
      }
      delegate = next.apply(blocks);
    }
    return null;
  }

  @Override
  public long work() {
    return work + (delegate == null ? 0 : delegate.work());
  }

  @Override
  public Bound bound() {
    return delegate == null ? Bound.NONE : delegate.bound();
  }
}
