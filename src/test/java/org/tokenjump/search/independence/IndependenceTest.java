package org.tokenjump.search.independence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;

class IndependenceTest {
  private static LargestSets solver(Budget budget, long allowance) {
    Effort effort = new Effort(budget);
    effort.allow(allowance);
    return new LargestSets(effort);
  }

  private static LargestSets solver() {
    return solver(Budget.unlimited(), Long.MAX_VALUE);
  }

  /** One to three random graphs of one density, so that some peel away and others must branch. */
  private static Graph sample(SplittableRandom random) {
    GraphBuilder builder = new GraphBuilder();
    int parts = random.nextInt(1, 4);
    int size = random.nextInt(8, 6 + 36 / parts);
    int rounds = random.nextInt(1, 6);
    boolean even = random.nextBoolean();
    for (int first = 0; first < parts * size; first += size) {
      for (int round = 0; round < rounds; round++) {
        int[] tour =
            even
                ? random.ints(first, first + size).distinct().limit(size).toArray()
                : random.ints(size, first, first + size).toArray();
        for (int i = 0; i < size; i++) {
          builder.add(tour[i], tour[(i + 1) % size]);
        }
      }
    }
    return builder.build(parts * size);
  }

  @Property(tries = 1500, seed = "1")
  void findsALargestSetExactlyIfItIsLargeEnough(@ForAll long seed) throws Effort.Spent {
    SplittableRandom random = new SplittableRandom(seed);
    Graph graph = sample(random);
    int largest = Oracle.independenceNumber(graph);
    // One solver answers all, so that what it remembers is put to the test too.
    LargestSets sets = solver();
    for (int atLeast : random.ints(5, largest - 2, largest + 3).toArray()) {
      BitSet found = sets.find(graph, atLeast);
      assertThat(found == null).isEqualTo(atLeast > largest);
      if (found != null) {
        assertThat(found.cardinality()).isEqualTo(largest);
        assertThat(Oracle.isIndependent(graph, found)).isTrue();
      }
    }
    assertThat(CoverBound.of(graph)).isGreaterThanOrEqualTo(largest);
    Core core = new ReducibleGraph(graph, solver().effort()).core();
    Oracle.cover(
        core.graph().vertexCount() == 0
            ? core.folds().isEmpty() ? "peeled" : "folded"
            : core.graph().components().size() > 1 ? "split" : "branched",
        "peeled",
        "folded",
        "split",
        "branched");
  }

  /**
   * Every degree is at least three, so nothing else applies, and the rule has to look further than
   * domination.
   */
  @Property(tries = 600, seed = "7")
  void deletingUnconfinedVerticesKeepsTheIndependenceNumber(@ForAll long seed) throws Effort.Spent {
    SplittableRandom random = new SplittableRandom(seed);
    Graph graph =
        Stream.generate(() -> Shapes.randomGraph(12, 32, random))
            .filter(some -> IntStream.range(0, 12).allMatch(v -> some.degree(v) > 2))
            .findFirst()
            .orElseThrow();
    Core core = new ReducibleGraph(graph, solver().effort()).core();
    assertThat(core.gain() + Oracle.independenceNumber(core.graph()))
        .isEqualTo(Oracle.independenceNumber(graph));
    boolean dominated =
        IntStream.range(0, 12)
            .anyMatch(
                v ->
                    Arrays.stream(graph.neighbours(v))
                        .anyMatch(
                            u ->
                                Arrays.stream(graph.neighbours(u))
                                    .allMatch(w -> w == v || graph.adjacent(v, w))));
    boolean shrunk = core.graph().vertexCount() < 12;
    assertThat(shrunk || !dominated).isTrue();
    Oracle.cover(
        dominated ? "dominated" : shrunk ? "unconfined" : "kept",
        "dominated",
        "unconfined",
        "kept");
  }

  @Test
  void theCoverBoundIsTightOnCliques() {
    assertThat(
            CoverBound.of(
                Cases.graph(7, 0, 1, 0, 2, 1, 2, 3, 4, 3, 5, 3, 6, 4, 5, 4, 6, 5, 6, 2, 3)))
        .isEqualTo(2);
  }

