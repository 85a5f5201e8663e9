package org.tokenjump.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.files;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Shell;

class CommandLineTest {
  @TempDir Path dir;

  @Test
  void solveOnePrintsTheCompetitionsFormat() throws IOException {
    files(dir, "g.col", Cli.PATH, "g.dat", Cli.TOKENS, "bad.dat", "s 1 2\nt 1 3");
    assertThat(Cli.run("solve-one", dir.resolve("g.col"), dir.resolve("g.dat")).exited(0).out())
        .isEqualTo("s 1 3\nt 2 4\na YES\na 1 3\na 1 4\na 2 4\n");
    assertThat(
            Cli.run(
                    "solve-one",
                    Shell.EXAMPLES.resolve("no.col"),
                    Shell.EXAMPLES.resolve("no_01.dat"))
                .out())
        .endsWith("a NO\n");
    assertThat(Cli.run("solve-one", dir.resolve("g.col"), dir.resolve("bad.dat")).exited(1).err())
        .contains("bad.dat:1:");
    assertThat(Cli.run("solve-one", "g", "t", "--time-limit", "soon").refusal())
        .contains("--time-limit: 'soon' is no time");
  }

  @ParameterizedTest
  @CsvSource({
    "slove, solve",
    "solveone, solve-one",
    "Verfy, verify",
    "exper, experiment",
    "expo, export",
    "solve-one a b --shortst, --shortest"
  })
  void aMisspeltNameGetsASuggestion(String typed, String meant) {
    assertThat(Cli.run((Object[]) typed.split(" ")).refusal())
        .contains("Did you mean '" + meant + "'?");
    assertThat(Cli.run("frobnicate").refusal())
        .contains("there is no command 'frobnicate'")
        .doesNotContain("Did you");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "solve-one",
        "kernelize",
        "verify",
        "generate",
        "experiment",
        "census",
        "report"
      })
  void everyCommandHasHelpWithExamples(String command) {
    assertThat(Cli.run(command, "--help").exited(0).out())
        .contains("Examples:", "./submit.sh " + command);
  }
}
