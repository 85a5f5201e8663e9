package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.objects.ObjectOpenCustomHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;

/**
 * Lists the states within some steps of each end. While the two lists have none in common, the ends
 * are further apart than their two radii together.
 */
final class Balls {
  /** Passes on the states that are one step from a state. Each step can be taken back. */
  private interface Step {
    void from(long[] state, Consumer<long[]> next);
  }

  private static final class Ball {
    final Set<long[]> states = new ObjectOpenCustomHashSet<>(BitGraph.BY_BITS);
    List<long[]> rim;

    Ball(long[] centre) {
      states.add(centre);
      rim = List.of(centre);
    }
  }

  private Balls() {}

  /** Returns the fewest moves, or the wanted number if that is lower. */
  static long ofMoves(Instance instance, boolean slides, long wanted, Budget budget) {
    BitGraph graph = new BitGraph(instance.graph(), budget);
    return distance(
        instance,
        graph,
        wanted,
        (state, next) ->
            graph.forEachMove(
                state,
                graph.all(),
                slides,
                (from, to) -> next.accept(BitGraph.after(state, from, to))));
  }

  /** Does the same for phases. */
  static long ofPhases(Instance instance, boolean slides, long wanted, Budget budget) {
    BitGraph graph = new BitGraph(instance.graph(), budget);
    return distance(
        instance,
        graph,
        wanted,
        (state, next) -> new WholePhase(instance.graph(), state, slides, next, budget).list());
  }

  private static long distance(Instance instance, BitGraph graph, long wanted, Step step) {
    Ball first = new Ball(graph.setOf(instance.start()));
    Ball second = new Ball(graph.setOf(instance.target()));
    boolean[] met = {Arrays.equals(instance.start(), instance.target())};
    long radii = 0;
    while (!met[0] && radii + 1 < wanted && !first.rim.isEmpty() && !second.rim.isEmpty()) {
      Ball growing = first.rim.size() <= second.rim.size() ? first : second;
      Ball other = growing == first ? second : first;
      boolean isLast = ++radii + 1 == wanted;
      List<long[]> rim = new ArrayList<>();
      for (long[] state : growing.rim) {
        step.from(
            state,
            next -> {
              if (isLast || growing.states.add(next)) {
                met[0] |= other.states.contains(next);
                if (!isLast) {
                  graph.reserveSet();
                  rim.add(next);
                }
              }
            });
      }
      growing.rim = rim;
    }
    return met[0] ? radii : wanted;
  }
}
