package org.tokenjump.search.local;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.Portfolio;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.sets.MaximalSetSearch;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

class LocalSearchTest {
  private static Outcome search(Instance instance, long work) {
    return new Portfolio(instance, Set.of(EngineKind.LOCAL), 1, Budget.unlimited()).runFor(work);
  }

  @Property(tries = 1000, seed = "1")
  void aSweptSequenceMovesEachMisplacedTokenOnce(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Shapes.any(seed));
    Optional<Outcome.Yes> swept = Sweeps.direct(instance, Budget.unlimited());
    swept.ifPresent(
        yes -> {
          assertThat(Oracle.check(instance, yes)).isEqualTo("direct");
          assertThat(yes.optimal()).isTrue();
        });
    int distance = Oracle.distance(instance);
    Oracle.cover(
        swept.isPresent() ? "swept" : distance == Oracle.UNREACHABLE ? "no" : "detour",
        "swept",
        "no",
        "detour");
  }

  @Property(tries = 300, seed = "2")
  void sweepsSolveEveryForest(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(1, 60);
    // Even vertices are the start, and each vertex hangs on at most one earlier one.
    GraphBuilder forest = new GraphBuilder();
    for (int v = 1; v < 2 * k; v++) {
      int parent = random.nextInt(Math.max(0, v - 6), v);
      forest.add(v, (v + parent) % 2 == 1 ? parent : v - 1);
    }
    Instance instance =
        Shrinker.drawn(
            Cases.renumbered(
                new Instance(
                    forest.build(2 * k),
                    IntStream.range(0, k).map(i -> 2 * i).toArray(),
                    IntStream.range(0, k).map(i -> 2 * i + 1).toArray()),
                seed));
    Oracle.replay(instance, Sweeps.direct(instance, Budget.unlimited()).orElseThrow().moves());
  }

  @Property(tries = 400, seed = "3")
  void localSearchFindsEverySequenceOfASmallInstanceAndNeverSaysNo(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Shapes.any(seed));
    boolean solvable = Oracle.distance(instance) != Oracle.UNREACHABLE;
    Outcome outcome = search(instance, solvable ? 100_000_000 : 1_000_000);
    assertThat(outcome instanceof Outcome.Yes).isEqualTo(solvable);
    Oracle.cover(outcome == null ? "open" : Oracle.check(instance, outcome), "open", "detour");
  }

  @Property(tries = 600, seed = "4")
  void aWindowOnEverythingCrossesWhatCanBeCrossed(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Shapes.any(seed));
    TrailPair trails = new TrailPair(instance, Budget.unlimited());
    trails.sweep();
    Trail trail =
        trails.forward().slack() <= trails.backward().slack()
            ? trails.forward()
            : trails.backward();
    int[] all = IntStream.range(0, instance.graph().vertexCount()).toArray();
    int[] wanted = IntStream.of(all).filter(trails.opposite(trail).set()::contains).toArray();
    new Window(trails, window -> new MaximalSetSearch(window, Budget.unlimited()))
        .cross(trail, IntArrayList.wrap(wanted), IntArrayList.wrap(all), Long.MAX_VALUE);
    boolean joined = trails.sweep().isEmpty();
    assertThat(joined).isEqualTo(Oracle.distance(instance) != Oracle.UNREACHABLE);
    Oracle.cover(
        joined ? Oracle.check(instance, new Outcome.Yes(trails.moves(), 0, "")) : "no",
        "no",
        "detour");
  }

  @Test
  void aWaveRunsDownALongChainOfSlidesToTheRoomAtItsEnd() {
    // A path whose tokens leave a gap at each end has room for one more, once they close up.
    int n = 2001;
    GraphBuilder path = new GraphBuilder();
    IntStream.range(1, n).forEach(v -> path.add(v - 1, v));
    int[] tokens = IntStream.range(0, n / 2).map(i -> 2 * i + 1).toArray();
    TrailPair trails =
        new TrailPair(new Instance(path.build(n), tokens, tokens), Budget.unlimited());
    Drift drift = new Drift(trails, new SplittableRandom(1));
    for (int walk = 0; walk < 20; walk++) {
      drift.walk(trails.forward(), trails.forward().mark(), IntArrayList.of(0, n - 1), 10 * n);
    }
    assertThat(trails.forward().slack()).isEqualTo(1);
  }

  @Test
  void theWorkOnAPlaceDoesNotGrowWithTheRestOfTheGraph() {
    Instance place = Shapes.cycle(41, 1);
    long[] work = new long[2];
    for (int i = 0; i < 2; i++) {
      TrailPair trails =
          new TrailPair(Shapes.union(place, Shapes.cycle(10 + 100_000 * i, 0)), Budget.unlimited());
      long before = trails.work();
      assertThat(trails.sweep()).isEmpty();
      work[i] = trails.work() - before;
    }
    assertThat(work[1]).isEqualTo(work[0]);
  }

  @Test
  void aWindowSolvesAGadgetThatHangsOnALargeGraph() {
    Instance gadget = Cases.of("chain", 4, 24, 1);
    Instance instance = Shapes.joined(Shapes.union(gadget, Shapes.cycle(20_000, 0)), 4, 61);
    Oracle.replay(instance, ((Outcome.Yes) search(instance, 2_000_000_000L)).moves());
  }
}
