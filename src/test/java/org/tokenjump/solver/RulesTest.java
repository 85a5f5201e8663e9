package org.tokenjump.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.RuleCase;
import org.tokenjump.testing.Shrinker;

/** Each rule and measure through the whole pipeline, against the oracle. */
class RulesTest {
  private static Outcome solve(RuleCase ruleCase, SolverOptions options) {
    return new Pipeline(options.internal()).solve(ruleCase.instance(), Budget.unlimited());
  }

  /** With what the oracle says of it. */
  private static String exactly(RuleCase ruleCase, SolverOptions options) {
    Outcome outcome = solve(ruleCase, options);
    assertThat(outcome).isNotInstanceOf(Outcome.Unknown.class);
    if (outcome instanceof Outcome.Yes yes) {
      assertThat(!options.shortest() || yes.optimal()).isTrue();
      assertThat(Proofs.check(ruleCase.instance(), ruleCase.rule(), Proofs.textOf(yes)).length())
          .isEqualTo(yes.moves().length());
    }
    return Oracle.check(ruleCase.instance(), ruleCase.rule(), outcome)
        + (outcome instanceof Outcome.No no
            ? " "
                + no.decidedBy().replaceFirst("bfs|fences|maximal$|contraction|waypoints", "search")
            : "");
  }

  @Property(tries = 4000, seed = "1")
  void addingAndRemovingIsExactForEndsOfAnySize(@ForAll long seed, @ForAll boolean shortest) {
    RuleCase ruleCase = Shrinker.drawn(RuleCase.addRemove(seed));
    String kernel = List.of("certified", "paper", "none").get(Math.floorMod(seed >> 3, 3));
    String kind = exactly(ruleCase, ruleCase.options().withShortest(shortest).withKernel(kernel));
    long spare =
        Math.min(ruleCase.instance().tokens(), ruleCase.instance().target().length)
            - ruleCase.rule().atLeast();
    boolean unequal = ruleCase.instance().tokens() != ruleCase.instance().target().length;
    Oracle.cover(
        kind.equals("detour") && shortest
            ? "detour " + Math.min(1, spare) + (unequal ? " unequal" : " equal")
            : kind,
        "direct",
        "no maximal-end",
        "no search",
        "detour 0 equal",
        "detour 0 unequal",
        "detour 1 equal",
        "detour 1 unequal");
  }

  @Property(tries = 1500, seed = "2")
  void slidingIsExact(@ForAll long seed, @ForAll boolean shortest) {
    RuleCase ruleCase = Shrinker.drawn(RuleCase.slide(seed));
    Oracle.cover(
        exactly(ruleCase, ruleCase.options().withShortest(shortest)),
        "direct",
        "detour",
        "no rigid",
        "no components",
        "no search");
  }

  @Property(tries = 600, seed = "3")
  void anEngineForJumpsSlidesWhereTheTokensFillTheGraphAndIsNeverWrongElsewhere(@ForAll long seed) {
    RuleCase ruleCase = Shrinker.drawn(RuleCase.slide(seed));
    String engine = List.of("maximal", "contraction").get(Math.floorMod(seed >> 5, 2));
    String kind =
        Oracle.check(
            ruleCase.instance(),
            Rule.SLIDE,
            solve(ruleCase, ruleCase.options().withSearch(engine)));
    boolean full =
        Oracle.independenceNumber(ruleCase.instance().graph()) == ruleCase.instance().tokens();
    assertThat(full && kind.equals("unknown")).isFalse();
    Oracle.cover((full ? "full " : "roomy ") + kind, "full detour", "full no", "roomy unknown");
  }

  @Test
  void aChainOfGadgetsSlidesAnAstronomicalWay() {
    Instance chain = Cases.of("chain", 4, 120, 1);
    Outcome.Yes yes =
        (Outcome.Yes)
            solve(new RuleCase(chain, Rule.SLIDE), SolverOptions.defaults().withRule("slide"));
    assertThat(Proofs.check(chain, Rule.SLIDE, Proofs.textOf(yes)).length())
        .isEqualTo(3 * ((1L << 60) - 1));
  }

