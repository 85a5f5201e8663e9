package org.tokenjump.search.obstacles;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.independence.Effort;
import org.tokenjump.search.independence.LargestSets;

/**
 * Finds where the graph outside some vertices could hold more tokens than the start has there. Most
 * such room is close by, so it looks at the surroundings before it looks at the whole graph.
 */
final class RoomOutside {
  private static final int SURROUNDINGS = 200;
  private static final long WORK_PER_VERTEX = 20_000;

  private final Graph graph;
  private final long[] start;
  private final LargestSets sets;

  RoomOutside(Instance instance, Budget budget) {
    this.graph = instance.graph();
    this.start = Bits.of(graph.vertexCount(), instance.start());
    this.sets = new LargestSets(new Effort(budget));
  }

  /**
   * A largest independent set in a region, with the tokens of the start that it would replace.
   *
   * @param gain by how many it outnumbers those
   */
  record Room(BitSet entering, BitSet leaving, int gain) {}

  /**
   * The tokens beyond the surroundings stay where they are, so there may be more room than this
   * finds.
   */
  Room nearby(int[] inside) throws Effort.Spent {
    BitSet region = setOf(graph.nearest(inside, SURROUNDINGS + 3 * inside.length));
    return within(
        inside,
        region.stream()
            .filter(
                v ->
                    Arrays.stream(graph.neighbours(v))
                        .noneMatch(other -> Bits.get(start, other) && !region.get(other))));
  }

  Room anywhere(int[] inside) throws Effort.Spent {
    return within(inside, IntStream.range(0, graph.vertexCount()));
  }

  /**
   * Returns, for each token that is gained, a few entering vertices with the fewer tokens that
   * block them. Each is the alternating tree of a vertex that a largest matching leaves out, as in
   * the proof of Hall's theorem.
   */
  BitSet causesOf(Room room) {
    Int2IntMap partner = new Int2IntOpenHashMap();
    BitSet causes = new BitSet();
    room.entering().stream()
        .forEach(
            root -> {
              // For each token that is reached, this is the entering vertex and the token before it
              // on the path.
              Map<Integer, int[]> reached = new HashMap<>();
              IntArrayList tokens = IntArrayList.of(-1);
              for (int next = 0; next < tokens.size(); next++) {
                int token = tokens.getInt(next);
                if (token >= 0 && !partner.containsKey(token)) {
                  for (int at = token; at >= 0; at = requireNonNull(reached.get(at))[1]) {
                    partner.put(at, requireNonNull(reached.get(at))[0]);
                  }
                  return;
                }
                int vertex = token < 0 ? root : partner.get(token);
                for (int other : graph.neighbours(vertex)) {
                  if (room.leaving().get(other)
                      && reached.putIfAbsent(other, new int[] {vertex, token}) == null) {
                    tokens.add(other);
                  }
                }
              }
              causes.set(root);
              reached
                  .keySet()
                  .forEach(
                      token -> {
                        causes.set(token);
                        causes.set(partner.get((int) token));
                      });
            });
    return causes;
  }

  static BitSet setOf(int[] vertices) {
    BitSet set = new BitSet();
    Arrays.stream(vertices).forEach(set::set);
    return set;
  }

  private Room within(int[] inside, IntStream region) throws Effort.Spent {
    BitSet excluded = setOf(inside);
    int[] vertices = region.filter(vertex -> !excluded.get(vertex)).toArray();
    BitSet held =
        setOf(Arrays.stream(vertices).filter(vertex -> Bits.get(start, vertex)).toArray());
    sets.effort().allow(WORK_PER_VERTEX * (vertices.length + SURROUNDINGS));
    BitSet larger = sets.find(graph.induced(vertices), held.cardinality() + 1);
    if (larger == null) {
      return new Room(new BitSet(), new BitSet(), 0);
    }
    BitSet entering = setOf(larger.stream().map(i -> vertices[i]).toArray());
    BitSet leaving = (BitSet) held.clone();
    leaving.andNot(entering);
    entering.andNot(held);
    return new Room(entering, leaving, entering.cardinality() - leaving.cardinality());
  }
}
