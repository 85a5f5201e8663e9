package org.tokenjump.search.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.internal.NamedProblem;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.Shapes;

class CostContractionTest {
  /**
   * Sparse cliques in a row with a few far edges, which makes many parts. The target is among the
   * states furthest from the start.
   */
  private static Instance machine(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] start = new int[random.nextInt(4, 12)];
    GraphBuilder builder = new GraphBuilder();
    int n = 0;
    for (int token = 0; token < start.length; token++) {
      start[token] = n;
      n += new int[] {2, 2, 3, 3, 4}[random.nextInt(5)];
      for (int v = start[token]; v < n; v++) {
        for (int u = start[token]; u < v; u++) {
          builder.add(u, v);
        }
      }
    }
    int size = n;
    int reach = random.nextInt(4, size + 1);
    return farthest(
        Shapes.joined(
            new Instance(builder.build(n), start, start),
            random
                .ints(random.nextInt(n, 2 * n), 0, n)
                .flatMap(v -> IntStream.of(v, (v + 1 + random.nextInt(reach)) % size))
                .toArray()),
        random);
  }

  private static Instance farthest(Instance instance, SplittableRandom random) {
    Map<BitSet, Integer> distances =
        Oracle.distances(instance.graph(), Rule.JUMP, Oracle.setOf(instance.start()), null);
    int least = Collections.max(distances.values()) - random.nextInt(3);
    List<BitSet> far =
        distances.keySet().stream().filter(state -> distances.get(state) >= least).toList();
    return new Instance(
        instance.graph(), instance.start(), far.get(random.nextInt(far.size())).stream().toArray());
  }

  @Property(tries = 1200, seed = "1")
  void theLengthIsThatOfPlainSearch(@ForAll long seed) {
    Instance instance =
        seed % 5 == 0 ? farthest(Shapes.blocks(seed), new SplittableRandom(seed)) : machine(seed);
    Blocks blocks = BlocksTest.blocksOf(instance);
    int distance = Oracle.distance(instance);
    for (boolean gently : List.of(false, true)) {
      Engine engine = new CostContraction(blocks, gently, Budget.unlimited());
      Outcome outcome = null;
      while (outcome == null) {
        outcome = engine.step();
        assertThat(engine.bound().capped()).isLessThanOrEqualTo(distance);
      }
      Moves moves = ((Outcome.Yes) outcome).moves();
      Oracle.statesAlong(instance, Rule.JUMP, moves);
      assertThat(outcome.lowerBound()).isEqualTo(distance).isEqualTo(moves.length());
    }
    Oracle.cover(
        (blocks.count() < instance.tokens() ? "blocks " : "cliques ")
            + (distance > instance.misplaced() + 3
                ? "long detours"
                : distance > instance.misplaced() ? "detour" : "direct"),
        "blocks detour",
        "cliques detour",
        "cliques long detours",
        "cliques direct");
  }

  @Test
  void aLengthBeyondALongIsProvenShortestAndHasItsPieces() {
    Instance chain = Cases.renumbered(Cases.of("chain", 4, 140, 1), 3);
    Options options = Options.DEFAULTS.with(Options.SHORTEST, true).with(Options.CERTIFY, true);
    Solution<Integer> solution =
        new Solution<>(
            new NamedProblem<>(chain, vertex -> vertex).solve(options, Budget.unlimited()));
    BigInteger length =
        BigInteger.TWO.pow(70).subtract(BigInteger.ONE).multiply(BigInteger.valueOf(3));
    assertThat(solution.length()).contains(length);
    assertThat(solution.optimal()).isTrue();
    assertThat(solution.lowerBound()).isEqualTo(Long.MAX_VALUE);
    assertThat(Proofs.check(chain, solution.certificate().orElseThrow()).length())
        .isEqualTo(length);
  }

  @Test
  void aLongRowOfBlocksNeedsNoDeepStack() {
    int k = 3000;
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(1, 2 * k).forEach(v -> builder.add(v - 1, v));
    Instance path =
        new Instance(
            builder.build(2 * k),
            IntStream.range(0, k).map(i -> 2 * i).toArray(),
            IntStream.range(0, k).map(i -> 2 * i + 1).toArray());
    Outcome.Yes yes =
        (Outcome.Yes)
            new CostContraction(BlocksTest.blocksOf(path), false, Budget.unlimited()).run();
    Oracle.replay(path, yes.moves());
    assertThat(yes.lowerBound()).isEqualTo(k);
  }
}