  @Property(tries = 1500, seed = "2")
  void quotasAreMetIfTheyCanBe(@ForAll long seed) throws Effort.Spent {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(6, 17);
    Graph graph = Shapes.randomGraph(n, random.nextInt(n, 2 * n), random);
    int[] groupOf = random.ints(n, -3, 3).map(group -> Math.max(QuotaSets.FREE, group)).toArray();
    int[] quota = {random.nextInt(1, 4), random.nextInt(3), random.nextInt(2)};
    int size = Oracle.independenceNumber(graph) - random.nextInt(3);
    List<BitSet> expected =
        Oracle.independentSets(graph).stream()
            .filter(set -> set.cardinality() >= size && inGroup(set, groupOf, 0).length == quota[0])
            .filter(set -> inGroup(set, groupOf, 1).length <= quota[1])
            .filter(set -> inGroup(set, groupOf, 2).length <= quota[2])
            .toList();
    List<BitSet> found = new ArrayList<>();
    new QuotaSets(solver())
        .forEach(new QuotaSets.Subproblem(graph, groupOf, quota, size), found::add);
    assertThat(expected).containsAll(found);
    assertThat(found.isEmpty()).isEqualTo(expected.isEmpty());
    if (quota[0] == 1) {
      assertThat(found.stream().map(set -> inGroup(set, groupOf, 0)[0]))
          .containsExactlyInAnyOrderElementsOf(
              expected.stream().map(set -> inGroup(set, groupOf, 0)[0]).distinct().toList());
    }
    Oracle.cover(
        quota[0] + (found.isEmpty() ? " none" : " some"), "1 none", "1 some", "3 none", "3 some");
  }

  private static int[] inGroup(BitSet set, int[] groupOf, int group) {
    return set.stream().filter(v -> groupOf[v] == group).toArray();
  }

  @Test
  void runningOutIsNeverARefutation() throws Effort.Spent {
    Graph graph = Shapes.randomGraph(90, 400, new SplittableRandom(1));
    int largest = solver().find(graph, 0).cardinality();
    LargestSets sets = solver();
    int interruptions = 0;
    for (long allowance = 1; ; allowance *= 2) {
      sets.effort().allow(allowance);
      try {
        assertThat(sets.find(graph, largest).cardinality()).isEqualTo(largest);
        break;
      } catch (Effort.Spent spent) {
        interruptions++;
      }
    }
    assertThat(interruptions).isGreaterThan(15);
    Budget noMemory = Budget.startingNow(Duration.ofDays(1), 100, () -> false);
    assertThatThrownBy(() -> solver(noMemory, Long.MAX_VALUE).find(graph, largest))
        .isInstanceOf(Effort.Spent.class);
  }

  @Test
  void aLongCyclePeelsWithoutBranching() throws Effort.Spent {
    Graph cycle = Shapes.cycle(100_001, 0).graph();
    assertThat(solver(Budget.unlimited(), 30_000_000).find(cycle, 0).cardinality())
        .isEqualTo(50_000);
  }

  /** Dense enough that no vertex is thin, so that unconfined vertices and the bound do the work. */
  @Property(tries = 1500, seed = "9")
  void theBoundAndEachRuleHoldOnTheirOwn(@ForAll long seed) throws Effort.Spent {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(8, 24);
    Graph graph = Cases.graph(n, random.ints(2L * random.nextInt(2 * n, 5 * n), 0, n).toArray());
    int most = Oracle.independenceNumber(graph);
    assertThat(CoverBound.of(graph)).isGreaterThanOrEqualTo(most);
    Effort effort = new Effort(Budget.unlimited());
    effort.allow(Long.MAX_VALUE);
    Core core = new ReducibleGraph(graph, effort).core();
    assertThat(core.gain() + Oracle.independenceNumber(core.graph())).isEqualTo(most);
  }
}
