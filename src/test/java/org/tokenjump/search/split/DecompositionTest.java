package org.tokenjump.search.split;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.Split;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Engines;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

class DecompositionTest {
  private static List<Subinstance> partsOf(Instance instance) {
    return Decomposition.of(instance, Budget.unlimited(), new ArrayList<>());
  }

  @Property(tries = 1500, seed = "1")
  void thePartsDecideTheWholeAndTheirLengthsAddUp(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Shapes.components(seed));
    List<Subinstance> parts = partsOf(instance);
    int[] distances = parts.stream().mapToInt(part -> Oracle.distance(part.instance())).toArray();
    int sum = 0;
    for (int distance : distances) {
      sum = sum == Oracle.UNREACHABLE || distance == Oracle.UNREACHABLE ? -1 : sum + distance;
    }
    assertThat(sum).isEqualTo(Oracle.distance(instance));
    int kept = parts.stream().mapToInt(part -> part.vertices().length).sum();
    Oracle.cover(
        (parts.size() > 1 ? "split " : kept < instance.graph().vertexCount() ? "cut " : "whole ")
            + (sum < 0 ? "no" : sum > instance.misplaced() ? "detour" : "direct"),
        "split no",
        "split detour",
        "cut no",
        "cut detour",
        "whole detour");
  }

  @Property(tries = 500, seed = "2")
  void searchingByPartsIsExactAndShortest(@ForAll long seed, @ForAll boolean shortest) {
    Instance instance = Shrinker.drawn(Shapes.components(seed));
    List<int[]> idle = new ArrayList<>();
    Outcome outcome =
        Engines.byParts(
            new Split(Decomposition.of(instance, Budget.unlimited(), idle), idle, false),
            EnumSet.allOf(EngineKind.class),
            shortest,
            Budget.unlimited());
    assertThat(!shortest || outcome instanceof Outcome.No || ((Outcome.Yes) outcome).optimal())
        .isTrue();
    String kind = Oracle.check(instance, outcome);
    assertThat(kind).isNotEqualTo("unknown");
    Oracle.cover(kind, "no", "detour");
  }

  /**
   * The memory allows no branching, so the exact search often gives up, also where there is room.
   */
  @Property(tries = 400, seed = "3")
  void aSearchThatGivesUpProvesNoFullness(@ForAll long seed, @ForAll boolean full) {
    SplittableRandom random = new SplittableRandom(seed);
    Graph graph = Shapes.randomGraph(20, 80, random);
    int size = Oracle.independenceNumber(graph) - (full ? 0 : 1);
    Budget tiny = Budget.startingNow(Duration.ofDays(1), 1, () -> false);
    String kind = "none";
    for (BitSet set : Oracle.independentSets(graph)) {
      if (set.cardinality() == size) {
        Instance instance = new Instance(graph, set.stream().toArray(), set.stream().toArray());
        boolean proven = Decomposition.isFull(instance, tiny);
        assertThat(proven && !full).isFalse();
        assertThat(Decomposition.isFull(instance, Budget.unlimited())).isEqualTo(full);
        kind = !full ? "roomy" : proven ? "proven" : "given up";
      }
    }
    Oracle.cover(kind, "roomy", "proven", "given up");
  }

  @Test
  void anIdleFullCycleGoesEvenIfItHangsOnTheGraph() {
    Instance instance = Shapes.joined(Shapes.union(Shapes.cycle(4, 1), Shapes.cycle(99, 0)), 0, 5);
    assertThat(partsOf(instance))
        .singleElement()
        .extracting(Subinstance::vertices)
        .isEqualTo(new int[] {0, 1, 2, 3});
  }

  @Test
  void aPartThatNoEngineFinishesHidesNeitherANoNorTheBoundsOfOthers() {
    Instance hard = Cases.of("chain", 4, 80, 1);
    Instance easy = Shapes.union(Collections.nCopies(14, Shapes.cycle(2, 1)));
    assertThat(byBfs(Shapes.union(hard, hard, Shapes.cycle(200, 1))))
        .isInstanceOfSatisfying(
            Outcome.No.class, no -> assertThat(no.decidedBy()).isEqualTo("bfs"));
    assertThat(byBfs(Shapes.union(hard, easy)))
        .isInstanceOfSatisfying(
            Outcome.Unknown.class, unknown -> assertThat(unknown.cappedBound()).isGreaterThan(16));
  }

  private static Outcome byBfs(Instance instance) {
    AtomicInteger looks = new AtomicInteger(300);
    Budget budget =
        Budget.startingNow(Duration.ofDays(1), 1L << 30, () -> looks.decrementAndGet() < 0);
    return Engines.byParts(
        new Split(partsOf(instance), List.of(), false), Set.of(EngineKind.BFS), true, budget);
  }
}
