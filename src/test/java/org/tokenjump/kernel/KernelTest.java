package org.tokenjump.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shrinker;

class KernelTest {
  private static Reduction certified(Instance instance, boolean keepLength) {
    return CertifiedKernel.reduce(
        new ArrayFacts(instance.graph()), Ends.of(instance), keepLength, Budget.unlimited());
  }

  private static Reduction paper(Instance instance) {
    return PaperKernel.reduce(
        new ArrayFacts(instance.graph()),
        Ends.of(instance),
        GraphClass.of(instance.graph()),
        Budget.unlimited());
  }

  /**
   * Checks the verdict, and any length that is promised. Returns the step with the kind of case.
   */
  private static String check(Instance instance, Reduction reduction) {
    int distance = Oracle.distance(instance);
    int inKernel = Oracle.distance(reduction.instance());
    assertThat(inKernel < 0).isEqualTo(distance < 0);
    if (reduction.keepsLength()) {
      assertThat(inKernel).isEqualTo(distance);
    }
    reduction
        .throughBuffer()
        .ifPresent(
            yes ->
                Oracle.replay(
                    instance, yes.moves().renamed(v -> (int) reduction.kernel().keys()[v])));
    return reduction.step()
        + (distance < 0 ? " no" : distance > instance.misplaced() ? " detour" : " direct");
  }

  @Property(tries = 600, seed = "1")
  void certifiedKernelKeepsTheVerdictOnAnyGraph(@ForAll long seed) {
    Instance instance = Shrinker.drawn(seed % 4 == 0 ? Cases.any(seed / 4) : Cases.hubs(seed));
    Oracle.cover(
        check(instance, certified(instance, false)),
        "step-1 detour",
        "step-2 detour",
        "step-3 no",
        "step-3 detour",
        "none no");
  }

  @Property(tries = 600, seed = "2")
  void kernelKeepsTheShortestLength(@ForAll long seed) {
    Instance instance = Shrinker.drawn(seed % 4 == 0 ? Cases.planar(seed) : Cases.hubs(seed));
    Reduction reduction = certified(instance, true);
    assertThat(reduction.keepsLength()).isTrue();
    Oracle.cover(check(instance, reduction), "step-3 no", "step-3 detour", "step-3 direct");
  }

