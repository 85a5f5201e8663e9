package org.tokenjump.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Gaps;
import org.tokenjump.model.Goal;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Palettes;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.VertexColumns;
import org.tokenjump.search.parking.Waits;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;

/**
 * Work that has ended holds no memory, and none takes time that grows with the square of a plan.
 */
class LimitsTest {
  @Test
  @Timeout(30)
  void manyWaitsAreShortenedInLinearTime() {
    int n = 200_000;
    GraphBuilder pairs = new GraphBuilder();
    IntStream.range(0, n / 2).forEach(pair -> pairs.add(2 * pair, 2 * pair + 1));
    Recolouring swaps =
        new Recolouring(
            new Gaps(pairs.build(n), 1),
            Palettes.of(Collections.nCopies(n, new long[] {0, 1, 2}).toArray(long[][]::new)),
            new GraphBuilder().build(3 * n),
            IntStream.range(0, n).map(vertex -> 3 * vertex + vertex % 2).toArray(),
            IntStream.range(0, n).map(vertex -> 3 * vertex + 1 - vertex % 2).toArray(),
            Goal.FIXED,
            VertexColumns.NONE);
    MoveList.Builder moves = new MoveList.Builder();
    IntStream.range(0, n / 2)
        .forEach(pair -> moves.move(swaps.start()[2 * pair + 1], Moves.NOWHERE));
    IntStream.range(0, n / 2)
        .forEach(pair -> moves.move(swaps.start()[2 * pair], swaps.target()[2 * pair]));
    IntStream.range(0, n / 2)
        .forEach(pair -> moves.move(Moves.NOWHERE, swaps.target()[2 * pair + 1]));
    MoveList shortened = Waits.shortened(swaps, moves.build());
    assertThat(Waits.most(swaps, shortened)).isZero();
    new Replay(swaps, Options.DEFAULTS.withText(Options.RULE, "recolour").rule(), Integer::toString)
        .check(shortened);
  }

  /** Each part fits the limit many times over, but all of them together would not. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void partsThatFollowEachOtherReuseTheirMemory(boolean shortest) {
    Instance part = Cases.of("chain", 4, 4, 1);
    int n = part.positions();
    GraphBuilder copies = new GraphBuilder();
    IntStream.range(0, 400)
        .forEach(
            copy ->
                part.graph()
                    .forEachEdge((u, v) -> copies.add((int) u + copy * n, (int) v + copy * n)));
    UnaryOperator<int[]> inEach =
        end ->
            IntStream.range(0, 400)
                .flatMap(copy -> Arrays.stream(end).map(v -> v + copy * n))
                .toArray();
    Budget budget = Budget.startingNow(Duration.ofMinutes(1), 8 << 20, () -> false);
    Outcome outcome =
        new Pipeline(Options.DEFAULTS.with(Options.SHORTEST, shortest))
            .solve(
                new Instance(
                    copies.build(400 * n), inEach.apply(part.start()), inEach.apply(part.target())),
                budget);
    assertThat(outcome)
        .isInstanceOfSatisfying(
            Outcome.Yes.class, yes -> assertThat(yes.optimal() || !shortest).isTrue());
    assertThat(budget.memoryLeft()).isEqualTo(8 << 20);
  }
}
