package org.tokenjump.search.fences;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Collections;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.independence.Effort;
import org.tokenjump.search.independence.LargestSets;
import org.tokenjump.search.independence.QuotaSets;
import org.tokenjump.search.local.TrailPair;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Engines;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

class FencesTest {
  private static Outcome search(Instance instance) {
    return Engines.search(instance, Set.of(EngineKind.FENCES), 1, Budget.unlimited());
  }

  @Property(tries = 1000, seed = "1")
  void fencesAreRightWhenTheyDecide(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Shapes.any(seed));
    Oracle.cover(Oracle.check(instance, search(instance)), "no", "detour", "direct", "unknown");
  }

  /** The allowance starts far too small, so most questions are interrupted and asked again. */
  @Property(tries = 1500, seed = "2")
  void noReachableStateBreaksAFinishedEnclosure(
      @ForAll long seed, @ForAll FenceProver.Start start, @ForAll boolean backward) {
    Instance instance =
        Shrinker.drawn(
            switch (Math.floorMod(seed, 4)) {
              case 0 -> Shapes.bottleneck(seed);
              // Further places, each of which gets a fence that may or may not hold.
              case 1 ->
                  Cases.renumbered(Shapes.union(Shapes.bottleneck(seed), Shapes.cycle(4, 1)), seed);
              default -> Shapes.any(seed);
            });
    TrailPair trails = new TrailPair(instance, Budget.unlimited());
    Effort effort = new Effort(Budget.unlimited());
    FenceProver prover =
        new FenceProver(
            trails,
            backward ? trails.backward() : trails.forward(),
            trails.sweep(),
            start,
            new QuotaSets(new LargestSets(effort)));
    FenceProver.FenceState status = FenceProver.FenceState.OPEN;
    for (long allowance = 1; status == FenceProver.FenceState.OPEN; ) {
      effort.allow(allowance);
      try {
        status = prover.step();
      } catch (Effort.Spent spent) {
        allowance *= 2;
      }
    }
    Set<BitSet> reachable = Oracle.reachable(backward ? instance.reversed() : instance);
    BitSet fenced = new BitSet();
    for (Fence fence : prover.fences()) {
      assertThat(fenced.intersects(fence.vertices())).isFalse();
      fenced.or(fence.vertices());
      assertThat(reachable)
          .allMatch(state -> state.stream().filter(fence.vertices()::get).count() <= fence.cap());
    }
    boolean separates = status == FenceProver.FenceState.SEPARATES;
    assertThat(!separates || Oracle.distance(instance) == Oracle.UNREACHABLE).isTrue();
    Oracle.cover(
        start + (!separates ? " failed" : prover.fences().size() > 1 ? " counted" : " walled"),
        "REGIONS failed",
        "REGIONS counted",
        "REGIONS walled",
        "EVERYWHERE failed",
        "EVERYWHERE counted",
        "EVERYWHERE walled");
  }

  @Test
  void aFrozenSquareIsSeenAmongAnyNumberOfPentagons() {
    Instance pentagons = Shapes.union(Collections.nCopies(500, Shapes.cycle(5, 1)));
    assertThat(search(Shapes.union(pentagons, Shapes.cycle(4, 1))))
        .isInstanceOfSatisfying(
            Outcome.No.class, no -> assertThat(no.decidedBy()).isEqualTo("fences"));
  }

  @Test
  void roomThatIsLockedAwayDoesNotHelp() {
    // Two tokens on the small side of a K(2,3) could become three, if they could move at all.
    Instance locked =
        new Instance(
            Cases.graph(5, 0, 2, 0, 3, 0, 4, 1, 2, 1, 3, 1, 4), new int[] {0, 1}, new int[] {0, 1});
    assertThat(search(Shapes.union(locked, Shapes.cycle(4, 1))))
        .isInstanceOfSatisfying(
            Outcome.No.class, no -> assertThat(no.decidedBy()).isEqualTo("fences"));
  }

  @Test
  void aBreachShowsWhereToWinSlack() {
    Instance instance = Shapes.union(Shapes.cycle(4, 1), Shapes.room(1));
    assertThat(Oracle.check(instance, search(instance))).isEqualTo("detour");
  }
}
