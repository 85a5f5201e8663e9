package org.tokenjump.search.slide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.RuleCase;
import org.tokenjump.testing.Shrinker;

class SlidingTest {
  @Property(tries = 3000, seed = "1")
  void onATreeWithoutRigidTokensThereIsAlwaysASequence(@ForAll long seed) {
    Instance instance = Shrinker.drawn(RuleCase.onTree(seed, 15));
    BitSet never = Oracle.setOf(instance.start());
    Oracle.distances(instance.graph(), Rule.SLIDE, Oracle.setOf(instance.start()), null)
        .keySet()
        .forEach(never::and);
    assertThat(Oracle.setOf(RigidTokens.of(instance.graph(), instance.start()))).isEqualTo(never);
    boolean loose =
        never.isEmpty() && RigidTokens.of(instance.graph(), instance.target()).length == 0;
    Oracle.cover(
        loose
            ? Oracle.check(instance, Rule.SLIDE, new TreeSlides(instance, Budget.unlimited()).run())
            : "rigid",
        "rigid",
        "direct",
        "detour");
  }

  @Test
  void aLongPathNeedsNoDeepStack() {
    int n = 30_001;
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(1, n).forEach(v -> builder.add(v - 1, v));
    // The tokens on the two prongs of the fork are in each other's way, and one must push all
    // others back.
    builder.add(n - 3, n).add(n, n + 1).add(n + 1, n + 2);
    int[] packed = IntStream.iterate(1, v -> v <= n - 4, v -> v + 2).toArray();
    Instance instance =
        new Instance(
            builder.build(n + 3),
            IntStream.concat(Arrays.stream(packed), IntStream.of(n - 2)).toArray(),
            IntStream.concat(Arrays.stream(packed).map(v -> v - 1), IntStream.of(n + 2)).toArray());
    new Replay(instance, Rule.SLIDE, Integer::toString)
        .check(((Outcome.Yes) new TreeSlides(instance, Budget.unlimited()).run()).moves());
  }

  @Property(tries = 500, seed = "2")
  void routesOnlySlideAndFindNearlyEveryWay(@ForAll long seed) {
    Instance instance = Shrinker.drawn(RuleCase.slide(seed).instance());
    if (instance.graph().components().size() == 1 && instance.misplaced() > 0) {
      Outcome outcome = new Routes(instance, seed, Budget.unlimited()).runFor(300_000);
      String kind =
          outcome instanceof Outcome.Yes
              ? Oracle.check(instance, Rule.SLIDE, outcome)
              : Oracle.distance(instance, Rule.SLIDE) < 0 ? "no" : "missed";
      Oracle.cover(kind, "direct", "detour", "no");
      Statistics.coverage(
          coverage ->
              coverage
                  .checkQuery(values -> values.get(0).equals("missed"))
                  .percentage(share -> share < 3));
    }
  }

  @ParameterizedTest
  @CsvSource({"grid, 10000, 2", "grid, 2500, 400", "random, 300, 20"})
  void tokensCrossALargeGraphThatBfsCannotList(String family, int vertices, int tokens) {
    Instance instance = Cases.of(family, vertices, tokens, 1);
    Outcome outcome = new Routes(instance, 1, Budget.unlimited()).runFor(200_000_000);
    new Replay(instance, Rule.SLIDE, Integer::toString).check(((Outcome.Yes) outcome).moves());
  }
}
