package org.tokenjump.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.kernel.KernelKind;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Verdict;
import org.tokenjump.model.Workers;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.RuleCase;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

/**
 * The whole way of an instance, on many more threads than cores, which join from the first turn.
 */
class ThreadsTest {
  private static final int THREADS = 32;

  private static Stream<String> workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(name -> name.startsWith("tokenjump-worker"));
  }

  private static Outcome crowded(Problem problem, Options options) {
    Budget budget =
        Budget.startingNow(Duration.ofMinutes(1), 1L << 30, () -> false)
            .on(new Workers(THREADS, 0));
    Outcome outcome = new Pipeline(options).solve(problem, budget);
    assertThat(workers()).isEmpty();
    return outcome;
  }

  @Property(tries = 600, seed = "1")
  void jumpsAgreeWithTheOracle(
      @ForAll long seed, @ForAll boolean shortest, @ForAll boolean kernel) {
    Instance instance = Shrinker.drawn(seed % 2 == 0 ? Cases.any(seed) : Shapes.any(seed));
    Outcome outcome =
        crowded(
            instance,
            Options.DEFAULTS
                .with(Options.SHORTEST, shortest)
                .with(Options.KERNEL, kernel ? KernelKind.CERTIFIED : KernelKind.NONE));
    String kind = Oracle.check(instance, outcome);
    assertThat(kind).isNotEqualTo("unknown");
    assertThat(shortest && outcome instanceof Outcome.Yes yes && !yes.optimal()).isFalse();
    Oracle.cover(kind, "no", "detour");
  }

  @Property(tries = 200, seed = "2")
  void otherRulesAgreeWithTheOracle(@ForAll long seed) {
    RuleCase drawn = RuleCase.any(seed);
    String kind =
        Oracle.check(
            drawn.instance(),
            drawn.rule(),
            crowded(drawn.instance(), drawn.options().internal().with(Options.SHORTEST, true)));
    assertThat(kind).isNotEqualTo("unknown");
    Oracle.cover(kind, "no", "detour");
  }

  /** These are too large for the oracle, and keep the threads busy for a while. */
  @ParameterizedTest
  @CsvSource({"chain, 4, 30, true", "random, 300, 85, false", "grid, 400, 150, false"})
  void harderInstancesGetWhatOneThreadGets(
      String family, int vertices, int tokens, boolean shortest) {
    Instance instance = Cases.of(family, vertices, tokens, 3);
    Options options =
        Options.DEFAULTS.with(Options.SHORTEST, shortest).with(Options.KERNEL, KernelKind.NONE);
    Outcome alone = new Pipeline(options).solve(instance, Budget.unlimited());
    for (int round = 0; round < 3; round++) {
      Outcome outcome = crowded(instance, options);
      assertThat(outcome.verdict()).isEqualTo(alone.verdict()).isNotEqualTo(Verdict.UNKNOWN);
      assertThat(!shortest || outcome.lowerBound().equals(alone.lowerBound())).isTrue();
    }
  }

  @Test
  void anInterruptEndsAllThreadsAndIsKept() throws Exception {
    Instance hard = Cases.of("random", 130, 24, 1);
    SolverOptions options =
        SolverOptions.defaults().withSearch("bfs").withKernel("none").withThreads(THREADS);
    FutureTask<String> call =
        new FutureTask<>(
            () ->
                TokenJump.solve(
                            hard.graph().toJgrapht(),
                            boxed(hard.start()),
                            boxed(hard.target()),
                            options)
                        .reason()
                        .orElse("")
                    + ", "
                    + Thread.interrupted());
    Thread caller = new Thread(call);
    caller.start();
    while (workers().findAny().isEmpty() && caller.isAlive()) {
      Thread.sleep(5);
    }
    caller.interrupt();
    assertThat(call.get()).isEqualTo("cancelled, true");
    assertThat(workers()).isEmpty();
  }

  private static List<Integer> boxed(int[] vertices) {
    return Arrays.stream(vertices).boxed().toList();
  }

  @Test
  void theLibraryTakesAllCoresUnlessItIsTold() {
    assertThat(Budgets.of(Options.DEFAULTS).workers().threads())
        .isEqualTo(Runtime.getRuntime().availableProcessors());
    assertThat(Budgets.of(SolverOptions.defaults().withThreads(5).internal()).workers().threads())
        .isEqualTo(5);
    assertThatThrownBy(() -> SolverOptions.defaults().withThreads(0))
        .hasMessage("the threads must number from 1 to 1024");
    assertThatThrownBy(() -> Options.DEFAULTS.withText(Options.THREADS, "4294967297"))
        .hasMessage("the threads must number from 1 to 1024");
  }
}
