package org.tokenjump.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tokenjump.job.RunOptions;
import org.tokenjump.model.Budget;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import picocli.CommandLine.Model.CommandSpec;

class OptionFlagsTest {
  @Test
  void eachDeclaredOptionIsAFlagWithItsHelp() {
    CommandSpec solve = Main.commandLine("solve").getSubcommands().get("solve").getCommandSpec();
    assertThat(RunOptions.OF_BATCH)
        .allSatisfy(
            option ->
                assertThat(solve.findOption(option.name()).description())
                    .containsExactly(option.help()));
  }

  @Test
  void runJsonKeepsWhatAffectsAnswersAndOnlyWhatTheFirstReleaseWroteByDefault() {
    assertThat(
            Options.DEFAULTS
                .with(Options.VERBOSE, true)
                .with(Options.LONGEST, false)
                .stored(RunOptions.OF_BATCH))
        .containsOnlyKeys(
            "shortest", "time-limit", "kernel", "search", "placement", "max-moves", "seed");
    assertThat(Options.DEFAULTS.withText(Options.MEMORY_LIMIT, "1k").stored(RunOptions.OF_CENSUS))
        .containsEntry("memory-limit", "1024b");
  }

  @Test
  void theLibraryAndTheFlagsRefuseTheSameValues() {
    String refusal = Cli.run("solve", "nowhere", "--max-moves", "-1", "--out", "nowhere").refusal();
    assertThat(refusal)
        .contains(
            "--max-moves: "
                + catchThrowable(() -> SolverOptions.defaults().withMaxMoves(-1)).getMessage());
  }

  @Test
  void theLogHasEachStageAndATableOfTheEngines() {
    List<String> lines = new ArrayList<>();
    Budget budget = Budget.unlimited();
    budget.statistics().logTo(lines::add);
    new Pipeline(Options.DEFAULTS).solve(Cases.of("chain", 4, 24, 1), budget);
    assertThat(String.join("\n", lines))
        .containsSubsequence(
            "tokens to move", "sweeps do not", "the kernel has", "replayed", "YES", "engine")
        .containsPattern("(?m)^maximal +[\\d.]+ +[1-9]\\d* +[1-9]\\d*$");
  }
}
