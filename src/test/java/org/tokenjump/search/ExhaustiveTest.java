package org.tokenjump.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tokenjump.search.EnginesTest.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.bfs.BidirectionalBfs;
import org.tokenjump.search.bfs.Exploration;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Marks;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.engine.StateTable;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

/** The engines that say NO by listing states. */
class ExhaustiveTest {
  private static String decided(Instance instance, String engine) {
    String kind = Oracle.check(instance, search(instance, engine, Budget.unlimited()));
    assertThat(kind).isNotEqualTo("unknown");
    return kind;
  }

  @Property(tries = 400, seed = "1")
  void bfsIsExactAndShortestOnOneWordAndOnSeveral(@ForAll long seed, @ForAll boolean wide) {
    Instance instance = Shrinker.drawn(Cases.padded(Cases.any(seed), wide ? 70 : 0, seed));
    Outcome outcome = search(instance, "bfs", Budget.unlimited());
    assertThat(
            outcome instanceof Outcome.Yes yes
                ? yes.moves().length().intValue()
                : Oracle.UNREACHABLE)
        .isEqualTo(Oracle.distance(instance));
    Oracle.cover(
        wide + " " + Oracle.check(instance, outcome),
        "true no",
        "true detour",
        "false no",
        "false detour");
  }

  @Property(tries = 200, seed = "2")
  void explorationVisitsEveryReachableState(@ForAll long seed, @ForAll boolean wide) {
    Instance instance = Shrinker.drawn(Cases.padded(Cases.tight(seed), wide ? 130 : 0, seed));
    assertThat(Exploration.countReachable(instance.graph(), instance.start(), Budget.unlimited()))
        .isEqualTo(Oracle.reachable(instance).size());
  }

  @Test
  void explorationHandlesMoreTokensThanANoteHasBits() {
    // 70 tokens on 72 isolated vertices.
    assertThat(
            Exploration.countReachable(
                Cases.graph(72), IntStream.range(0, 70).toArray(), Budget.unlimited()))
        .isEqualTo(72 * 71 / 2);
  }

  @Property(tries = 600, seed = "3")
  void maximalSetsDecideEverything(@ForAll long seed) {
    Oracle.cover(decided(Cases.any(seed), "maximal"), "no", "detour");
  }

  @Property(tries = 300, seed = "4")
  void aSearchThatIsCutOffHasATrueBound(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Shapes.any(seed));
    BidirectionalBfs bfs = new BidirectionalBfs(instance, Budget.unlimited());
    int distance = Oracle.distance(instance);
    long highest = 0;
    do {
      highest = Math.max(highest, bfs.bound().capped());
    } while (bfs.step() == null);
    assertThat(distance < 0 || Math.max(highest, bfs.bound().capped()) <= distance).isTrue();
    Oracle.cover(distance > 2 && highest == distance ? "tight" : "other", "tight");
  }

  @Property(tries = 30, seed = "5")
  void aTableTellsStatesApartAsASetDoes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int words = random.nextInt(1, 4);
    StateTable table = new StateTable(words, Budget.unlimited());
    Map<BitSet, Integer> known = new HashMap<>();
    for (int i = 0; i < 20_000; i++) {
      long[] state = random.longs(words, 0, words == 1 ? 30_000 : 100).toArray();
      int before = known.getOrDefault(BitSet.valueOf(state), -1);
      int index = known.computeIfAbsent(BitSet.valueOf(state), unused -> known.size());
      assertTrue(table.indexOf(state) == before);
      assertTrue(table.add(state) == index);
      assertTrue(Arrays.equals(table.state(index), state));
    }
  }

  /** A slot keeps a dozen bits of the hash at this size, so hundreds of these collide. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void statesWhoseHashesCollideStayApart(int words) {
    StateTable table = new StateTable(words, Budget.unlimited());
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 600_000; i++) {
      long[] state = {random.nextLong(), 7};
      assertTrue(table.add(state) == i);
    }
  }

  /**
   * Tokens that cannot move stand between those that can, so that ranks 64 apart are both in use.
   */
  @Property(tries = 40, seed = "6")
  void tokensBeyondTheBitsOfANoteAreNotTakenForOthers(@ForAll long seed) {
    Instance small = Shrinker.drawn(Cases.cliques(seed));
    int n = small.graph().vertexCount();
    int idle = 60 + Math.floorMod(seed, 5);
    IntUnaryOperator spread = v -> v < n / 2 ? v : v + idle;
    GraphBuilder builder = new GraphBuilder();
    small
        .graph()
        .forEachEdge((u, v) -> builder.add(spread.applyAsInt((int) u), spread.applyAsInt((int) v)));
    int[] root =
        IntStream.concat(
                Arrays.stream(small.start()).map(spread), IntStream.range(n / 2, n / 2 + idle))
            .toArray();
    assertThat(Exploration.countReachable(builder.build(n + idle), root, Budget.unlimited()))
        .isEqualTo(Oracle.reachable(small).size());
  }

  @Property(tries = 200, seed = "7")
  void setsOfWordsBehaveAsBitSets(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] some = random.ints(random.nextInt(3), 0, 130).toArray();
    int[] first = random.ints(60, 0, 130).toArray();
    int[] second = random.ints(60, 0, 130).toArray();
    BitSet both = Oracle.setOf(first);
    both.or(Oracle.setOf(second));
    long[] union = Bits.union(Bits.of(130, first), Bits.of(130, second));
    assertThat(BitSet.valueOf(union)).isEqualTo(both);
    assertThat(Bits.count(union)).isEqualTo(both.cardinality());
    assertThat(Bits.covered(Bits.of(130, some), Bits.of(130, first), Bits.of(130, second)))
        .isEqualTo(Arrays.stream(some).allMatch(both::get));
    Marks marks = new Marks(130);
    for (int[] round : List.of(first, second)) {
      marks.clear();
      assertThat(Arrays.stream(round).filter(marks::add).count())
          .isEqualTo(Oracle.setOf(round).cardinality());
      assertThat(Oracle.setOf(IntStream.range(0, 130).filter(marks::contains).toArray()))
          .isEqualTo(Oracle.setOf(round));
    }
  }

  @Property(tries = 50, seed = "8")
  void anOccupancyCountsTheTokensBesideEachVertex(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Cases.tight(seed));
    Graph graph = instance.graph();
    Occupancy occupancy = new Occupancy(graph, instance.start());
    BitSet state = Oracle.setOf(instance.start());
    int to = state.nextClearBit(0);
    occupancy.move(instance.start()[0], to);
    state.clear(instance.start()[0]);
    state.set(to);
    assertThat(BitSet.valueOf(occupancy.bits())).isEqualTo(state);
    for (int v = 0; v < graph.vertexCount(); v++) {
      assertThat(occupancy.blockers(v))
          .isEqualTo((int) Arrays.stream(graph.neighbours(v)).filter(state::get).count());
    }
  }
}