  @Property(tries = 150, seed = "4")
  void aLongSequenceRepeatsNoStateAndKeepsToItsCap(@ForAll long seed) {
    RuleCase ruleCase = Shrinker.drawn(RuleCase.any(seed));
    int cap = 5 + Math.floorMod(seed >> 4, 60);
    Outcome outcome = solve(ruleCase, ruleCase.options().withLongest(true).withMaxMoves(cap));
    String kind = Oracle.check(ruleCase.instance(), ruleCase.rule(), outcome);
    int distance = Oracle.distance(ruleCase.instance(), ruleCase.rule());
    if (outcome instanceof Outcome.Yes yes && distance > 0 && distance <= cap) {
      List<BitSet> states = Oracle.statesAlong(ruleCase.instance(), ruleCase.rule(), yes.moves());
      assertThat(states).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(cap + 1);
      assertThat(yes.optimal()).isFalse();
      kind = ruleCase.rule().kind().label() + (states.size() >= cap ? " capped" : " less");
    }
    Oracle.cover(kind, "jump capped", "slide capped", "add-remove capped", "jump less", "no");
  }

  @Test
  void inSmallSpacesTheSequenceIsNearlyAlwaysALongestOne() {
    int cases = 0;
    int longest = 0;
    for (long seed = 0; cases < 40; seed++) {
      RuleCase ruleCase = RuleCase.any(seed);
      Instance instance = ruleCase.instance();
      Set<BitSet> states =
          Oracle.distances(instance.graph(), ruleCase.rule(), Oracle.setOf(instance.start()), null)
              .keySet();
      if (states.size() >= 6
          && states.size() <= 12
          && Oracle.distance(instance, ruleCase.rule()) > 0) {
        Map<BitSet, List<BitSet>> next =
            states.stream()
                .collect(
                    Collectors.toMap(
                        state -> state,
                        state -> {
                          Map<BitSet, Integer> distances =
                              Oracle.distances(instance.graph(), ruleCase.rule(), state, null);
                          return states.stream()
                              .filter(other -> distances.get(other) == 1)
                              .toList();
                        }));
        int best =
            longestWay(
                next,
                Oracle.setOf(instance.start()),
                Oracle.setOf(instance.target()),
                new HashSet<>());
        cases++;
        longest +=
            ((Outcome.Yes) solve(ruleCase, ruleCase.options().withLongest(true)))
                        .moves()
                        .length()
                        .intValue()
                    == best
                ? 1
                : 0;
      }
    }
    assertThat(longest).isGreaterThanOrEqualTo(38);
  }

  private static int longestWay(
      Map<BitSet, List<BitSet>> next, BitSet from, BitSet to, Set<BitSet> used) {
    if (from.equals(to)) {
      return 0;
    }
    used.add(from);
    int best = Integer.MIN_VALUE;
    for (BitSet state : next.get(from)) {
      best = used.contains(state) ? best : Math.max(best, 1 + longestWay(next, state, to, used));
    }
    used.remove(from);
    return best;
  }

  @Test
  void theLibraryTakesEachQuestion() {
    var path =
        SimpleGraph.<String, DefaultEdge>createBuilder(DefaultEdge.class)
            .addEdgeChain("a", "b", "c", "d")
            .build();
    SolverOptions usual = SolverOptions.defaults();
    assertThat(
            TokenJump.solve(
                    path,
                    Set.of("a"),
                    Set.of("b", "d"),
                    usual.withRule("add-remove").withAtLeast(1))
                .moves())
        .containsExactly(
            new Solution.Move<>(null, "d"),
            new Solution.Move<>("a", null),
            new Solution.Move<>(null, "b"));
    assertThat(TokenJump.solve(path, Set.of("a"), Set.of("d"), usual.withRule("slide")).moves())
        .hasSize(3);
    assertThat(TokenJump.solve(path, Set.of("a"), Set.of("b"), usual.withLongest(true)).moves())
        .hasSize(3);
    assertThat(TokenJump.diameter(path, OptionalInt.empty(), usual).orElseThrow().moves())
        .isEqualTo(2);
    assertThat(TokenJump.diameter(path, OptionalInt.of(2), usual.withMemoryLimit(1))).isEmpty();
    assertThatThrownBy(() -> TokenJump.solve(path, Set.of("a"), Set.of("d"), usual.withAtLeast(1)))
        .hasMessageContaining("add-remove alone");
    assertThatThrownBy(
            () ->
                TokenJump.solve(
                    path, Set.of("a"), Set.of("d"), usual.withRule("add-remove").withAtLeast(2)))
        .hasMessageContaining("fewer than");
  }
}