  @Property(tries = 400, seed = "3")
  void dominationKeepsTheShortestLength(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Cases.any(seed));
    Reduction reduction =
        Reduction.none(new ArrayFacts(instance.graph()), Ends.of(instance))
            .withoutDominated(Budget.unlimited());
    boolean fired = reduction.kernel().keys().length < instance.graph().vertexCount();
    Oracle.cover(fired + check(instance, reduction).substring(4), "true no", "true detour");
  }

  @Property(tries = 400, seed = "4")
  void paperKernelKeepsTheVerdictOnAnyGraph(@ForAll long seed) {
    Instance instance = Shrinker.drawn(seed % 2 == 0 ? Cases.planar(seed) : Cases.hubs(seed));
    Oracle.cover(
        check(instance, paper(instance)),
        "step-1 direct",
        "step-2 detour",
        "step-3 no",
        "step-3 detour",
        "none no");
  }

  @Property(tries = 1000, seed = "5")
  void onPlanarGraphsTheCertifiedKernelIsNeverBehindThePapers(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Cases.planar(seed));
    assertThat(GraphClass.of(instance.graph())).isEqualTo(GraphClass.PLANAR);
    Reduction theirs = paper(instance);
    Reduction ours = certified(instance, false);
    assertThat(BigInteger.valueOf(theirs.kernel().keys().length))
        .isLessThan(GraphClass.PLANAR.kernelBound(instance.tokens()).orElseThrow());
    assertThat(
            ours.settled()
                || (!theirs.settled()
                    && ours.kernel().keys().length <= theirs.kernel().keys().length))
        .isTrue();
    Oracle.cover(theirs.step(), "step-1", "step-2", "step-3", "none");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fan", "frozen-fan", "k3t", "grid", "triangulation"})
  void kernelSizeDoesNotGrowWithTheGraph(String family) {
    for (boolean keepLength : List.of(false, true)) {
      assertThat(certified(Cases.of(family, 40_000, 4, 1), keepLength).kernel().keys().length)
          .isLessThanOrEqualTo(40);
    }
  }

  @Test
  void aKernelThatMayLengthenSequencesPassesOnNoBound() {
    Instance fan = Cases.of("fan", 500, 3, 1);
    Outcome open = new Outcome.Unknown("time", 9);
    assertThat(certified(fan, true).withValidBound(open)).isEqualTo(open);
    for (Reduction cut : List.of(certified(fan, false), paper(fan))) {
      assertThat(cut.withValidBound(open)).isEqualTo(new Outcome.Unknown("time", 3));
    }
  }

  @Test
  void passesThatOutlastTheTimeLimitStillCutTheGraph() {
    Instance fan = Cases.of("fan", 500, 3, 1);
    Budget spent = Budget.startingNow(Duration.ZERO, 0, () -> false);
    assertThat(
            CertifiedKernel.reduce(new ArrayFacts(fan.graph()), Ends.of(fan), false, spent).step())
        .isEqualTo("step-3");
  }

  @Test
  void paperKernelCutsALargeFanToWithinItsBound() {
    // The terminals, R, the two spine neighbours of each target vertex, and beta of the large
    // class.
    assertThat(paper(Cases.of("fan", 20_000, 2, 1)).kernel().keys()).hasSize(4 + 2 + 4 + 20);
  }

  @Test
  void paperKernelUsesTheRamseyThresholdBeyondPlanarGraphs() {
    // K5 is not planar, and has no K(3,3). With k = 2 and t = 3, alpha is 6^5.
    Graph below = Cases.graph(7775 + 5, 0, 1, 0, 2, 0, 3, 0, 4, 1, 2, 1, 3, 1, 4, 2, 3, 2, 4, 3, 4);
    Instance instance = new Instance(below, new int[] {0, 5}, new int[] {1, 5});
    assertThat(GraphClass.of(below)).isEqualTo(GraphClass.withoutK3t(3));
    assertThat(paper(instance).step()).isEqualTo("none");
    GraphBuilder larger = new GraphBuilder();
    below.forEachEdge((u, v) -> larger.add((int) u, (int) v));
    assertThat(
            paper(new Instance(larger.build(7776 + 6), instance.start(), instance.target())).step())
        .isEqualTo("step-1");
    assertThat(GraphClass.withoutK3t(50).classThreshold(50)).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void aHubOutsideTheTerminalsIsFoundAndUsed() {
    GraphBuilder builder = new GraphBuilder().add(0, 2).add(0, 3).add(1, 2).add(1, 3);
    IntStream.range(5, 500).forEach(v -> builder.add(0, v).add(1, v).add(4, v));
    Instance instance = new Instance(builder.build(500), new int[] {0, 1}, new int[] {2, 3});
    assertThat(certified(instance, true).kernel().keys()).hasSize(5 + 4);
  }

  @Test
  void patternsMayBeWiderThanAWord() {
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(100, 1100)
        .forEach(
            v -> IntStream.range(0, v % 2 == 0 ? 100 : 99).forEach(hub -> builder.add(hub, v)));
    Partition partition =
        new ArrayFacts(builder.build(1100))
            .partition(Selection.anchoredAt(LongStream.range(0, 100).toArray()), 1, 5);
    assertThat(partition.large().stream().map(found -> found.pattern().length + ":" + found.size()))
        .containsExactly("99:500", "100:500");
  }

  @Property(tries = 200, seed = "6")
  void commonNeighboursAreCountedExactly(@ForAll long seed) {
    Graph graph = Cases.any(seed).graph();
    int n = graph.vertexCount();
    long most = 2;
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < a; b++) {
        for (int c = 0; c < b; c++) {
          int second = b;
          int third = c;
          most =
              Math.max(
                  most,
                  Arrays.stream(graph.neighbours(a))
                      .filter(v -> graph.adjacent(v, second) && graph.adjacent(v, third))
                      .count());
        }
      }
    }
    assertThat(CommonNeighbours.ofAnyThreeAtMost(graph)).isEqualTo(most);
    Oracle.cover(most > 2 ? "above" : "least", "above");
  }

  @Property(tries = 200, seed = "7")
  void branchingFindsALargestIndependentSet(@ForAll long seed) {
    Graph graph = Cases.tight(seed).graph();
    int[] masks =
        IntStream.range(0, graph.vertexCount())
            .map(v -> Arrays.stream(graph.neighbours(v)).map(w -> 1 << w).sum())
            .toArray();
    int[] largest = new int[1 << masks.length];
    for (int set = 1; set < largest.length; set++) {
      int without = set & (set - 1);
      largest[set] =
          Math.max(
              largest[without], 1 + largest[without & ~masks[Integer.numberOfTrailingZeros(set)]]);
    }
    int size = largest[largest.length - 1];
    int[] found = IndependentSets.exact(graph, size, Budget.unlimited()).orElseThrow();
    assertThat(found).hasSize(size);
    assertThat(Instance.faultIn(graph, "found", found, Integer::toString)).isEmpty();
    assertThat(IndependentSets.exact(graph, size + 1, Budget.unlimited())).isEmpty();
  }
}
