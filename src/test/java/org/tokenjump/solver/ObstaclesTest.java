package org.tokenjump.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.solver.PlanningTest.CERTIFYING;
import static org.tokenjump.solver.PlanningTest.colours;
import static org.tokenjump.solver.PlanningTest.smallInstance;
import static org.tokenjump.solver.PlanningTest.tokens;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Subinstance;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.solver.internal.planning.ObstacleCheck;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.PlanOracle;

/** Compares the obstacles that explain a NO with plain search. */
class ObstaclesTest {
  @Property(tries = 400, seed = "4")
  void anObstacleOfColoursIsStuckAloneAndNoVertexCanGo(@ForAll long seed) {
    PlanningTest.Drawn<Changeover.Choice<Integer, Integer>> drawn = colours(seed);
    int places = Math.floorMod(seed >> 8, 4) / 3;
    List<Integer> obstacle =
        drawn.solver().apply(CERTIFYING.withExplain(true).withParking(places)).obstacle().stream()
            .map(Changeover.Choice::vertex)
            .toList();
    assertThat(obstacle.isEmpty()).isEqualTo(drawn.oracle().fewestMoves(places) >= 0);
    for (int spare : obstacle) {
      assertThat(drawn.oracle().on(obstacle).fewestMoves(places)).isNegative();
      assertThat(
              drawn
                  .oracle()
                  .on(obstacle.stream().filter(v -> v != spare).toList())
                  .fewestMoves(places))
          .isNotNegative();
    }
    Oracle.cover(
        obstacle.isEmpty()
            ? "yes"
            : obstacle.size() < drawn.oracle().start().size() ? "part" : "whole",
        "yes",
        "part");
  }

  @Property(tries = 400, seed = "5")
  void anObstacleOfTokensHoldsWhatItAssertsAndNoVertexCanGo(@ForAll long seed) {
    Instance instance = seed % 2 == 0 ? Cases.tight(seed) : smallInstance(seed);
    int places = Math.floorMod(seed >> 8, 4) / 3;
    List<Integer> obstacle =
        tokens(instance)
            .solver()
            .apply(CERTIFYING.withExplain(true).withParking(places))
            .obstacle();
    assertThat(obstacle.isEmpty()).isEqualTo(PlanOracle.of(instance).fewestMoves(places) >= 0);
    for (int spare : obstacle) {
      assertThat(isObstacle(instance, obstacle, places)).isTrue();
      assertThat(isObstacle(instance, obstacle.stream().filter(v -> v != spare).toList(), places))
          .isFalse();
    }
    Oracle.cover(
        obstacle.isEmpty() ? "yes" : obstacle.size() < instance.positions() ? "part" : "whole",
        "yes",
        "part");
  }

  @Property(tries = 1500, seed = "6")
  void theCheckerTakesAnySetForAnObstacleExactlyIfItIsOne(@ForAll long seed) {
    Instance instance = smallInstance(seed);
    SplittableRandom random = new SplittableRandom(seed);
    int places = random.nextInt(2);
    int[] some =
        IntStream.range(0, instance.positions()).filter(v -> random.nextInt(6) > 0).toArray();
    boolean isOne = isObstacle(instance, Arrays.stream(some).boxed().toList(), places);
    assertThat(
            new ObstacleCheck(instance, Options.DEFAULTS)
                .of(some, places, Budget.unlimited())
                .verdict())
        .isEqualTo(isOne ? Verdict.NO : Verdict.YES);
    assertThat(isOne && PlanOracle.of(instance).fewestMoves(places) >= 0).isFalse();
    Oracle.cover(isOne + " " + places, "true 0", "true 1", "false 0");
  }

  private static boolean isObstacle(Instance instance, List<Integer> vertices, int places) {
    int[] inside = vertices.stream().mapToInt(v -> v).sorted().toArray();
    BitSet asSet = Oracle.setOf(inside);
    int room =
        Oracle.independentSets(instance.graph()).stream()
            .filter(set -> !set.intersects(asSet))
            .mapToInt(BitSet::cardinality)
            .max()
            .orElseThrow();
    int staying = instance.tokens() - places - room;
    Instance part = Subinstance.of(instance, inside).instance();
    return staying > 0
        && Oracle.distance(
                new Instance(
                    part.graph(),
                    Arrays.copyOf(part.start(), staying),
                    Arrays.copyOf(part.target(), staying)))
            < 0;
  }
}
