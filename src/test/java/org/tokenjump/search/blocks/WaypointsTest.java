package org.tokenjump.search.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.sat.FormulaTest;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Engines;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;

class WaypointsTest {
  @Property(tries = 3000, seed = "1")
  void countingRefutesOnlyMovesThatNoStateAllows(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(3, 7);
    int size = random.nextInt(3, 6);
    // Seats in one column mostly conflict, which makes holes with a leak here and there.
    GraphBuilder builder = new GraphBuilder();
    double tightness = random.nextDouble(0.7, 1.1);
    for (int u = 0; u < k * size; u++) {
      for (int v = 0; v < u; v++) {
        boolean perches = u % size == 0 && v % size == 0;
        double chance = u % size == v % size ? tightness : 0.02;
        if (u / size == v / size
            || (v == 1 && u % size == 0)
            || (v >= size && !perches && random.nextDouble() < chance)) {
          builder.add(u, v);
        }
      }
    }
    int[] start = IntStream.range(0, k).map(i -> i * size).toArray();
    Instance instance = new Instance(builder.build(k * size), start, start);
    Blocks blocks =
        Blocks.of(
            instance,
            IntStream.range(0, k * size).map(v -> v / size).toArray(),
            Budget.unlimited());
    int[] clear = IntStream.range(size, k * size).filter(v -> v % size != 0).toArray();
    boolean possible = Oracle.independenceNumber(instance.graph().induced(clear)) == k - 1;
    boolean refuted = new Pigeonholes(blocks, Budget.unlimited()).seat(0, 1).isEmpty();
    assertThat(refuted && possible).isFalse();
    Oracle.cover(
        (k > size ? "crowded " : "roomy ")
            + (refuted ? "refuted" : possible ? "possible" : "missed"),
        "crowded refuted",
        "crowded possible",
        "roomy possible");
  }

  @Test
  void aFormulaThatTakesManySlicesIsNeverCalledImpossible() {
    Instance instance = gateBehind(240, FormulaTest.plantedClauses(240, 1));
    Outcome outcome = Engines.search(instance, Set.of(EngineKind.WAYPOINTS), 1, Budget.unlimited());
    Oracle.replay(instance, ((Outcome.Yes) outcome).moves());
  }

  @Test
  void aFormulaWithoutAModelKeepsTheGateShut() {
    List<int[]> all =
        IntStream.range(0, 8)
            .mapToObj(
                signs ->
                    IntStream.rangeClosed(1, 3)
                        .map(v -> (signs >> (v - 1) & 1) == 0 ? v : -v)
                        .toArray())
            .toList();
    Instance instance = gateBehind(3, all);
    Outcome outcome = Engines.search(instance, Set.of(EngineKind.WAYPOINTS), 1, Budget.unlimited());
    assertThat(((Outcome.No) outcome).decidedBy()).isEqualTo("waypoints");
    assertThat(Proofs.textOf(outcome)).contains("\nnever ");
    assertThat(Proofs.provesNo(instance, Proofs.textOf(outcome))).isTrue();
  }

  /**
   * One ring of the chain, whose gate is free only while each clause's token has left its perch for
   * a literal that is true.
   */
  private static Instance gateBehind(int variables, List<int[]> clauses) {
    GraphBuilder builder = new GraphBuilder();
    Instance ring = Cases.of("chain", 4, 2, 1);
    ring.graph().forEachEdge((u, v) -> builder.add((int) u, (int) v));
    IntArrayList idle = new IntArrayList();
    for (int v = 1; v <= variables; v++) {
      builder.add(3 + 2 * v, 4 + 2 * v);
      idle.add(3 + 2 * v);
    }
    int perch = 5 + 2 * variables;
    for (int[] clause : clauses) {
      idle.add(perch);
      builder.add(4, perch);
      for (int i = 1; i <= 3; i++) {
        builder.add(perch + i, 2 * Math.abs(clause[i - 1]) + (clause[i - 1] > 0 ? 3 : 4));
        for (int j = 0; j < i; j++) {
          builder.add(perch + i, perch + j);
        }
      }
      perch += 4;
    }
    return new Instance(
        builder.build(perch),
        IntStream.concat(Arrays.stream(ring.start()), idle.intStream()).toArray(),
        IntStream.concat(Arrays.stream(ring.target()), idle.intStream()).toArray());
  }
}
