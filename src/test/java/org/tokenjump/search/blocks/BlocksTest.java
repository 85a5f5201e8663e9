package org.tokenjump.search.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.math.BigInteger;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Engines;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

class BlocksTest {
  static Blocks blocksOf(Instance instance) {
    BlockSearch search = new BlockSearch(instance, Budget.unlimited());
    Blocks blocks = null;
    while (blocks == null) {
      blocks = search.step();
    }
    return blocks;
  }

  private static Outcome search(Instance instance, String engine) {
    return Engines.search(
        instance, Set.of(EngineKind.named(engine).orElseThrow()), 1, Budget.unlimited());
  }

  @Property(tries = 800, seed = "1")
  void blocksAreFoundExactlyIfTheTokensFillTheGraph(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Shapes.any(seed));
    boolean full = Oracle.independenceNumber(instance.graph()) == instance.tokens();
    String kind;
    try {
      kind = blocksOf(instance).count() < instance.tokens() ? "merged" : "cliques";
    } catch (LimitReached limit) {
      assertThat(limit.reason()).contains("has room");
      kind = "roomy";
    }
    assertThat(!kind.equals("roomy")).isEqualTo(full);
    Oracle.cover(kind, "merged", "cliques", "roomy");
  }

  @Property(tries = 1500, seed = "2")
  void eachMergeOrderIsExactWithAndWithoutBypasses(
      @ForAll long seed, @ForAll MergeOrder order, @ForAll boolean bypassing) {
    Instance instance = Shrinker.drawn(seed % 2 == 0 ? Shapes.blocks(seed) : Cases.cliques(seed));
    Blocks blocks = blocksOf(instance);
    Outcome outcome =
        blocks.eachReachesItsTarget()
            ? new Contraction(blocks, order, bypassing ? 0 : Integer.MAX_VALUE, Budget.unlimited())
                .run()
            : new Outcome.No("", MergeProof.ofStranded(blocks));
    String kind = Oracle.check(instance, outcome);
    assertThat(kind).isNotEqualTo("unknown");

    Oracle.cover(
        (blocks.count() < instance.tokens() ? "blocks " : "cliques ") + bypassing + " " + kind,
        "blocks true no",
        "blocks true detour",
        "blocks false no",
        "blocks false detour",
        "cliques true no",
        "cliques true detour",
        "cliques false no",
        "cliques false detour");
  }

  @Property(tries = 1000, seed = "3")
  void waypointsAreRightOnBlocks(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Shapes.blocks(seed));
    Oracle.cover(Oracle.check(instance, search(instance, "waypoints")), "no", "detour", "unknown");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 7, 41})
  void anOddCycleOnAChainOfGadgetsChangesNothing(int size) {
    Instance chain = Cases.of("chain", 4, 24, 1);
    int first = chain.graph().vertexCount();
    for (int joint = 0; joint < 10; joint++) {
      Instance instance =
          Cases.renumbered(
              Shapes.joined(Shapes.union(chain, Shapes.cycle(size, 0)), joint, first + 1), joint);
      Outcome.Yes yes = (Outcome.Yes) search(instance, "contraction");
      Oracle.replay(instance, yes.moves());
      assertThat(yes.moves().length()).isEqualTo(BigInteger.valueOf(3 * 4095));
    }
  }

  @Test
  void aBypassLeavesOneCornerOfACubeOfWires() {
    // Node i blocks the vertices in the bits of i, and is adjacent to those that differ in one.
    long[][] labels = new long[64][];
    IntOpenHashSet[] edges = new IntOpenHashSet[64];
    for (int node = 0; node < 64; node++) {
      int corner = node;
      labels[node] = new long[] {node};
      edges[node] = new IntOpenHashSet(IntStream.range(0, 6).map(i -> corner ^ 1 << i).toArray());
    }
    Bypass bypass = new Bypass(labels, edges, 63, 63);
    assertThat(IntStream.range(0, 64).filter(node -> !bypass.removed(node))).containsExactly(0, 63);
    assertThat(edges[63].toIntArray()).containsExactly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aBlockThatMissesItsTargetOnItsOwnIsANo(int number) {
    Instance instance = Shapes.union(Shapes.cycle(4, 1), Shapes.cycle(5, 1));
    Blocks blocks =
        Blocks.of(
            instance,
            IntStream.range(0, 9).map(v -> v < 4 ? number : 1 - number).toArray(),
            Budget.unlimited());
    assertThat(blocks.eachReachesItsTarget()).isFalse();
    assertThat(Oracle.check(instance, new Outcome.No("", MergeProof.ofStranded(blocks))))
        .isEqualTo("no");
  }
}
