package org.tokenjump.search.bfs;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.StateTable;
import org.tokenjump.search.sets.MaximalSetSearch;

/**
 * Decides exactly, and finds a shortest sequence, by breadth-first search from both ends (Pohl,
 * 1971). It always grows the smaller frontier by a whole layer. Time and memory grow with the
 * states reached, of which there may be n choose k.
 */
public final class BidirectionalBfs implements Engine {
  /** This makes the proof of NO, given whether it was the start's side that was exhausted. */
  private final Function<Boolean, Proof> proof;

  private final Exploration forward;
  private final Exploration backward;
  private final long[] scratch;
  private Exploration growing;
  private boolean met;

  /** The two ends must differ. */
  public BidirectionalBfs(Instance instance, Budget budget) {
    this(
        instance,
        Expander.of(instance.graph(), budget),
        fromStart -> MaximalSetSearch.closure(instance, fromStart),
        budget);
  }

  /** Returns the same search over slides. */
  public static BidirectionalBfs sliding(Instance instance, Budget budget) {
    return new BidirectionalBfs(
        instance,
        new SlideExpander(instance.graph()),
        fromStart -> (out, unused) -> out.line(fromStart ? "slides start" : "slides target"),
        budget);
  }

  private BidirectionalBfs(
      Instance instance, Expander expander, Function<Boolean, Proof> proof, Budget budget) {
    this.proof = proof;
    forward = new Exploration(instance.graph(), instance.start(), expander, budget);
    backward = new Exploration(instance.graph(), instance.target(), expander, budget);
    scratch = new long[Bits.words(instance.graph().vertexCount())];
    growing = forward;
  }

  /** It begins by filling a matrix with a bit for each pair of vertices. */
  public static long setUpWork(Graph graph) {
    return (long) graph.vertexCount() * Bits.words(graph.vertexCount()) + 2 * graph.edgeCount();
  }

  @Override
  public @Nullable Outcome step() {
    Exploration other = growing == forward ? backward : forward;
    StateTable states = growing.states();
    int known = states.size();
    boolean layerDone = growing.expandNext();
    for (int index = known; index < states.size(); index++) {
      if (other.states().indexOf(states.read(index, scratch)) >= 0) {
        return meetAt(scratch);
      }
    }
    if (layerDone) {
      if (growing.frontierSize() == 0) {
        return new Outcome.No(EngineKind.BFS.label(), proof.apply(growing == forward));
      }
      growing = forward.frontierSize() <= backward.frontierSize() ? forward : backward;
    }
    return null;
  }

  @Override
  public long work() {
    return forward.work() + backward.work();
  }

  /** The two balls are complete up to their depths; until they meet, they are disjoint. */
  @Override
  public long lowerBound() {
    return met ? 0 : forward.depth() + backward.depth() + 1L;
  }

  private Outcome meetAt(long[] state) {
    met = true;
    MoveList.Builder moves = new MoveList.Builder();
    forward.movesToRoot(state).reversed().forEach(moves);
    backward.movesToRoot(state).forEach(moves);
    MoveList sequence = moves.build();
    return new Outcome.Yes(sequence, sequence.size(), EngineKind.BFS.label());
  }
}
