package org.tokenjump.search.blocks;

import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.search.engine.Shared;
import org.tokenjump.search.independence.Effort;
import org.tokenjump.search.independence.LargestSets;

/**
 * Looks for a partition into blocks whose independence numbers add up to k: cliques where they will
 * do, merged around each vertex that they leave over. A vertex that would need a large merger is
 * traded for another, and may have one twice as large if its turn comes again. Several engines can
 * share one search.
 */
public final class BlockSearch {
  private static final int FIRST_MERGER = 8;
  private static final int MOST_REGRETS = 5;

  private final Instance instance;
  private final Budget budget;
  private final LargestSets sets;
  private @Nullable CliqueCover cover;
  private int[] cliqueOf = new int[0];
  private @Nullable Absorption absorption;
  private int nextVertex;
  private boolean regretted;
  private volatile @Nullable Blocks found;

  /** A search that was cut short may have lost clauses, so it is never resumed. */
  private volatile @Nullable LimitReached failure;

  private long work;

  public BlockSearch(Instance instance, Budget budget) {
    this.instance = instance;
    this.budget = budget;
    this.sets = new LargestSets(new Effort(budget));
  }

  /** Returns a search for several engines, which takes this part of the first one's memory. */
  public static Shared<BlockSearch> shared(Instance instance, double memory) {
    return new Shared<>(
        share -> new BlockSearch(instance, share.share(memory)),
        search -> search.found != null || search.failure != null);
  }

  static LimitReached tooLarge() {
    return new LimitReached("the graph does not split into small full blocks");
  }

  static LimitReached roomy() {
    return new LimitReached("the graph has room for more tokens, so it has no full blocks");
  }

  long work() {
    return work + sets.effort().work() + (cover == null ? 0 : cover.work());
  }

  /** Does a little work, and returns the blocks once they are known. Throws if it gives up. */
  @Nullable Blocks step() {
    if (failure != null) {
      throw failure;
    }
    try {
      if (cover == null) {
        cover = new CliqueCover(instance, budget);
      } else if (absorption == null) {
        findCover(cover);
      } else if (found == null) {
        absorbNext(cover, absorption);
      }
      return found;
    } catch (LimitReached limit) {
      failure = limit;
      throw limit;
    }
  }

  private void findCover(CliqueCover cliques) {
    int[] covered = cliques.step();
    if (covered != null) {
      cliqueOf = covered;
      absorption = new Absorption(instance, covered, sets);
      nextVertex = 0;
      regretted = false;
      work += 30L * covered.length;
    }
  }

  private void absorbNext(CliqueCover cliques, Absorption blocks) {
    while (nextVertex < cliqueOf.length && cliqueOf[nextVertex] != CliqueCover.LEFT_OVER) {
      nextVertex++;
    }
    if (nextVertex < cliqueOf.length) {
      int vertex = nextVertex++;
      if (!blocks.absorb(vertex, FIRST_MERGER << cliques.regrets(vertex))) {
        if (cliques.regrets(vertex) == MOST_REGRETS) {
          throw tooLarge();
        }
        cliques.regret(vertex);
        regretted = true;
      }
      work += 2000;
    } else if (regretted) {
      absorption = null;
    } else {
      found = Blocks.of(instance, blocks.partition(), budget);
    }
  }
}
