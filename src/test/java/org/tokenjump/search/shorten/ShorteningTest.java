package org.tokenjump.search.shorten;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tokenjump.generate.Recipe;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.RuleCase;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

class ShorteningTest {
  /** An instance with a wasteful sequence: a random walk, and its two ends. */
  private record Wander(Instance instance, MoveList moves) {}

  private static Wander wander(long seed) {
    Instance base = Cases.any(seed);
    SplittableRandom random = new SplittableRandom(seed);
    Graph graph = base.graph();
    int[] state = base.start().clone();
    MoveList.Builder moves = new MoveList.Builder();
    for (int i = 0; i < 600; i++) {
      int token = random.nextInt(state.length);
      int from = state[token];
      state[token] = random.nextInt(graph.vertexCount());
      if (state[token] != from
          && Instance.faultIn(graph, "walk", state, Integer::toString).isEmpty()) {
        moves.move(from, state[token]);
      } else {
        state[token] = from;
      }
    }
    return new Wander(new Instance(graph, base.start(), state), moves.build());
  }

  private static void checkPass(Wander wander, MoveList shortened) {
    Oracle.replay(wander.instance(), shortened);
    assertThat(shortened.size())
        .isBetween(Oracle.distance(wander.instance()), wander.moves().size());
    Oracle.cover(shortened.size() < wander.moves().size() ? "shorter" : "same", "shorter");
  }

  @Property(tries = 1000, seed = "1")
  void mergingMovesKeepsASequenceValid(@ForAll long seed) {
    Wander wander = wander(seed);
    checkPass(wander, Peephole.mergeMoves(wander.instance().graph(), wander.moves()));
  }

  @Property(tries = 300, seed = "2")
  void cuttingLoopsKeepsASequenceValid(@ForAll long seed) {
    Wander wander = wander(seed);
    checkPass(wander, Peephole.cutLoops(wander.moves()));
  }

  @Property(tries = 300, seed = "3")
  void solvingAgainKeepsASequenceValid(@ForAll long seed, @ForAll boolean whole) {
    Wander wander = wander(seed);
    Incumbent incumbent = new Incumbent(wander.instance().graph(), wander.moves());
    WindowShortener resolver =
        new WindowShortener(wander.instance(), incumbent, whole, seed, Budget.unlimited());
    for (int i = 0; i < 300 && incumbent.moves().size() > 0; i++) {
      resolver.step();
    }
    checkPass(wander, incumbent.moves());
  }

  @Property(tries = 1000, seed = "4")
  void theOrderBoundIsTheDistanceWithFreeParking(@ForAll long seed) {
    Instance instance = Shrinker.drawn(seed % 2 == 0 ? Cases.tight(seed) : Cases.cliques(seed));
    OrderBound bound = new OrderBound(instance, Budget.unlimited());
    Outcome outcome = bound.run();
    Oracle.cover(
        Oracle.check(instance, outcome)
            + (bound.bound().capped() > instance.misplaced() ? " raised" : ""),
        "direct",
        "unknown raised");
    GraphBuilder parking = new GraphBuilder();
    int[] terminals =
        IntStream.concat(Arrays.stream(instance.leaving()), Arrays.stream(instance.arriving()))
            .sorted()
            .toArray();
    instance.graph().induced(terminals).forEachEdge((u, v) -> parking.add((int) u, (int) v));
    UnaryOperator<int[]> renamed =
        end -> Arrays.stream(end).map(v -> Arrays.binarySearch(terminals, v)).toArray();
    Instance relaxed =
        new Instance(
            parking.build(terminals.length + instance.misplaced()),
            renamed.apply(instance.leaving()),
            renamed.apply(instance.arriving()));
    assertThat(bound.bound().capped()).isEqualTo(Oracle.distance(relaxed));
  }

  @Test
  void aDirectOrderIsRetracedAsItWasFound() {
    // Larger cases have steps whose followers cannot go first, however few blockers they have.
    int retraced = 0;
    for (long seed = 0; seed < 300; seed++) {
      Instance instance =
          Cases.of(new Recipe("random", 90, 22, seed, 1, new Recipe.Shape(8, 1, 3)));
      OrderBound bound = new OrderBound(instance, Budget.unlimited());
      Outcome outcome = bound.run();
      if (outcome instanceof Outcome.Yes yes) {
        Oracle.replay(instance, yes.moves());
        assertThat(yes.optimal()).isTrue();
        retraced++;
      }
    }
    assertThat(retraced).isGreaterThan(100);
  }

  @Property(tries = 600, seed = "5")
  void aSearchThatIsCutOffKeepsItsSequenceAndATrueBound(@ForAll long seed) {
    Wander wander = wander(seed);
    AtomicInteger checks = new AtomicInteger(Math.floorMod(seed >> 2, 14));
    Budget tiny =
        Budget.startingNow(Duration.ofDays(1), 1 << 24, () -> checks.decrementAndGet() < 0);
    Outcome.Yes best =
        ShortestSearch.improve(
            wander.instance(),
            new Outcome.Yes(wander.moves(), wander.instance().misplaced(), "test"),
            seed,
            tiny);
    Oracle.check(wander.instance(), best);
    assertThat(best.moves().longerThan(wander.moves().size())).isFalse();
    Oracle.cover(best.optimal() ? "finished" : "cut off", "finished", "cut off");
  }

  @Property(tries = 1200, seed = "6")
  void theFewestDetoursGiveTheLengthOfPlainSearch(@ForAll long seed, @ForAll boolean slides) {
    Instance instance =
        Shrinker.drawn(
            slides
                ? RuleCase.slide(seed).instance()
                : seed % 2 == 0 ? Cases.tight(seed) : Shapes.blocks(seed));
    Rule rule = slides ? Rule.SLIDE : Rule.JUMP;
    int distance = Oracle.distance(instance, rule);
    if (distance > 0) {
      Outcome outcome = new FewestDetours(instance, true, slides, Budget.unlimited()).run();
      assertThat(Oracle.statesAlong(instance, rule, ((Outcome.Yes) outcome).moves()))
          .hasSize(distance + 1);
      assertThat(outcome.lowerBound()).isEqualTo(distance);
    }
    Oracle.cover(
        slides + " " + Math.max(-1, Math.min(2, distance - instance.misplaced())),
        "true 1",
        "true 2",
        "false 0",
        "false 1",
        "false 2");
  }
}
