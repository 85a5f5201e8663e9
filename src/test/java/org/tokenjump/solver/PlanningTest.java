package org.tokenjump.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Colourings;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.PlanOracle;

/** Phases, parking and obstacles through the library, against plain search. */
class PlanningTest {
  static final SolverOptions CERTIFYING = SolverOptions.defaults().withCertify(true);

  /** A case of either rule, with its answers in the oracle's positions. */
  record Drawn<V>(
      PlanOracle oracle,
      Function<SolverOptions, Solution<V>> solver,
      Function<String, Solution.Verdict> checker,
      Function<V, Integer> position) {
    int replay(Solution<V> solution) {
      Function<V, Integer> at = vertex -> vertex == null ? null : position.apply(vertex);
      assertThat(solution.verdict()).isEqualTo(Solution.Verdict.YES);
      return oracle.replay(
          solution.phases().stream()
              .map(
                  phase ->
                      phase.stream()
                          .map(
                              move ->
                                  new Solution.Move<>(at.apply(move.from()), at.apply(move.to())))
                          .toList())
              .toList());
    }
  }

  static Drawn<Integer> tokens(Instance instance) {
    SimpleGraph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, instance.positions()).forEach(graph::addVertex);
    instance.graph().forEachEdge((u, v) -> graph.addEdge((int) u, (int) v));
    PlanOracle oracle = PlanOracle.of(instance);
    return new Drawn<>(
        oracle,
        options -> TokenJump.solve(graph, oracle.start(), oracle.target(), options),
        text -> TokenJump.check(graph, oracle.start(), oracle.target(), text, CERTIFYING),
        vertex -> vertex);
  }

  static Drawn<Changeover.Choice<Integer, Integer>> colours(long seed) {
    Colourings drawn =
        Colourings.random(Colourings.ConflictKind.values()[Math.floorMod(seed, 3)], seed);
    if (seed % 4 == 0) {
      // Without spare colours, more vertices have to wait.
      IntStream.range(0, drawn.start().size())
          .forEach(
              v ->
                  drawn
                      .allowed()
                      .set(
                          v,
                          Stream.of(drawn.start().get(v), drawn.target().get(v))
                              .distinct()
                              .toList()));
    }
    return new Drawn<>(
        PlanOracle.of(drawn),
        options -> TokenJump.solve(drawn.changeover(), options),
        text -> TokenJump.check(drawn.changeover(), text, CERTIFYING),
        choice -> PlanOracle.position(choice.vertex(), choice.colour()));
  }

  /** The ends are dense between each other, so that several tokens may have to wait. */
  static Instance smallInstance(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(2, 6);
    int shared = random.nextInt(2);
    int n = 2 * k - shared + random.nextInt(4);
    double density = random.nextDouble(0.25, 0.9);
    GraphBuilder builder = new GraphBuilder();
    for (int v = k; v < n; v++) {
      for (int u = 0; u < (v < 2 * k - shared ? k - shared : v); u++) {
        builder.add(u, random.nextDouble() < density ? v : u);
      }
    }
    return Cases.renumbered(
        new Instance(
            builder.build(n),
            IntStream.range(0, k).toArray(),
            IntStream.range(k - shared, 2 * k - shared).toArray()),
        seed);
  }

  private static Drawn<?> either(boolean coloured, long seed) {
    return coloured ? colours(seed) : tokens(smallInstance(seed));
  }

  @Property(tries = 500, seed = "1")
  void phasesAreAsFewAsThoseOfPlainSearch(@ForAll boolean coloured, @ForAll long seed) {
    Oracle.cover(
        coloured + " " + checkPhases(either(coloured, seed), Math.floorMod(seed >> 8, 5) / 2),
        "true no",
        "true long",
        "true parked",
        "false no",
        "false long",
        "false parked");
  }

  private static <V> String checkPhases(Drawn<V> drawn, int places) {
    Solution<V> solution =
        drawn.solver.apply(
            places == 0
                ? CERTIFYING.withPhases(true)
                : CERTIFYING.withPhases(true).withParking(places));
    int fewest = drawn.oracle.fewestPhases(places);
    if (fewest < 0) {
      assertThat(solution.verdict()).isEqualTo(Solution.Verdict.NO);
      assertThat(drawn.checker.apply(solution.certificate().orElseThrow()))
          .isEqualTo(Solution.Verdict.NO);
      return "no";
    }
    assertThat(drawn.replay(solution)).isEqualTo(solution.parking()).isLessThanOrEqualTo(places);
    assertThat(solution.phases()).hasSize(fewest);
    assertThat(solution.phasesBound()).isEqualTo(fewest);
    assertThat(solution.lowerBound()).isLessThanOrEqualTo(drawn.oracle.fewestMoves(places));
    return solution.parking() > 0 ? "parked" : fewest > 2 ? "long" : "short";
  }

  @Property(tries = 500, seed = "2")
  void theLeastParkingIsThatOfPlainSearch(@ForAll boolean coloured, @ForAll long seed) {
    Oracle.cover(
        coloured + " " + Math.min(2, checkParking(either(coloured, seed))),
        "true 0",
        "true 1",
        "true 2",
        "false 0",
        "false 1",
        "false 2");
  }

  private static <V> int checkParking(Drawn<V> drawn) {
    int least = drawn.oracle.leastParking();
    SolverOptions options = CERTIFYING.withLeastParking();
    Solution<V> any = drawn.solver.apply(options);
    Solution<V> shortest = drawn.solver.apply(options.withShortest(true));
    Solution<V> phased = drawn.solver.apply(options.withPhases(true));
    for (Solution<V> solution : List.of(any, shortest, phased)) {
      assertThat(List.of(drawn.replay(solution), solution.parking(), solution.parkingBound()))
          .containsOnly(least);
    }
    assertThat(shortest.moves()).hasSize(drawn.oracle.fewestMoves(least));
    assertThat(shortest.optimal()).isTrue();
    assertThat(any.lowerBound()).isLessThanOrEqualTo(shortest.lowerBound());
    assertThat(phased.phases()).hasSize(drawn.oracle.fewestPhases(least));
    if (least > 0) {
      String certificate = any.certificate().orElseThrow();
      assertThat(drawn.checker.apply(certificate)).isEqualTo(Solution.Verdict.NO);
      String bolder =
          least == 1
              ? certificate.replaceFirst("\n", "\nparking 1\n")
              : certificate.replace("parking " + (least - 1), "parking " + least);
      assertThatIllegalArgumentException().isThrownBy(() -> drawn.checker.apply(bolder));
    }
    return least;
  }

  @Property(tries = 100, seed = "3")
  void withoutTimeThereIsStillAPlan(@ForAll boolean coloured, @ForAll long seed) {
    Oracle.cover(checkInNoTime(either(coloured, seed)) ? "open" : "settled", "open");
  }

  private static <V> boolean checkInNoTime(Drawn<V> drawn) {
    Solution<V> solution =
        drawn.solver.apply(
            SolverOptions.defaults()
                .withLeastParking()
                .withPhases(true)
                .withTimeLimit(Duration.ofNanos(1)));
    assertThat(drawn.replay(solution)).isEqualTo(solution.parking());
    assertThat(drawn.oracle.leastParking()).isBetween(solution.parkingBound(), solution.parking());
    assertThat(solution.phasesBound())
        .isLessThanOrEqualTo(drawn.oracle.fewestPhases(solution.parking()));
    return solution.parkingBound() < solution.parking();
  }

  @Property(tries = 150, seed = "7")
  void underTheOtherRulesThePhasesAreLegalBackwardsToo(@ForAll boolean slides, @ForAll long seed) {
    Instance instance = Cases.tight(seed);
    SolverOptions options =
        slides
            ? CERTIFYING.withRule("slide")
            : CERTIFYING.withRule("add-remove").withAtLeast(Math.max(0, instance.tokens() - 3));
    Solution<Integer> solution = tokens(instance).solver.apply(options.withPhases(true));
    if (solution.verdict() == Solution.Verdict.YES) {
      MoveList.Builder backwards = new MoveList.Builder();
      for (List<Solution.Move<Integer>> phase : solution.phases()) {
        for (int i = phase.size() - 1; i >= 0; i--) {
          backwards.move(
              Objects.requireNonNullElse(phase.get(i).from(), Moves.NOWHERE),
              Objects.requireNonNullElse(phase.get(i).to(), Moves.NOWHERE));
        }
      }
      Oracle.statesAlong(instance, options.internal().rule(), backwards.build());
      assertThat(solution.phasesBound()).isBetween(1, solution.phases().size());
    }
    Oracle.cover(
        slides + " " + (solution.phases().size() < solution.moves().size()),
        "true true",
        "false true");
  }

  @Property(tries = 250, seed = "8")
  void aLimitOnEachPhaseHoldsAndItsBoundIsTrue(@ForAll boolean coloured, @ForAll long seed) {
    Oracle.cover(
        checkLimit(
            either(coloured, seed), 1 + Math.floorMod(seed >> 4, 2), Math.floorMod(seed >> 8, 3)),
        "no",
        "binding",
        "parked");
  }

  private static <V> String checkLimit(Drawn<V> drawn, int most, int places) {
    Options options =
        CERTIFYING
            .withParking(places)
            .withTimeLimit(Duration.ofMillis(20))
            .internal()
            .withText(Constraints.OPTIONS.get(0), Integer.toString(most));
    Solution<V> solution = drawn.solver.apply(new SolverOptions(options));
    int fewest = drawn.oracle.fewestPhases(places, most);
    if (solution.verdict() != Solution.Verdict.YES) {
      assertThat(fewest < 0 || solution.verdict() == Solution.Verdict.UNKNOWN).isTrue();
      return "no";
    }
    assertThat(drawn.replay(solution)).isLessThanOrEqualTo(places);
    assertThat(solution.phases()).allMatch(phase -> phase.size() <= most);
    assertThat(fewest).isBetween(solution.phasesBound(), solution.phases().size());
    return solution.parking() > 0
        ? "parked"
        : fewest > drawn.oracle.fewestPhases(places) ? "binding" : "loose";
  }
}
