package org.tokenjump.search.slide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.RuleCase;
import org.tokenjump.testing.Shapes;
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

  /**
   * Small cliques with a token each, hubs that are beside most of some of them, and a few more
   * tokens.
   */
  private static Instance caged(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int pairs = random.nextInt(2, 5);
    int n = 2 * pairs + random.nextInt(2, 6);
    GraphBuilder builder = new GraphBuilder();
    for (int pair = 0; pair < pairs; pair++) {
      builder.add(2 * pair, 2 * pair + 1);
      for (int hub = 2 * pairs; hub < n; hub++) {
        if (random.nextInt(5) < 2) {
          builder.add(hub, 2 * pair).add(hub, random.nextInt(6) > 0 ? 2 * pair + 1 : hub);
        }
      }
    }
    random.ints(random.nextInt(4), 0, n).forEach(v -> builder.add(v, random.nextInt(n)));
    Graph graph = builder.build(n);
    return Shapes.twoSetsOf(
        graph, random.nextInt(Math.min(3, Oracle.independenceNumber(graph))), random);
  }

  @Property(tries = 2000, seed = "3")
  void cagesShutOnlyWhatNoTokenReachesAndTheirProofsHoldOnlyWhereTheyAreTrue(@ForAll long seed) {
    Instance instance = caged(seed);
    Cages cages = new Cages(instance.graph(), instance.start(), Budget.unlimited());
    for (BitSet state :
        Oracle.distances(instance.graph(), Rule.SLIDE, Oracle.setOf(instance.start()), null)
            .keySet()) {
      assertThat(cages.excludes(state.stream().toArray())).isFalse();
    }
    Outcome outcome =
        new Pipeline(Options.DEFAULTS.with(Options.RULE, Rule.Kind.SLIDE))
            .solve(instance, Budget.unlimited());
    String kind = Oracle.check(instance, Rule.SLIDE, outcome);
    if (kind.equals("no") && Proofs.textOf(outcome).contains("cages")) {
      SplittableRandom random = new SplittableRandom(seed);
      GraphBuilder changed = new GraphBuilder();
      instance
          .graph()
          .forEachEdge((u, v) -> changed.add((int) u, (int) (random.nextInt(12) == 0 ? u : v)));
      Instance looser =
          Shapes.joined(
              new Instance(
                  changed.build(instance.positions()), instance.start(), instance.target()),
              random.ints(2, 0, instance.positions()).toArray());
      boolean reachable = Oracle.distance(looser, Rule.SLIDE) >= 0;
      assertThat(reachable && Proofs.provesNo(looser, Rule.SLIDE, Proofs.textOf(outcome)))
          .isFalse();
      kind = reachable ? "caught" : outcome.decidedBy();
    }
    Oracle.cover(kind, "cages", "caught", "detour");
  }

  @Property(tries = 600, seed = "4")
  void theMatchedDistanceIsABoundAndIsExactOnAPath(@ForAll long seed, @ForAll boolean onAPath) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance instance =
        onAPath
            ? Shapes.twoSetsOf(
                Cases.graph(14, IntStream.range(1, 27).map(i -> i / 2).toArray()),
                random.nextInt(1, 5),
                random)
            : RuleCase.slide(seed).instance();
    int distance = Oracle.distance(instance, Rule.SLIDE);
    if (distance > 0 && instance.graph().components().size() == 1) {
      long matched = Transport.matched(instance).capped();
      Oracle.check(instance, Rule.SLIDE, new Outcome.Unknown("", Transport.matched(instance)));
      assertThat(matched)
          .isBetween(onAPath ? distance : Transport.toNearest(instance).capped(), (long) distance);
      Oracle.cover(
          matched < distance
              ? "loose"
              : matched > Transport.toNearest(instance).capped() ? "better" : "same",
          "loose",
          "better");
    }
  }

  @Property(tries = 400, seed = "5")
  void packingOnlySlides(@ForAll long seed) {
    Instance instance = Shrinker.drawn(RuleCase.slide(seed).instance());
    if (instance.graph().components().size() == 1 && instance.misplaced() > 0) {
      Oracle.cover(
          Oracle.check(instance, Rule.SLIDE, new Packing(instance, seed, Budget.unlimited()).run()),
          "direct",
          "detour",
          "unknown");
    }
  }

  @Test
  void aZigzagOnALadderTurnsOver() {
    int rungs = 150;
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, 2 * rungs).forEach(v -> builder.add(v, v ^ 1).add(v, v < 2 ? v : v - 2));
    int[] zigzag = IntStream.range(0, rungs - 6).map(rung -> 2 * rung + rung % 2).toArray();
    Instance ladder =
        Cases.renumbered(
            new Instance(
                builder.build(2 * rungs), zigzag, Arrays.stream(zigzag).map(v -> v ^ 1).toArray()),
            1);
    Oracle.statesAlong(
        ladder,
        Rule.SLIDE,
        ((Outcome.Yes) new Packing(ladder, 1, Budget.unlimited()).run()).moves());
  }

  @Test
  void noTokenPassesADoorThatTwoCagedOnesKeepShut() {
    // Vertex 0 joins two paths, and is beside two edges that each hold a token.
    Graph graph =
        Cases.graph(
            17, 1, 2, 3, 4, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 5, 6, 6, 7, 7, 8, 8, 9, 9, 10, 0, 11, 11,
            12, 12, 13, 13, 14, 14, 15, 15, 16);
    Instance door = new Instance(graph, new int[] {1, 3, 6, 9, 13}, new int[] {1, 4, 6, 13, 16});
    Outcome outcome =
        new Pipeline(Options.DEFAULTS.with(Options.RULE, Rule.Kind.SLIDE))
            .solve(door, Budget.unlimited());
    assertThat(Oracle.check(door, Rule.SLIDE, outcome)).isEqualTo("no");
    assertThat(Proofs.textOf(outcome)).contains("cage 1 2", "unequal");
  }
}
