package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.StateTable;

/**
 * Finds the fewest phases, and with those the fewest moves, by breadth-first search from both ends
 * in which a step is a whole phase. States are compared in full. Each layer that it completes
 * raises the bound, so it serves small instances, and those where few tokens can move at a time.
 */
final class ExactPhases implements Engine {
  /** The search gives up at a state whose ways on take more work than this to list. */
  private static final long MOST_WORK_FOR_A_STATE = 1 << 23;

  private final class Side {
    final StateTable states;
    final IntArrayList parents = IntArrayList.of(-1);
    final IntArrayList moves = IntArrayList.of(0);

    /** The layer that is being expanded ends here, and the one that is being found begins. */
    int layerEnd = 1;

    int next;

    Side(int[] end) {
      states = new StateTable(Bits.words(instance.positions()), budget);
      states.add(Bits.of(instance.positions(), end));
    }

    /** Returns whether all ways on were listed. */
    boolean expandNext() {
      int parent = next++;
      long until = onePhase.work() + MOST_WORK_FOR_A_STATE;
      return onePhase.forEach(
          states.state(parent),
          (set, more) -> {
            int state = states.add(set);
            if (state == parents.size()) {
              budget.reserve(12);
              parents.add(parent);
              moves.add(Integer.MAX_VALUE);
            }
            if (state >= layerEnd && moves.getInt(parent) + more < moves.getInt(state)) {
              parents.set(state, parent);
              moves.set(state, moves.getInt(parent) + more);
            }
            return onePhase.work() < until;
          });
    }

    List<long[]> pathFrom(int state) {
      return IntStream.iterate(state, at -> at >= 0, parents::getInt)
          .mapToObj(states::state)
          .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  private final Instance instance;
  private final PhaseBoard shared;
  private final Budget budget;
  private final OnePhase onePhase;
  private final Side forward;
  private final Side backward;
  private Side growing;
  private int bound = 1;

  /** The ends must differ. */
  ExactPhases(Instance instance, boolean slides, PhaseBoard shared, Budget budget) {
    this.shared = shared;
    this.instance = instance;

    this.budget = budget;
    this.onePhase = new OnePhase(instance.graph(), slides);
    this.forward = new Side(instance.start());
    this.backward = new Side(instance.target());
    this.growing = forward;
  }

  @Override
  public long work() {
    return onePhase.work();
  }

  @Override
  public @Nullable Outcome step() {
    if (!growing.expandNext()) {
      return new Outcome.Unknown("a state has too many ways on", 0);
    }
    if (growing.next < growing.layerEnd) {
      return null;
    }
    Optional<MoveList> met = endLayer();
    shared.noteBound(new Bound(bound, Proof.line("balls")));
    met.ifPresent(shared::offer);
    return met.isPresent() ? new Outcome.Unknown("the two ends have met", 0) : null;
  }

  private Optional<MoveList> endLayer() {
    Side grown = growing;
    Side other = grown == forward ? backward : forward;
    IntUnaryOperator inOther = state -> other.states.indexOf(grown.states.state(state));
    Optional<Integer> meeting =
        IntStream.range(grown.layerEnd, grown.states.size())
            .filter(state -> inOther.applyAsInt(state) >= 0)
            .boxed()
            .min(
                Comparator.comparingInt(
                    state ->
                        grown.moves.getInt(state) + other.moves.getInt(inOther.applyAsInt(state))));
    bound += meeting.isEmpty() ? 1 : 0;
    grown.layerEnd = grown.states.size();
    growing = grown.layerEnd - grown.next <= other.layerEnd - other.next ? grown : other;
    return meeting.map(state -> movesThrough(grown.states.state(state)));
  }

  private MoveList movesThrough(long[] middle) {
    List<long[]> sets = forward.pathFrom(forward.states.indexOf(middle));
    Collections.reverse(sets);
    backward.pathFrom(backward.states.indexOf(middle)).stream().skip(1).forEach(sets::add);
    return onePhase.through(sets);
  }
}
