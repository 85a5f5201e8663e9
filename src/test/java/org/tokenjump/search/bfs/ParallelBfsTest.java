package org.tokenjump.search.bfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Workers;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

/** The table, the codes and the lanes, at sizes where the table splits and threads meet. */
class ParallelBfsTest {
  private static <T> T on(int threads, Function<Budget, T> search) {
    Budget budget = Budget.unlimited().on(new Workers(threads, 0));
    return budget.workers().during(() -> search.apply(budget));
  }

  /**
   * Cliques of these sizes with a token each, and so many tokens that cannot move. Each token is to
   * move once.
   */
  private static Instance product(int frozen, long seed, int... sizes) {
    GraphBuilder builder = new GraphBuilder();
    IntArrayList start = new IntArrayList();
    IntArrayList target = new IntArrayList();
    int n = 0;
    for (int size :
        IntStream.concat(IntStream.of(sizes), IntStream.generate(() -> 1).limit(frozen))
            .toArray()) {
      for (int u = n; u < n + size; u++) {
        for (int v = n; v < u; v++) {
          builder.add(u, v);
        }
      }
      start.add(n);
      n += size;
      target.add(n - 1);
    }
    return Cases.renumbered(
        new Instance(builder.build(n), start.toIntArray(), target.toIntArray()), seed);
  }

  /** Their keys are a bitset, positions side by side, ranked positions, and halves. */
  static Stream<Arguments> products() {
    int[] tight = {2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 5};
    return Stream.of(1, 2, 24)
        .flatMap(
            threads ->
                Stream.of(
                    Arguments.of(threads, 0, tight, WholeWord.class),
                    Arguments.of(threads, 0, new int[] {20, 21, 22, 23}, TokenPositions.class),
                    Arguments.of(threads, 9, new int[] {20, 21, 22, 23}, TokenPositions.class),
                    Arguments.of(threads, 100, tight, SharedHalves.class)));
  }

  @ParameterizedTest
  @MethodSource("products")
  void everyStateIsVisitedOnce(int threads, int frozen, int[] sizes, Class<?> code) {
    Instance instance = product(frozen, threads, sizes);
    assertThat(StateCode.of(instance.graph(), instance.tokens(), Budget.unlimited()))
        .isInstanceOf(code);
    long states =
        on(
            threads,
            budget -> Exploration.countReachable(instance.graph(), instance.start(), budget));
    assertThat(states).isEqualTo(IntStream.of(sizes).reduce(1, Math::multiplyExact));
  }

  @ParameterizedTest
  @MethodSource("products")
  void theSidesMeetOnAShortestWay(int threads, int frozen, int[] sizes) {
    Instance instance = product(frozen, threads, sizes);
    Outcome.Yes yes =
        (Outcome.Yes) on(threads, budget -> new BidirectionalBfs(instance, budget).run());
    Oracle.replay(instance, yes.moves());
    assertThat(yes.moves().length().intValue()).isEqualTo(sizes.length);
  }

  @Test
  void theTreeOfHalvesTakesOverWhenWholeBitsetsFillTheMemory() {
    Instance instance = product(2000, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2);
    Supplier<Budget> tight = () -> Budget.startingNow(Duration.ofDays(1), 12 << 20, () -> false);
    assertThatThrownBy(
            () -> Exploration.countReachable(instance.graph(), instance.start(), tight.get()))
        .hasMessage("memory limit reached");
    Outcome.Yes yes = (Outcome.Yes) new BidirectionalBfs(instance, tight.get()).run();
    Oracle.replay(instance, yes.moves());
    assertThat(yes.optimal() && yes.moves().length().intValue() == 16).isTrue();
  }

  @Property(tries = 720, seed = "1")
  void manyThreadsAgreeWithTheOracleUnderEveryCode(@ForAll long seed, @ForAll boolean slides) {
    Instance small = Cases.any(seed);
    Instance instance =
        Shrinker.drawn(
            switch (Math.floorMod(seed, 3)) {
              case 0 -> small;
              case 1 -> Cases.padded(small, 70, seed);
              default ->
                  Cases.renumbered(
                      Shapes.union(
                          Cases.cliques(seed),
                          Shapes.union(
                              Collections.nCopies(
                                  20 + 30 * Math.floorMod(seed, 4), Shapes.cycle(4, 0)))),
                      seed);
            });
    Assume.that(instance.misplaced() > 0);
    Rule rule = slides ? Rule.SLIDE : Rule.DEFAULT;
    boolean compressed = new SplittableRandom(seed).nextBoolean();
    Outcome outcome =
        on(
            8,
            budget -> {
              BidirectionalBfs search =
                  slides
                      ? BidirectionalBfs.sliding(instance, budget)
                      : new BidirectionalBfs(instance, budget);
              if (compressed) {
                search.startAgainCompressed();
              }
              return search.run();
            });
    assertThat(
            outcome instanceof Outcome.Yes yes
                ? yes.moves().length().intValue()
                : Oracle.UNREACHABLE)
        .isEqualTo(Oracle.distance(instance, rule));
    String code =
        StateCode.of(instance.graph(), instance.tokens(), Budget.unlimited())
            .getClass()
            .getSimpleName();
    Oracle.cover(
        (compressed ? code : code.replace("SharedHalves", "bitsets"))
            + " "
            + Oracle.check(instance, rule, outcome),
        "WholeWord no",
        "WholeWord detour",
        "TokenPositions no",
        "TokenPositions detour",
        "bitsets no",
        "bitsets detour",
        "SharedHalves no",
        "SharedHalves detour");
  }

