package org.tokenjump.search.diameter;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;

/**
 * The largest distance between two states that reach each other, and two such states.
 *
 * @param states how many there are of that number of tokens, or of any under adding and removing.
 *     If there is none, the ends are empty
 */
public record DiameterSearch(int moves, int[] start, int[] target, int states, int components) {
  private static final DiameterSearch NO_STATES =
      new DiameterSearch(0, new int[0], new int[0], 0, 0);

  /**
   * Over every positive number of tokens, of which the least wins a tie, unless one is given.
   * Adding and removing takes none. Throws {@link LimitReached}.
   */
  public static DiameterSearch of(Graph graph, Rule rule, OptionalInt tokens, Budget budget) {
    List<Level> levels = new ArrayList<>(List.of(Level.empty()));
    while (levels.size() <= tokens.orElse(Integer.MAX_VALUE)
        && levels.get(levels.size() - 1).count > 0) {
      levels.add(levels.get(levels.size() - 1).next(graph, budget));
    }
    levels.removeIf(level -> level.count == 0);
    if (rule.addsAndRemoves()) {
      return rule.atLeast() < levels.size()
          ? across(levels.subList((int) rule.atLeast(), levels.size()), budget)
          : NO_STATES;
    }
    DiameterSearch widest = NO_STATES;
    for (int k = tokens.orElse(1); k < levels.size(); k++) {
      // A way has fewer moves than there are states.
      if (widest.states == 0 || levels.get(k).count - 1 > widest.moves) {
        DiameterSearch own = within(levels.get(k), graph, rule, budget);
        widest = widest.states == 0 || own.moves > widest.moves ? own : widest;
      }
    }
    return widest;
  }

  private static DiameterSearch within(Level level, Graph graph, Rule rule, Budget budget) {
    ConfigurationGraph states = new ConfigurationGraph(budget);
    // For the tokens that stay and a vertex, the state with one more there.
    Long2IntOpenHashMap with = new Long2IntOpenHashMap(0);
    for (int set = 0; set < level.count; set++) {
      for (int i = 0; i < level.tokens; i++) {
        if (rule.slides()) {
          linkSlides(level, set, i, graph, with, states);
        } else {
          states.join(set, level.without(set, i));
        }
      }
      if (set % 256 == 255) {
        budget.check();
      }
    }
    ConfigurationGraph.Extent extent = states.measure(level.count);
    return new DiameterSearch(
        extent.distance(),
        level.vertices(extent.from()),
        level.vertices(extent.to()),
        level.count,
        extent.components());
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

  private static DiameterSearch across(List<Level> levels, Budget budget) {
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
    int count = first[levels.size()];
    ConfigurationGraph.Extent extent = states.measure(count);
    return new DiameterSearch(
        extent.distance(),
        vertices.apply(extent.from()),
        vertices.apply(extent.to()),
        count,
        extent.components());
  }
}
