package org.tokenjump.check.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.testing.Engines;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;

/**
 * A token slides from vertex 0 to 1 only if all others leave their spare places, for which they
 * solve a formula or a seating.
 */
class StuckTokenTest {
  /**
   * The spare places are beside vertex 2, on which a token must stand while the first one slides;
   * it has its own spare place in 3.
   */
  private static Instance gate(int tokens, int places, BiPredicate<Integer, Integer> conflict) {
    int size = places + 1;
    GraphBuilder builder =
        new GraphBuilder().add(0, 1).add(2, 3).add(2, 4).add(3, 4).add(1, 3).add(0, 4);
    for (int u = 0; u < tokens * size; u++) {
      if (u % size == 0) {
        builder.add(2, 5 + u);
      }
      for (int v = 0; v < u; v++) {
        if (u / size == v / size || (u % size > 0 && v % size > 0 && conflict.test(u, v))) {
          builder.add(5 + u, 5 + v);
        }
      }
    }
    BinaryOperator<int[]> end =
        (own, spare) -> IntStream.concat(Arrays.stream(own), Arrays.stream(spare)).toArray();
    int[] spare = IntStream.range(0, tokens).map(token -> 5 + token * size).toArray();
    return new Instance(
        builder.build(5 + tokens * size),
        end.apply(new int[] {0, 3}, spare),
        end.apply(new int[] {1, 4}, spare));
  }

  private static Outcome search(Instance instance) {
    return Engines.search(instance, Set.of(EngineKind.WAYPOINTS), 1, Budget.unlimited());
  }

  /**
   * With fewer conflicts, the refutation must be refused wherever the engine, which the oracle
   * tests, finds a way.
   */
  @Property(tries = 120, seed = "1")
  void aRefutationHoldsOnlyWhileThereIsNoWay(@ForAll long seed, @ForAll boolean pigeons) {
    Function<Double, Instance> with =
        density ->
            gate(
                pigeons ? 5 : 12,
                4,
                (u, v) ->
                    (!pigeons || u % 5 == v % 5)
                        && new SplittableRandom(seed + 99L * u + v).nextDouble() < density);
    Instance crowded = with.apply(pigeons ? 1 : 0.32);
    if (search(crowded) instanceof Outcome.No no) {
      String text = Proofs.textOf(no);
      assertThat(Proofs.check(crowded, text).frozen()).hasSize(1);
      for (double density : pigeons ? new double[] {0.97, 0.9} : new double[] {0.27, 0.2, 0.1}) {
        Instance roomy = with.apply(density);
        if (search(roomy) instanceof Outcome.Yes) {
          // Without some of its steps it may get further, but never to its end.
          for (String forged :
              List.of(
                  text,
                  text.replaceAll("never.*\n", ""),
                  text.replaceAll("(crowd|hole).*\n", ""),
                  text.replaceAll("(hole \\d+) .*", "$1"),
                  text.replaceAll("(hole \\d+ \\d+) .*", "$1"))) {
            assertThat(Proofs.provesNo(roomy, forged)).as(forged).isFalse();
          }
          Oracle.cover(
              text.contains("crowd") ? "crowd" : text.contains("never") ? "never" : "plain",
              "crowd",
              "never");
        }
      }
    }
  }
}
