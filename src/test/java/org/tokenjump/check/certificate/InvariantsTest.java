package org.tokenjump.check.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

/** Each kind of argument, made at random, against a plain oracle. */
class InvariantsTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  /** Random fences with caps, which the engine seldom needs, against all independent sets. */
  @Property(tries = 1500, seed = "3")
  void fencesAreAcceptedExactlyIfTheyHold(@ForAll("seeds") long seed) {
    Instance instance = Shrinker.drawn(Cases.tight(seed));
    SplittableRandom random = new SplittableRandom(seed);
    BitSet[] fences =
        Stream.generate(BitSet::new).limit(random.nextInt(1, 4)).toArray(BitSet[]::new);
    for (int v = 0; v < instance.graph().vertexCount(); v++) {
      if (random.nextInt(4) < (Arrays.binarySearch(instance.target(), v) >= 0 ? 3 : 1)) {
        fences[random.nextInt(fences.length)].set(v);
      }
    }
    List<BitSet> used = Stream.of(fences).filter(fence -> !fence.isEmpty()).toList();
    ToIntBiFunction<BitSet, BitSet> count =
        (fence, state) -> (int) state.stream().filter(fence::get).count();
    ToIntFunction<BitSet> cap = fence -> count.applyAsInt(fence, Oracle.setOf(instance.start()));
    ToIntFunction<BitSet> excess =
        state ->
            used.stream()
                .mapToInt(
                    fence -> Math.max(0, count.applyAsInt(fence, state) - cap.applyAsInt(fence)))
                .sum();
    boolean holds =
        excess.applyAsInt(Oracle.setOf(instance.target())) > 0
            && Oracle.independentSets(instance.graph()).stream()
                .noneMatch(
                    set -> set.cardinality() >= instance.tokens() && excess.applyAsInt(set) == 1);
    String text =
        used.stream()
            .map(
                fence ->
                    "fence "
                        + cap.applyAsInt(fence)
                        + " "
                        + fence.toString().replaceAll("[{},]", "")
                        + "\n")
            .collect(Collectors.joining());
    assertThat(
            Proofs.provesNo(instance, "tokenjump-certificate 1 NO\nfences start\n" + text + "end"))
        .as(text)
        .isEqualTo(holds);
    Oracle.cover(
        holds + " " + used.stream().anyMatch(fence -> cap.applyAsInt(fence) > 0),
        "true true",
        "true false",
        "false true");
  }

  @Property(tries = 1500, seed = "6")
  void frozenTokensAreAcceptedExactlyIfNoStateLetsThemMove(@ForAll("seeds") long seed) {
    Instance instance = Shrinker.drawn(Cases.tight(seed));
    SplittableRandom random = new SplittableRandom(seed);
    BitSet held =
        Oracle.setOf(
            Arrays.stream(instance.start())
                .filter(v -> v == instance.leaving()[0] || random.nextInt(4) > 0)
                .toArray());
    List<BitSet> states =
        Oracle.independentSets(instance.graph()).stream()
            .filter(set -> set.cardinality() == instance.tokens())
            .toList();
    Predicate<BitSet> obeys = state -> held.stream().allMatch(state::get);
    boolean holds =
        states.stream()
            .filter(obeys)
            .allMatch(
                state ->
                    states.stream()
                        .filter(next -> next.stream().filter(v -> !state.get(v)).count() == 1)
                        .allMatch(obeys));
    assertThat(
            Proofs.provesNo(
                instance,
                "tokenjump-certificate 1 NO\nfrozen "
                    + held.toString().replaceAll("[{},]", "")
                    + "\nend"))
        .isEqualTo(holds);
    Oracle.cover("" + holds, "true", "false");
  }

  @Property(tries = 600, seed = "4")
  void theCheckersOwnSearchFindsLargestSets(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(5, 36);
    Graph graph = Cases.graph(n, random.ints(2L * random.nextInt(n, 4 * n), 0, n).toArray());
    int most = Oracle.independenceNumber(graph);
    Independence solver = new Independence(Budget.unlimited());
    for (int asked : new int[] {most + 1, most, 0, most + 1}) {
      Optional<BitSet> found =
          solver
              .largest(Shrinking.of(graph, IntStream.range(0, n).toArray()), asked)
              .map(set -> Oracle.setOf(set.toIntArray()));
      assertThat(found.filter(set -> Oracle.isIndependent(graph, set)).map(BitSet::cardinality))
          .isEqualTo(asked > most ? Optional.empty() : Optional.of(most));
    }
  }

  /** Random moves, many of them legal, in pieces that are used again. */
  @Property(tries = 1500, seed = "5")
  void piecesAreAcceptedExactlyIfTheirMovesReplay(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Graph graph = Cases.graph(5, random.ints(4, 2, 5).toArray());
    List<List<Integer>> pieces = new ArrayList<>();
    StringBuilder text = new StringBuilder("tokenjump-certificate 1 YES\n");
    for (int i = 0; i < 4; i++) {
      List<Integer> words =
          (i < 2
                  ? random.ints(2L * random.nextInt(3), 0, 5)
                  : random.ints(random.nextInt(1, 3), 0, i))
              .boxed()
              .toList();
      pieces.add(
          i < 2 ? words : words.stream().flatMap(piece -> pieces.get(piece).stream()).toList());
      text.append(i < 2 ? "moves " : "join ")
          .append(words.toString().replaceAll("[^\\d ]", ""))
          .append('\n');
    }
    List<Integer> ends = pieces.get(3);
    BitSet state = Oracle.setOf(new int[] {0, 2});
    ends.forEach(state::flip);
    Instance instance =
        new Instance(
            graph,
            new int[] {0, 2},
            state.cardinality() == 2 && random.nextInt(5) > 0
                ? state.stream().toArray()
                : new int[] {0, 1});
    MoveList.Builder moves = new MoveList.Builder();
    IntStream.range(0, ends.size() / 2)
        .forEach(i -> moves.move(ends.get(2 * i), ends.get(2 * i + 1)));
    boolean legal = catchThrowable(() -> Oracle.replay(instance, moves.build())) == null;
    Throwable refusal = catchThrowable(() -> Proofs.check(instance, text + "end"));
    // A piece that the last one does not use may be what is illegal.
    boolean excused = refusal instanceof BadCertificate bad && bad.line() < 5;
    assertThat(excused || legal == (refusal == null)).as(text.toString()).isTrue();
    if (refusal == null) {
      assertThat(Proofs.check(instance, text + "end").length()).isEqualTo(ends.size() / 2);
    }
    Oracle.cover((refusal == null) + " " + (ends.size() > 2), "true true", "false true");
  }

  @Test
  void aSequenceOfMoreMovesThanALongCanCountIsCheckedInPieces() {
    Instance chains = Shapes.union(Cases.of("chain", 4, 140, 1), Cases.of("chain", 4, 10, 1));
    Outcome.Yes yes =
        (Outcome.Yes) new Pipeline(Options.DEFAULTS).solve(chains, Budget.unlimited());
    assertThat(Proofs.check(chains, Proofs.textOf(yes)).length())
        .isEqualTo(yes.moves().length())
        .isGreaterThan(BigInteger.TWO.pow(64));
  }

  /** Whichever pinned vertices a set must have, the rules keep its largest size. */
  @Property(tries = 1200, seed = "7")
  void shrinkingKeepsTheLargestSetForEachChoiceOfPinnedVertices(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(8, 20);
    Graph graph = Cases.graph(n, random.ints(2L * random.nextInt(n, 4 * n), 0, n).toArray());
    int pins = random.nextInt(4);
    Shrinking rest = Shrinking.of(graph, IntStream.range(0, n).toArray());
    rest.shrink(vertex -> vertex < pins, Budget.unlimited());
    int[] left = rest.vertices();
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, left.length)
        .forEach(
            v ->
                rest.neighbours(left[v])
                    .forEach(other -> builder.add(v, Arrays.binarySearch(left, other))));
    BiFunction<Graph, Integer, Map<BitSet, Integer>> largest =
        (of, gain) ->
            Oracle.independentSets(of).stream()
                .collect(
                    Collectors.toMap(
                        set -> set.get(0, pins), set -> set.cardinality() + gain, Math::max));
    assertThat(largest.apply(builder.build(left.length), rest.gain()))
        .isEqualTo(largest.apply(graph, 0));
  }

  @Test
  void whatIsKnownOfOneGraphIsNotTakenForAnotherOnTheSameVertices() {
    Independence solver = new Independence(Budget.unlimited());
    // Rings whose vertices are also joined to those so far ahead, on which no rule applies.
    for (int[] steps : new int[][] {{1, 2}, {1, 3}, {1, 4}, {2, 5}, {1, 2, 3}}) {
      Graph ring =
          Cases.graph(
              16,
              IntStream.range(0, 16)
                  .flatMap(
                      v -> Arrays.stream(steps).flatMap(step -> IntStream.of(v, (v + step) % 16)))
                  .toArray());
      assertThat(
              solver.largest(Shrinking.of(ring, IntStream.range(0, 16).toArray()), 0).orElseThrow())
          .hasSize(Oracle.independenceNumber(ring));
    }
  }

  /** Cliques of 4 that are merged in turn, so that parts grow large enough for bypasses. */
  @Property(tries = 250, seed = "8")
  void aMergeOfAllBlocksIsAcceptedExactlyForANo(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = 7;
    GraphBuilder builder = new GraphBuilder();
    double density = random.nextDouble(0.08, 0.3);
    for (int u = 0; u < 4 * k; u++) {
      for (int v = 0; v < u; v++) {
        if (u / 4 == v / 4 || ((u % 4 != v % 4 || u % 4 > 1) && random.nextDouble() < density)) {
          builder.add(u, v);
        }
      }
    }
    Instance instance =
        new Instance(
            builder.build(4 * k),
            IntStream.range(0, k).map(i -> 4 * i).toArray(),
            IntStream.range(0, k).map(i -> 4 * i + 1).toArray());
    StringBuilder text = new StringBuilder("tokenjump-certificate 1 NO\nblocks\n");
    IntStream.range(0, k)
        .forEach(
            i ->
                text.append(
                    "block %d %d %d %d\n".formatted(4 * i, 4 * i + 1, 4 * i + 2, 4 * i + 3)));
    IntStream.range(1, k)
        .forEach(i -> text.append("merge %d %d\n".formatted(i == 1 ? 0 : k + i - 2, i)));
    boolean no = Oracle.distance(instance) < 0;
    assertThat(Proofs.provesNo(instance, text + "apart " + (2 * k - 2) + "\nend")).isEqualTo(no);
    Oracle.cover("" + no, "true", "false");
  }

  /** Clauses that come after units have been learned, against all assignments. */
  @Property(tries = 600, seed = "9")
  void propagationRefutesOnlyWhatNoAssignmentSatisfies(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int model = random.nextInt(64);
    BiPredicate<Integer, Integer> holds =
        (assignment, literal) -> (assignment >> (literal / 2) & 1) != literal % 2;
    Supplier<int[]> literals =
        () ->
            random
                .ints(0, 6)
                .distinct()
                .limit(random.nextInt(1, 4))
                .map(v -> 2 * v + random.nextInt(2))
                .toArray();
    List<int[]> clauses =
        Stream.generate(literals)
            .filter(clause -> Arrays.stream(clause).anyMatch(literal -> holds.test(model, literal)))
            .limit(5)
            .toList();
    Propagation states = new Propagation(6, (variable, test) -> true);
    clauses.forEach(states::add);
    int[] supposed = literals.get();
    boolean refuted = states.refutesOr(supposed, () -> false);
    assertThat(
            refuted
                && IntStream.range(0, 64)
                    .anyMatch(
                        assignment ->
                            Arrays.stream(supposed)
                                    .allMatch(literal -> holds.test(assignment, literal))
                                && clauses.stream()
                                    .allMatch(
                                        clause ->
                                            Arrays.stream(clause)
                                                .anyMatch(
                                                    literal -> holds.test(assignment, literal)))))
        .isFalse();
    Oracle.cover("" + refuted, "true", "false");
  }
}
