package org.tokenjump.search.bfs;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.sets.MaximalSetSearch;

/**
 * Decides exactly, and finds a shortest sequence, by breadth-first search from both ends (Pohl,
 * 1971). It always grows the smaller frontier by a whole layer. Time and memory grow with the
 * states reached, of which there may be n choose k.
 */
public final class BidirectionalBfs implements Engine {
  /** This makes the proof of NO, given whether it was the start's side that was exhausted. */
  private final Function<Boolean, Proof> proof;

  private final boolean slides;
  private final Supplier<Budget> memory;
  private final Function<Budget, Exploration> compressed;
  private final Budget budget;
  private Exploration exploration;
  private int growing;

  // These two are from the exploration that has run out of memory, if one has.
  private long earlierWork;
  private long earlierBound;

  /** The two ends must differ. */
  public BidirectionalBfs(Instance instance, Budget budget) {
    this(instance, false, budget);
  }

  /** A search that runs alone can use all threads. */
  public BidirectionalBfs(Instance instance, boolean runsAlone, Budget budget) {
    this(
        instance,
        false,
        runsAlone,
        fromStart -> MaximalSetSearch.closure(instance, fromStart),
        budget);
  }

  /** Returns the same search over slides. */
  public static BidirectionalBfs sliding(Instance instance, Budget budget) {
    return new BidirectionalBfs(
        instance,
        true,
        false,
        fromStart -> (out, unused) -> out.line(fromStart ? "slides start" : "slides target"),
        budget);
  }

  private BidirectionalBfs(
      Instance instance,
      boolean slides,
      boolean runsAlone,
      Function<Boolean, Proof> proof,
      Budget budget) {
    this.proof = proof;
    this.slides = slides;
    List<int[]> ends = List.of(instance.start(), instance.target());
    this.budget = budget;
    this.memory = budget.sharesInTurn(1);
    this.compressed = share -> new ShardedExploration(instance.graph(), ends, slides, share);
    this.exploration =
        Exploration.of(
            instance.graph(),
            ends,
            slides,
            runsAlone && budget.workers().threads() > 1,
            memory.get());
  }

  /** It begins by filling a matrix with a bit for each pair of vertices. */
  public static long setUpWork(Graph graph) {
    return (long) graph.vertexCount() * Bits.words(graph.vertexCount()) + 2 * graph.edgeCount();
  }

  @Override
  public @Nullable Outcome step() {
    boolean layerDone;
    try {
      layerDone = exploration.expand(growing);
    } catch (LimitReached limit) {
      if (!(exploration instanceof BitsetExploration) || budget.expired()) {
        throw limit;
      }
      startAgainCompressed();
      return null;
    }
    if (exploration.hasMet()) {
      MoveList moves = exploration.movesBetweenEnds(growing);
      return new Outcome.Yes(moves, apart(moves.size()), EngineKind.BFS.label());
    }
    if (layerDone) {
      if (exploration.frontierSize(growing) == 0) {
        return new Outcome.No(EngineKind.BFS.label(), proof.apply(growing == 0));
      }
      growing = exploration.frontierSize(0) <= exploration.frontierSize(1) ? 0 : 1;
    }
    return null;
  }

  /**
   * The tree of halves is slower than whole bitsets, so it takes over only when those fill the
   * memory.
   */
  void startAgainCompressed() {
    earlierWork = work();
    earlierBound = bound().capped();
    growing = 0;
    exploration = compressed.apply(memory.get());
  }

  @Override
  public long work() {
    return earlierWork + exploration.work();
  }

  /** The two balls are complete up to their depths; until they meet, they are disjoint. */
  @Override
  public Bound bound() {
    return apart(Math.max(earlierBound, exploration.depth(0) + exploration.depth(1) + 1L));
  }

  private Bound apart(long moves) {
    return new Bound(moves, Proof.counted(slides ? "balls slides" : "balls jumps", moves));
  }
}
