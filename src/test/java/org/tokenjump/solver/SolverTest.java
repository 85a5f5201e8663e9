package org.tokenjump.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.generate.RingGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

class SolverTest {
  private static Graph<String, DefaultEdge> ring(int size) {
    AtomicInteger letter = new AtomicInteger('a');
    Graph<String, DefaultEdge> graph =
        new Pseudograph<>(
            () -> Character.toString(letter.getAndIncrement()), DefaultEdge::new, false);
    new RingGraphGenerator<String, DefaultEdge>(size).generateGraph(graph);
    return graph;
  }

  @Property(tries = 600, seed = "1")
  void everyKernelGivesTheOraclesAnswer(@ForAll long seed, @ForAll boolean shortest) {
    Instance instance = Shrinker.drawn(Shapes.any(seed));
    String kernel = List.of("certified", "paper", "none").get(Math.floorMod(seed >> 2, 3));
    Outcome outcome =
        new Pipeline(SolverOptions.defaults().withKernel(kernel).withShortest(shortest).internal())
            .solve(instance, Budget.unlimited());
    assertThat(outcome).isNotInstanceOf(Outcome.Unknown.class);
    assertThat(!shortest || outcome instanceof Outcome.No || ((Outcome.Yes) outcome).optimal())
        .isTrue();
    Oracle.cover(
        kernel + " " + Oracle.check(instance, outcome),
        "certified no",
        "paper no",
        "none no",
        "certified detour",
        "paper detour",
        "none detour");
  }

  private static Outcome.Yes solved(Instance instance, SolverOptions options) {
    return (Outcome.Yes) new Pipeline(options.internal()).solve(instance, Budget.unlimited());
  }

  @ParameterizedTest
  @CsvSource({
    "certified, auto, sweep, 100",
    "certified, bfs, sweep, 100",
    "paper, auto, step-1, 199"
  })
  void sweepsComeBeforeABufferButNotInThePapersAlgorithm(
      String kernel, String search, String decidedBy, int length) {
    Outcome.Yes yes =
        solved(
            Shapes.union(Shapes.cycle(201, 1), Shapes.room(400)),
            SolverOptions.defaults().withKernel(kernel).withSearch(search));
    assertThat(yes.decidedBy()).isEqualTo(decidedBy);
    assertThat(yes.moves().length()).isEqualTo(length);
  }

  @Test
  void onlyTheTokensThatHaveToWaitInABufferDoSo() {
    Outcome.Yes yes =
        solved(
            Shapes.union(Shapes.cycle(201, 1), Shapes.cycle(4, 1), Shapes.room(400)),
            SolverOptions.defaults());
    assertThat(yes.decidedBy()).isEqualTo("step-1");
    assertThat(yes.moves().length()).isEqualTo(103);
  }

  @ParameterizedTest
  @CsvSource({"certified, false, 3", "paper, false, 3", "certified, true, 4", "none, false, 4"})
  void aBoundFromAKernelCountsOnlyIfTheKernelKeepsTheLength(
      String kernel, boolean shortest, int bound) {
    SolverOptions options =
        SolverOptions.defaults().withKernel(kernel).withShortest(shortest).withSearch("bfs");
    assertThat(solved(Cases.of("fan", 200, 3, 1), options).lowerBound()).isEqualTo(bound);
  }

  @Test
  void anEngineThatIsNamedGivesTheVerdict() {
    assertThat(solved(Shapes.cycle(9, 1), SolverOptions.defaults().withSearch("bfs")).decidedBy())
        .isEqualTo("bfs");
  }

  @Test
  void aMeshBetweenMaximalSetsIsSolvedOptimally() {
    assertThat(solved(Cases.of("mesh", 50_000, 0, 1), SolverOptions.defaults()).optimal()).isTrue();
  }

  @Test
  void movesComeInTheCallersVertexType() {
    Solution<String> solution =
        TokenJump.solve(
            ring(5),
            Set.of("a", "c"),
            Set.of("b", "d"),
            SolverOptions.defaults().withShortest(true));
    assertThat(solution.moves())
        .containsExactly(new Solution.Move<>("c", "d"), new Solution.Move<>("a", "b"));
    assertThat(solution.optimal()).isTrue();
  }

  @Test
  void frozenCycleIsNo() {
    Solution<String> solution = TokenJump.solve(ring(4), Set.of("a", "c"), Set.of("b", "d"));
    assertThat(solution.verdict()).isEqualTo(Solution.Verdict.NO);
    assertThat(solution.moves()).isEmpty();
    assertThat(solution.length()).isEmpty();
  }

  @Test
  void aSequenceAboveTheLimitHasALengthButNoMoves() {
    Solution<String> solution =
        TokenJump.solve(
            ring(5), Set.of("a", "c"), Set.of("b", "d"), SolverOptions.defaults().withMaxMoves(1));
    assertThat(solution.length()).contains(BigInteger.TWO);
    assertThatThrownBy(solution::moves).hasMessageContaining("longer than");
  }

  @Test
  void badTokensAreRefusedByName() {
    assertThatThrownBy(() -> TokenJump.solve(ring(5), List.of("a", "b"), List.of("a", "c")))
        .hasMessageContaining("a and b are adjacent");
    assertThatThrownBy(() -> TokenJump.solve(ring(5), List.of("a"), List.of("z")))
        .hasMessageContaining("z is not in the graph");
    assertThatThrownBy(() -> TokenJump.solve(ring(5), List.of("a"), List.of("a", "c")))
        .hasMessageContaining("same size");
  }

  /** The solver trusts that the target is independent, so only the replay can notice. */
  @Test
  void aSequenceThatIsIllegalNeverLeavesThePipeline() {
    Instance impossible = new Instance(Cases.graph(4, 2, 3), new int[] {0, 1}, new int[] {2, 3});
    SolverOptions options = SolverOptions.defaults().withRule("add-remove").withAtLeast(0);
    assertThatThrownBy(() -> solved(impossible, options)).isInstanceOf(IllegalSequence.class);
  }
}
