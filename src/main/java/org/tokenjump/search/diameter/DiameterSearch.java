package org.tokenjump.search.diameter;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.FarthestPair;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;

/**
 * Finds the diameter of the configuration graph, by listing all independent sets and searching from
 * them. It takes time and memory exponential in the number of vertices.
 */
public final class DiameterSearch {
  private DiameterSearch() {}

  /**
   * Over every positive number of tokens, of which the least wins a tie, unless one is given.
   * Adding and removing takes none. Throws {@link LimitReached}.
   */
  public static FarthestPair of(Graph graph, Rule rule, OptionalInt tokens, Budget budget) {
    List<Level> levels = new ArrayList<>(List.of(Level.empty()));
    while (levels.size() <= tokens.orElse(Integer.MAX_VALUE)
        && levels.get(levels.size() - 1).count > 0) {
      levels.add(levels.get(levels.size() - 1).next(graph, budget));
    }
    levels.removeIf(level -> level.count == 0);
    return switch (rule.kind()) {
      case JUMP -> widest(levels, tokens.orElse(1), graph, false, budget);
      case SLIDE -> widest(levels, tokens.orElse(1), graph, true, budget);
      case ADD_REMOVE ->
          rule.atLeast() < levels.size()
              ? across(levels.subList((int) rule.atLeast(), levels.size()), graph, budget)
              : noStates(graph);
      case RECOLOUR -> throw new IllegalArgumentException("a graph alone has no colourings");
    };
  }

  private static FarthestPair noStates(Graph graph) {
    return new FarthestPair(0, new Instance(graph, new int[0], new int[0]), 0, 0);
  }

  private static FarthestPair widest(
      List<Level> levels, int fewestTokens, Graph graph, boolean alongEdges, Budget budget) {
    FarthestPair widest = noStates(graph);
    for (int k = fewestTokens; k < levels.size(); k++) {
      // A way has fewer moves than there are states.
      if (widest.states() == 0 || levels.get(k).count - 1 > widest.moves()) {
        FarthestPair own = within(levels.get(k), graph, alongEdges, budget);
        widest = widest.states() == 0 || own.moves() > widest.moves() ? own : widest;
      }
    }
    return widest;
  }

  private static FarthestPair within(Level level, Graph graph, boolean alongEdges, Budget budget) {
    ConfigurationGraph states = new ConfigurationGraph(budget);
    // For the tokens that stay and a vertex, the state with one more there.
    Long2IntOpenHashMap with = new Long2IntOpenHashMap(0);
    for (int set = 0; set < level.count; set++) {
      for (int i = 0; i < level.tokens; i++) {
        if (alongEdges) {
          linkSlides(level, set, i, graph, with, states);
        } else {
          states.join(set, level.without(set, i));
        }
      }
      if (set % 256 == 255) {
        budget.check();
      }
    }
    return states.measure(graph, level.count, level::vertices);
  }

  /** Links a set with the earlier ones to which its i-th token slides. */
  private static void linkSlides(
      Level level,
      int set,
      int i,
      Graph graph,
      Long2IntOpenHashMap with,
      ConfigurationGraph states) {
    long others = (long) level.without(set, i) << Integer.SIZE;
    for (int neighbour : graph.neighbours(level.member(set, i))) {
      if (with.containsKey(others | neighbour)) {
        states.link(set, with.get(others | neighbour));
      }
    }
    with.put(others | level.member(set, i), set);
  }

  private static FarthestPair across(List<Level> levels, Graph graph, Budget budget) {
    ConfigurationGraph states = new ConfigurationGraph(budget);
    int[] first = new int[levels.size() + 1];
    for (int k = 0; k < levels.size(); k++) {
      Level level = levels.get(k);
      first[k + 1] = Math.addExact(first[k], level.count);
      for (int entry = 0; k > 0 && entry < level.count * level.tokens; entry++) {
        int set = entry / level.tokens;
        states.link(first[k] + set, first[k - 1] + level.without(set, entry % level.tokens));
      }
    }
    IntFunction<int[]> vertices =
        state -> {
          int found = Arrays.binarySearch(first, state);
          int k = found >= 0 ? found : -found - 2;
          return levels.get(k).vertices(state - first[k]);
        };
    return states.measure(graph, first[levels.size()], vertices);
  }
}
