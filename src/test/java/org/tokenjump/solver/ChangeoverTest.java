package org.tokenjump.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;
import org.tokenjump.testing.Colourings;
import org.tokenjump.testing.Oracle;

class ChangeoverTest {
  private static final SolverOptions CERTIFYING = SolverOptions.defaults().withCertify(true);

  private static List<List<Integer>> movesOf(
      Solution<Changeover.Choice<Integer, Integer>> solution) {
    assertThat(solution.moves()).allMatch(move -> move.from().vertex().equals(move.to().vertex()));
    return solution.moves().stream()
        .map(move -> List.of(move.from().vertex(), move.from().colour(), move.to().colour()))
        .toList();
  }

  private static Solution<Changeover.Choice<Integer, Integer>> checked(
      Colourings drawn, SolverOptions options) {
    Solution<Changeover.Choice<Integer, Integer>> solution =
        TokenJump.solve(drawn.changeover(), options);
    int distance = drawn.distance();
    assertThat(solution.verdict())
        .as("%s", drawn)
        .isEqualTo(distance < 0 ? Solution.Verdict.NO : Solution.Verdict.YES);
    if (distance < 0) {
      assertThat(TokenJump.check(drawn.changeover(), solution.certificate().orElseThrow(), options))
          .isEqualTo(Solution.Verdict.NO);
    } else {
      drawn.replay(movesOf(solution));
      assertThat(solution.lowerBound()).isLessThanOrEqualTo(distance);
    }
    return solution;
  }

  @Property(tries = 900, seed = "1")
  void verdictsAndShortestLengthsAreThoseOfPlainSearch(
      @ForAll Colourings.ConflictKind kind, @ForAll long seed) {
    Colourings drawn = Colourings.random(kind, seed);

    checked(drawn, CERTIFYING);
    Solution<?> shortest = checked(drawn, CERTIFYING.withShortest(true));

    if (shortest.verdict() == Solution.Verdict.YES) {
      assertThat(shortest.moves()).hasSize(drawn.distance());
      assertThat(shortest.optimal()).isTrue();
    }
    Oracle.cover(
        kind + " " + drawn.kindOfCase(),
        "NEIGHBOURS no",
        "NEIGHBOURS detour",
        "GAPS no",
        "GAPS detour",
        "PAIRS no",
        "PAIRS detour");
  }

  @Property(tries = 200, seed = "2")
  void aGeneralEngineAloneAgrees(@ForAll Colourings.ConflictKind kind, @ForAll long seed) {
    Colourings drawn = Colourings.random(kind, seed);

    checked(drawn, CERTIFYING.withSearch("bfs"));

    Oracle.cover(drawn.kindOfCase(), "no", "detour");
  }

  @Property(tries = 1500, seed = "3")
  void noCertificateProvesNoOfAChangeoverThatCanBeMade(
      @ForAll Colourings.ConflictKind kind, @ForAll long seed) {
    Colourings drawn = Colourings.random(kind, seed);
    if (drawn.distance() >= 0) {
      return;
    }
    String certificate = checked(drawn, CERTIFYING).certificate().orElseThrow();
    // Conflicts go one by one, until the first that lets a sequence through.
    while (drawn.distance() < 0) {
      Collection<List<Integer>> conflicts =
          kind == Colourings.ConflictKind.PAIRS ? drawn.pairs() : drawn.gaps();
      conflicts.remove(List.copyOf(conflicts).get(Math.floorMod(seed, conflicts.size())));
    }

    assertThatIllegalArgumentException()
        .isThrownBy(() -> TokenJump.check(drawn.changeover(), certificate, CERTIFYING))
        .withMessageContaining("of the certificate");
    List<String> lines = certificate.lines().toList();
    Oracle.cover(
        !lines.get(lines.size() - 2).startsWith("unreached") ? "searched" : "frozen",
        "frozen",
        "searched");
  }

  @Property(tries = 60, seed = "4")
  void aSequenceThatIsTooLongToListHasACertificateAndALongOneRepeatsNothing(
      @ForAll Colourings.ConflictKind kind, @ForAll long seed) {
    Colourings drawn = Colourings.random(kind, seed);
    if (drawn.distance() > 0) {
      String pieces =
          TokenJump.solve(drawn.changeover(), CERTIFYING.withMaxMoves(0))
              .certificate()
              .orElseThrow();
      assertThat(TokenJump.check(drawn.changeover(), pieces, CERTIFYING))
          .isEqualTo(Solution.Verdict.YES);
      checked(
          drawn,
          CERTIFYING
              .withLongest(true)
              .withMaxMoves(drawn.distance() + 2L)
              .withTimeLimit(Duration.ofSeconds(30)));
    }
    Oracle.cover(drawn.kindOfCase(), "detour");
  }

  private static SimpleGraph<String, DefaultEdge> pair() {
    SimpleGraph<String, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    Graphs.addEdgeWithVertices(graph, "maths", "physics");
    return graph;
  }

  @Test
  void twoExamsSwapSlotsOnlyWithAThird() {
    Changeover<String, String> swap =
        Changeover.of(
            pair(),
            Map.of("maths", "Mon", "physics", "Tue"),
            Map.of("maths", "Tue", "physics", "Mon"));

    assertThat(TokenJump.solve(swap, CERTIFYING).certificate().orElseThrow())
        .contains("unreached start", "maths=Tue", "physics=Mon");
    assertThat(TokenJump.solve(swap.allow(List.of("Wed")), CERTIFYING).moves()).hasSize(3);
  }

  @Test
  void coloursTakeNoMemoryInPairs() {
    Changeover<String, Integer> swap =
        Changeover.of(pair(), Map.of("maths", 1, "physics", 2), Map.of("maths", 2, "physics", 1))
            .allow(IntStream.rangeClosed(1, 50_000).boxed().toList());

    assertThat(TokenJump.solve(swap, CERTIFYING.withMemoryLimit(16 << 20)).moves()).hasSize(3);
  }

  @Test
  void mistakesAreRefusedInTheCallersWords() {
    Map<String, String> same = Map.of("maths", "Mon", "physics", "Mon");
    Map<String, String> fine = Map.of("maths", "Mon", "physics", "Tue");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> TokenJump.solve(Changeover.of(pair(), fine, same), CERTIFYING))
        .withMessage("the target has 1 clash: maths and physics both have Mon");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Changeover.of(pair(), Map.of("maths", "Mon"), fine))
        .withMessage(
            "vertex physics has no colour at the start; for open ends, use Changeover.open");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                TokenJump.solve(
                    Changeover.of(pair(), fine, fine).requireGap("maths", "physics", 2),
                    CERTIFYING))
        .withMessageContaining("Integers or Longs");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> TokenJump.solve(Changeover.of(pair(), fine, fine), CERTIFYING.withRule("slide")))
        .withMessageContaining("slide");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                TokenJump.solve(
                    pair(), List.of("maths"), List.of("physics"), CERTIFYING.withRule("recolor")))
        .withMessageContaining("a colour for each vertex");
  }
}
