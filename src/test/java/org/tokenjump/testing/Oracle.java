package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.statistics.Statistics;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;

/** The plain, slow reference: breadth-first search over java.util.BitSet. */
public final class Oracle {
  public static final int UNREACHABLE = -1;

  private Oracle() {}

  public static int distance(Instance instance) {
    return distance(instance, Rule.JUMP);
  }

  public static int distance(Instance instance, Rule rule) {
    BitSet target = setOf(instance.target());
    return distances(instance.graph(), rule, setOf(instance.start()), target)
        .getOrDefault(target, UNREACHABLE);
  }

  public static Set<BitSet> reachable(Instance instance) {
    return distances(instance.graph(), Rule.JUMP, setOf(instance.start()), null).keySet();
  }

  /** The distance to every reachable set, or to those visited before {@code stop}. */
  public static Map<BitSet, Integer> distances(Graph graph, Rule rule, BitSet start, BitSet stop) {
    BitSet[] around =
        IntStream.range(0, graph.vertexCount())
            .mapToObj(v -> setOf(graph.neighbours(v)))
            .toArray(BitSet[]::new);
    Map<BitSet, Integer> distance = new HashMap<>(Map.of(start, 0));
    Deque<BitSet> queue = new ArrayDeque<>(distance.keySet());
    while (!queue.isEmpty() && !distance.containsKey(stop)) {
      BitSet state = queue.remove();
      int further = distance.get(state) + 1;
      for (BitSet next : neighbours(around, rule, state)) {
        if (distance.putIfAbsent(next, further) == null) {
          queue.add(next);
        }
      }
    }
    return distance;
  }

  private static List<BitSet> neighbours(BitSet[] around, Rule rule, BitSet state) {
    List<BitSet> all = new ArrayList<>();
    if (rule.changesTokenCount()) {
      for (int v = 0; v < around.length; v++) {
        if (state.get(v) ? state.cardinality() > rule.atLeast() : !around[v].intersects(state)) {
          all.add(flipped(state, v));
        }
      }
      return all;
    }
    for (int token = state.nextSetBit(0); token >= 0; token = state.nextSetBit(token + 1)) {
      BitSet others = flipped(state, token);
      for (int v = 0; v < around.length; v++) {
        if (!state.get(v)
            && !around[v].intersects(others)
            && (!rule.equals(Rule.SLIDE) || around[v].get(token))) {
          all.add(flipped(others, v));
        }
      }
    }
    return all;
  }

  private static BitSet flipped(BitSet set, int vertex) {
    BitSet copy = (BitSet) set.clone();
    copy.flip(vertex);
    return copy;
  }

  /** The states that moves lead through, each of which must be a neighbour of the one before. */
  public static List<BitSet> statesAlong(Instance instance, Rule rule, Moves moves) {
    Graph graph = instance.graph();
    List<BitSet> states = new ArrayList<>(List.of(setOf(instance.start())));
    moves.forEach(
        (from, to) -> {
          BitSet last = states.get(states.size() - 1);
          BitSet next = from < 0 ? last : flipped(last, from);
          next = to < 0 ? next : flipped(next, to);
          assertThat(
                  (from < 0 || last.get(from))
                      && (to < 0 || !last.get(to))
                      && (from < 0 || to < 0) == rule.changesTokenCount()
                      && (!rule.equals(Rule.SLIDE) || graph.adjacent(from, to))
                      && next.cardinality() >= rule.atLeast()
                      && isIndependent(graph, next))
              .isTrue();
          states.add(next);
        });
    assertThat(states.get(states.size() - 1)).isEqualTo(setOf(instance.target()));
    assertThat(moves.length()).isEqualTo(states.size() - 1);
    return states;
  }

  public static List<BitSet> independentSets(Graph graph) {
    List<BitSet> sets = new ArrayList<>(List.of(new BitSet()));
    for (int v = 0; v < graph.vertexCount(); v++) {
      BitSet around = setOf(graph.neighbours(v));
      for (BitSet set : List.copyOf(sets)) {
        if (!set.intersects(around)) {
          BitSet larger = (BitSet) set.clone();
          larger.set(v);
          sets.add(larger);
        }
      }
    }
    return sets;
  }

  public static boolean isIndependent(Graph graph, BitSet set) {
    return set.stream().noneMatch(v -> set.intersects(setOf(graph.neighbours(v))));
  }

  public static int independenceNumber(Graph graph) {
    return largestAmong(
        graph, setOf(IntStream.range(0, graph.vertexCount()).toArray()), new HashMap<>());
  }

  private static int largestAmong(Graph graph, BitSet vertices, Map<BitSet, Integer> known) {
    if (!vertices.isEmpty() && !known.containsKey(vertices)) {
      int first = vertices.nextSetBit(0);
      BitSet without = (BitSet) vertices.clone();
      without.clear(first);
      BitSet apart = (BitSet) without.clone();
      apart.andNot(setOf(graph.neighbours(first)));
      known.put(
          vertices,
          Math.max(largestAmong(graph, without, known), 1 + largestAmong(graph, apart, known)));
    }
    return known.getOrDefault(vertices, 0);
  }

  /**
   * Fails unless the outcome is true of the instance, with a certificate if it is NO, and says what
   * kind of case it was.
   */
  public static String check(Instance instance, Outcome outcome) {
    return check(instance, Rule.JUMP, outcome);
  }

  public static String check(Instance instance, Rule rule, Outcome outcome) {
    int distance = distance(instance, rule);
    if (outcome instanceof Outcome.Yes yes) {
      statesAlong(instance, rule, yes.moves());
      assertThat(yes.cappedBound()).isLessThanOrEqualTo(distance);
      checkBound(instance, rule, outcome);
      return distance > rule.fewestMoves(instance) ? "detour" : "direct";
    }
    if (outcome instanceof Outcome.Unknown unknown) {
      assertThat(distance == UNREACHABLE || unknown.cappedBound() <= distance).isTrue();
      if (distance != UNREACHABLE) {
        checkBound(instance, rule, outcome);
      }
      return "unknown";
    }
    assertThat(distance).isEqualTo(UNREACHABLE);
    assertThat(Proofs.check(instance, rule, Proofs.textOf(outcome)).verdict())
        .isEqualTo(Verdict.NO);
    return "no";
  }

  private static void checkBound(Instance instance, Rule rule, Outcome outcome) {
    if (outcome.bound().isEvident()) {
      assertThat(outcome.cappedBound()).isLessThanOrEqualTo(rule.fewestMoves(instance));
    } else {
      String text = Proofs.of(Conclusion.of(new Outcome.Unknown("", outcome.bound()))).stored();
      assertThat(
              catchThrowable(
                  () -> assertThat(Proofs.check(instance, rule, text).bounds()).hasSize(1)))
          .as(text)
          .isNull();
    }
  }

  /** Counts the case, and fails the property unless each wanted kind comes up in some tries. */
  public static void cover(String kind, String... wanted) {
    Statistics.collect(kind);
    Statistics.coverage(
        coverage ->
            Arrays.stream(wanted).forEach(each -> coverage.check(each).count(count -> count >= 3)));
  }

  public static BitSet setOf(int[] vertices) {
    BitSet set = new BitSet();
    Arrays.stream(vertices).forEach(set::set);
    return set;
  }

  /** Replays jumps with the product's own replay, which also serves for long sequences. */
  public static void replay(Instance instance, Moves moves) {
    new Replay(instance, Rule.JUMP, Integer::toString).check(moves);
  }
}
