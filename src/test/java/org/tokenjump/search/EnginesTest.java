package org.tokenjump.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Engines;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shrinker;

class EnginesTest {
  /** Stops after so many looks at the budget, which unlike a time is the same on every machine. */
  static Budget cutOffAfter(int checks) {
    AtomicInteger left = new AtomicInteger(checks);
    return Budget.startingNow(Duration.ofDays(1), 1L << 30, () -> left.decrementAndGet() < 0);
  }

  static Outcome search(Instance instance, String engine, Budget budget) {
    return Engines.search(instance, Set.of(EngineKind.named(engine).orElseThrow()), 1, budget);
  }

  @Property(tries = 1000, seed = "4")
  void contractionDecidesEverythingWithACliquePartition(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Cases.cliques(seed));
    String kind = Oracle.check(instance, search(instance, "contraction", Budget.unlimited()));
    assertThat(kind).isNotEqualTo("unknown");
    Oracle.cover(kind, "no", "detour");
  }

  @Property(tries = 1000, seed = "5")
  void waypointsAreRightWhenTheyDecide(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Cases.cliques(seed));
    Oracle.cover(
        Oracle.check(instance, search(instance, "waypoints", Budget.unlimited())),
        "no",
        "detour",
        "unknown");
  }

  @Property(tries = 300, seed = "6")
  void blockEnginesGiveUpOnOtherGraphs(@ForAll long seed, @ForAll boolean waypoints) {
    Instance instance = Shrinker.drawn(Cases.any(seed));
    Oracle.cover(
        Oracle.check(
            instance,
            search(instance, waypoints ? "waypoints" : "contraction", Budget.unlimited())),
        "unknown",
        "no");
  }

  @Property(tries = 400, seed = "7")
  void walkersAndBeamsFindSequencesAndNeverSayNo(@ForAll long seed, @ForAll boolean beam) {
    Instance instance = Shrinker.drawn(Cases.any(seed));
    String kind =
        Oracle.check(instance, search(instance, beam ? "beam" : "walkers", cutOffAfter(20)));
    assertThat(kind).isNotEqualTo("no");
    Oracle.cover(beam + " " + kind, "true detour", "false detour", "true unknown", "false unknown");
  }

  @Test
  void countingRefutesPigeonholesThatClauseLearningCouldNot() {
    Outcome crowded = search(pigeonholes(16, 15), "waypoints", cutOffAfter(2000));
    assertThat(crowded)
        .isInstanceOfSatisfying(
            Outcome.No.class, no -> assertThat(no.decidedBy()).isEqualTo("waypoints"));
    Instance roomy = pigeonholes(16, 16);
    Oracle.replay(roomy, ((Outcome.Yes) search(roomy, "waypoints", cutOffAfter(2000))).moves());
    assertThat(
            Oracle.check(
                pigeonholes(4, 3), search(pigeonholes(4, 3), "waypoints", Budget.unlimited())))
        .isEqualTo("no");
  }

  /**
   * One ring of the chain, whose gate is free only while every pigeon is off its perch and in a
   * hole.
   */
  private static Instance pigeonholes(int pigeons, int holes) {
    GraphBuilder builder =
        new GraphBuilder().add(0, 1).add(2, 3).add(2, 4).add(3, 4).add(0, 3).add(1, 2);
    int n = 5 + pigeons * (holes + 1);
    for (int u = 5; u < n; u++) {
      int hole = (u - 5) % (holes + 1);
      builder.add(hole == 0 ? 4 : u, u);
      for (int v = 5; v < u; v++) {
        if ((u - 5) / (holes + 1) == (v - 5) / (holes + 1)
            || (hole > 0 && hole == (v - 5) % (holes + 1))) {
          builder.add(u, v);
        }
      }
    }
    int[] perches = IntStream.range(0, pigeons).map(i -> 5 + i * (holes + 1)).toArray();
    return new Instance(
        builder.build(n),
        IntStream.concat(IntStream.of(0, 2), Arrays.stream(perches)).toArray(),
        IntStream.concat(IntStream.of(1, 3), Arrays.stream(perches)).toArray());
  }

  @Test
  void aLengthBeyond64BitsIsCountedWithoutWalkingIt() {
    Outcome.Yes yes =
        (Outcome.Yes)
            search(
                Cases.renumbered(Cases.of("chain", 4, 140, 1), 5),
                "contraction",
                Budget.unlimited());
    BigInteger shortest =
        BigInteger.TWO.pow(70).subtract(BigInteger.ONE).multiply(BigInteger.valueOf(3));
    assertThat(yes.moves().length()).isBetween(shortest, shortest.shiftLeft(1));
  }

  @Test
  void aTallMergeTreeDoesNotOverflowTheStack() {
    int k = 6000;
    GraphBuilder path = new GraphBuilder();
    IntStream.range(1, 2 * k).forEach(v -> path.add(v - 1, v));
    Instance instance =
        new Instance(
            path.build(2 * k),
            IntStream.range(0, k).map(i -> 2 * i).toArray(),
            IntStream.range(0, k).map(i -> 2 * i + 1).toArray());
    Oracle.replay(
        instance, ((Outcome.Yes) search(instance, "contraction", Budget.unlimited())).moves());
  }

  @Test
  void oneSeedGivesOneSequence() {
    Instance instance = Cases.of("random", 300, 85, 3);
    Function<Long, List<Integer>> run =
        seed -> {
          List<Integer> ends = new ArrayList<>();
          ((Outcome.Yes)
                  Engines.search(
                      instance,
                      Set.of(EngineKind.BFS, EngineKind.WALKERS, EngineKind.WAYPOINTS),
                      seed,
                      Budget.unlimited()))
              .moves()
              .forEach((from, to) -> ends.addAll(List.of(from, to)));
          return ends;
        };
    assertThat(run.apply(1L)).isEqualTo(run.apply(1L)).isNotEqualTo(run.apply(2L));
  }

  @Test
  void eachLimitGivesUnknownWithItsReason() {
    Instance hard = Cases.of("chain", 4, 80, 1);
    Function<Budget, String> reason =
        budget -> ((Outcome.Unknown) search(hard, "bfs", budget)).reason();
    assertThat(reason.apply(Budget.startingNow(Duration.ofMillis(5), Long.MAX_VALUE, () -> false)))
        .isEqualTo("time limit reached");
    assertThat(reason.apply(Budget.startingNow(Duration.ofDays(1), 1 << 20, () -> false)))
        .isEqualTo("memory limit reached");
    assertThat(reason.apply(cutOffAfter(10))).isEqualTo("cancelled");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bfs",
        "local",
        "fences",
        "maximal",
        "walkers",
        "beam",
        "contraction",
        "waypoints"
      })
  void noEngineRunsWithoutMemory(String engine) {
    assertThat(
            search(
                Cases.of("chain", 4, 20, 1),
                engine,
                Budget.startingNow(Duration.ofDays(1), 1000, () -> false)))
        .isInstanceOfSatisfying(
            Outcome.Unknown.class,
            unknown -> assertThat(unknown.reason()).isEqualTo("memory limit reached"));
  }
}
