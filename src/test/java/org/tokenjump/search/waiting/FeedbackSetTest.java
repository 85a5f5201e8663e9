package org.tokenjump.search.waiting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.options.Options;

class FeedbackSetTest {
  /** Takes away the vertices that wait for none of the rest, for as long as there are any. */
  private static boolean breaksAll(int[][] waitsFor, int taken) {
    int gone = taken;
    for (int round = 0; round < waitsFor.length; round++) {
      for (int vertex = 0; vertex < waitsFor.length; vertex++) {
        int before = gone;
        gone |=
            Arrays.stream(waitsFor[vertex]).allMatch(other -> (before >> other & 1) != 0)
                ? 1 << vertex
                : 0;
      }
    }
    return Integer.bitCount(gone) == waitsFor.length;
  }

  @Property(tries = 300, seed = "1")
  void itIsTheLightestAndItsBoundHoldsWhenWorkRunsOut(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(4, 12);
    double density = random.nextDouble(0.2, 0.5);
    int[][] waitsFor =
        IntStream.range(0, size)
            .mapToObj(
                u ->
                    IntStream.range(0, size)
                        .filter(v -> u != v && random.nextDouble() < density)
                        .toArray())
            .toArray(int[][]::new);
    long[] weights = random.longs(size, 1, random.nextBoolean() ? 2 : 9).toArray();
    IntToLongFunction weightOf =
        set -> IntStream.range(0, size).mapToLong(v -> (set >> v & 1) * weights[v]).sum();
    long least =
        IntStream.range(0, 1 << size)
            .filter(set -> breaksAll(waitsFor, set))
            .mapToLong(weightOf)
            .min()
            .orElseThrow();

    for (long work : new long[] {0, 20_000, Long.MAX_VALUE}) {
      FeedbackSet found =
          FeedbackSet.of(
              new Waiting(waitsFor), vertex -> weights[vertex], work, Budgets.of(Options.DEFAULTS));
      int members = Arrays.stream(found.members()).map(vertex -> 1 << vertex).sum();
      assertThat(breaksAll(waitsFor, members)).isTrue();
      assertThat(found.weight()).isEqualTo(weightOf.applyAsLong(members));
      assertThat(found.bound().capped()).isLessThanOrEqualTo(least);
      if (work == Long.MAX_VALUE) {
        assertThat(found.weight()).isEqualTo(found.bound().capped());
      }
    }
  }
}