  @Property(tries = 300, seed = "2")
  void aKeyGivesItsStateBackAndFollowsEachMove(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(2, random.nextBoolean() ? 140 : 700);
    int k =
        switch (random.nextInt(3)) {
          case 0 -> random.nextInt(1, n);
          case 1 -> random.nextInt(1, Math.min(n, 16));
          default -> n - random.nextInt(1, Math.min(n, 16));
        };
    Graph graph = Shapes.randomGraph(n, n, random);
    // With so few small numbers, pairs of both kinds lie side by side.
    StateCode code =
        random.nextInt(4) == 0
            ? new SharedHalves(graph, 12, Budget.unlimited())
            : StateCode.of(graph, k, Budget.unlimited());
    StateCode.Cursor cursor = code.cursor();
    int[] order = IntArrays.shuffle(IntStream.range(0, n).toArray(), new Random(seed));
    for (int move = 0; move < 20; move++) {
      int[] before = Arrays.stream(order, 0, k).sorted().toArray();
      int leaving = random.nextInt(k);
      int arriving = random.nextInt(k, n);
      int from = order[leaving];
      int to = order[arriving];
      IntArrays.swap(order, leaving, arriving);
      int[] after = Arrays.stream(order, 0, k).sorted().toArray();
      assertThat(Bits.members(cursor.visit(code.keyOf(before)))).isEqualTo(before);
      assertThat(
              cursor.keyAfter(
                  from, Arrays.binarySearch(before, from), to, Arrays.binarySearch(after, to)))
          .isEqualTo(code.keyOf(after));
    }
    Oracle.cover(code.getClass().getSimpleName(), "WholeWord", "TokenPositions", "SharedHalves");
  }

  @Test
  void positionsMayFillTheWholeWord() {
    int[] tokens = {0, 1, 100, 127, 128, 200, 254, 255};
    StateCode code = new TokenPositions(256, tokens.length, Budget.unlimited());
    StateCode.Cursor cursor = code.cursor();
    assertThat(Bits.members(cursor.visit(code.keyOf(tokens)))).isEqualTo(tokens);
    assertThat(cursor.keyAfter(255, 7, 2, 2))
        .isEqualTo(code.keyOf(new int[] {0, 1, 2, 100, 127, 128, 200, 254}));
  }

  @Property(tries = 1000, seed = "3")
  void scramblingLosesNothing(@ForAll long key) {
    assertThat(Visited.unscramble(Visited.scramble(key))).isEqualTo(key);
  }

  @Test
  void aMillionStatesFitIntoSixteenBytesEach() {
    Instance instance = product(0, 1, 32, 32, 32, 34);
    long states = 32 * 32 * 32 * 34;
    Budget budget = Budget.startingNow(Duration.ofDays(1), 16 * states, () -> false);
    assertThat(Exploration.countReachable(instance.graph(), instance.start(), budget))
        .isEqualTo(states);
  }

  @Test
  void aShardThatCannotGrowTakesNoMoreStates() {
    Shard shard = new Shard(0, 30, 0, Budget.startingNow(Duration.ofDays(1), 1000, () -> false));
    byte[] batch = new byte[Arrivals.BYTES_PER_STATE];
    int refused = 0;
    for (long key = 1; key <= 36; key++) {
      Arrivals.put(batch, 0, Visited.scramble(key), (byte) 0);
      try {
        shard.add(batch, batch.length, new Layer(0, 0));
      } catch (LimitReached limit) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
    assertThat(shard.size()).isEqualTo(36 - refused);
  }

  @Test
  void aLimitThatOneLaneReachesEndsAll() {
    Instance instance = product(0, 1, 32, 32, 32, 34);
    Budget budget =
        Budget.startingNow(Duration.ofDays(1), 4 << 20, () -> false).on(new Workers(8, 0));
    assertThatThrownBy(
            () ->
                budget
                    .workers()
                    .during(
                        () ->
                            Exploration.countReachable(instance.graph(), instance.start(), budget)))
        .isInstanceOf(LimitReached.class)
        .hasMessage("memory limit reached");
  }
}
