package org.tokenjump.search.blocks;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.independence.Effort;

/**
 * Finds a shortest sequence of a YES instance by merging parts two at a time, as {@link
 * Contraction} does, but with the cost of each way through a part. A {@link StarSearch} finishes on
 * the parts that are left. See docs/internals/lengths.md.
 */
final class CostContraction implements Engine {
  private static final long FIRST_CAP = 1_000_000;

  private final Blocks blocks;
  private final boolean gently;
  private final Budget budget;
  private final Effort effort;
  private final Merges<CostGraph> merges;
  private long cap = FIRST_CAP;
  private @Nullable StarSearch star;

  /**
   * @param gently makes only the merges that cost next to nothing. Otherwise it goes on, by least
   *     growth, until no two parts touch
   */
  CostContraction(Blocks blocks, boolean gently, Budget budget) {
    this.blocks = blocks;
    this.gently = gently;
    this.budget = budget;
    this.effort = new Effort(budget);
    this.merges = new Merges<>(blocks, CostGraph::ofBlock, budget);
  }

  @Override
  public @Nullable Outcome step() {
    if (star != null) {
      return finish(star);
    }
    Merges.Pair<CostGraph> untried = merges.nextUntried();
    Merges.Rated<CostGraph> cheapest = untried == null ? merges.cheapest() : null;
    if (untried != null) {
      attempt(untried);
    } else if (cheapest != null) {
      CostGraph union = union(cheapest.pair(), Long.MAX_VALUE);
      if (union == null) {
        throw new LimitReached("memory limit reached");
      }
      budget.reserve(effort.letGo());
      merges.merge(cheapest.pair(), union);
    } else if (!gently && merges.retry()) {
      cap = Math.min(Long.MAX_VALUE / 4, 2 * cap);
    } else {
      star = new StarSearch(new Star(merges.open()), budget);
    }
    return null;
  }

  @Override
  public long work() {
    return Merges.setUpWork(blocks) + effort.work() + (star == null ? 0 : star.work());
  }

  @Override
  public Bound bound() {
    return star == null
        ? Bound.NONE
        : new Bound(star.bound(), new CostProof(blocks, star.star(), star.bound()));
  }

  private @Nullable Outcome finish(StarSearch search) {
    List<Star.Leg> legs = search.step();
    return legs == null
        ? null
        : new Outcome.Yes(
            CostUnfolding.of(blocks, legs, budget), bound(), EngineKind.CONTRACTION.label());
  }

  private void attempt(Merges.Pair<CostGraph> pair) {
    CostGraph left = pair.left().part;
    CostGraph right = pair.right().part;
    if (gently && !isWire(pair)) {
      return;
    }
    CostGraph union = union(pair, cap);
    effort.letGo();
    if (union == null) {
      merges.putOff(pair);
    } else if (!gently || union.size() <= Math.max(left.size(), right.size()) + 1) {
      merges.rate(
          new Merges.Rated<>(
              pair, (double) union.size() / (left.size() + right.size()), union.edgeCount()));
    }
  }

  /**
   * Whether one part only passes something on, so that the union touches no more than the other
   * did.
   */
  private static boolean isWire(Merges.Pair<CostGraph> pair) {
    Border left = pair.left().part.border();
    Border right = pair.right().part.border();
    return Math.min(pair.left().neighbours.size(), pair.right().neighbours.size()) <= 2
        && left.outsideWith(right).length
            <= Math.max(left.outside().length, right.outside().length);
  }

  /** Returns null if it takes more than this work, or than the memory. */
  private @Nullable CostGraph union(Merges.Pair<CostGraph> pair, long mostWork) {
    effort.allow(mostWork);
    try {
      return CostProduct.of(pair.left().part, pair.right().part, blocks.graph(), effort)
          .reduced(effort);
    } catch (Effort.Spent spent) {
      return null;
    }
  }
}
