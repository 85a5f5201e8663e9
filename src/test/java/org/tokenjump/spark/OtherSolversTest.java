package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Shell;

/** Settings with a command. The solvers are shell scripts that behave well or badly. */
class OtherSolversTest {
  @TempDir Path dir;

  /**
   * Runs a script on a YES and on a NO instance, whose vertices have names, and returns the records
   * by the verdict that is right.
   */
  private Map<String, JsonNode> run(int status, String script, String... lines) throws IOException {
    Cli.files(
        dir,
        "in/yes.csv",
        "from,to\na,b\nb,c\nc,d\n",
        "in/yes.dat",
        "s a c\nt b d\n",
        "in/no.csv",
        "from,to\na,b\nb,c\nc,d\nd,a\n",
        "in/no.dat",
        "s a c\nt b d\n",
        "the solver.sh",
        script,
        "sweep.job",
        "[instances i]\npath = in\n[setting rival]\ncommand = sh 'the solver.sh' {graph} {tokens} {seed}\n"
            + String.join("\n", lines));
    Cli.run("experiment", dir.resolve("sweep.job"), "--out", dir.resolve("out"), "--overwrite")
        .exited(status);
    Map<String, JsonNode> records = Cli.records(dir.resolve("out/settings/rival"));
    return Map.of("YES", records.get("i/yes"), "NO", records.get("i/no"));
  }

  @Test
  void rightAnswersAreRecordsInTheUsersNamesThatVerifyConfirms() throws IOException {
    Map<String, JsonNode> records =
        run(
            0,
            """
        [ "$3" = 7 ] && grep -q '^s 1 3$' "$2" || exit 3
        if grep -q '^p 4 4' "$1"; then echo 'a NO'; exit 20; fi
        printf 'c chatter\\na YES\\na 1 3\\na 1 4\\na 2 4\\n'
        """,
            "seed = 7");

    assertThat(records.get("YES").toString())
        .contains(
            "\"moves\":[[\"c\",\"d\"],[\"a\",\"b\"]]", "\"decidedBy\":\"command\"", "\"seed\":7");
    assertThat(records.get("NO").path("verdict").asText()).isEqualTo("NO");
    assertThat(
            Cli.run("verify", "--results", dir.resolve("out"), "--out", dir.resolve("checked"))
                .exited(0)
                .out())
        .contains("2 confirmed");

    Cli.files(dir, "the solver.sh", "exit 1");
    assertThat(
            Cli.run("experiment", dir.resolve("sweep.job"), "--out", dir.resolve("out"), "--resume")
                .refusal())
        .contains("a file of its command has changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo a NO|ERROR|wrong answer: it is NO, but 2 moves solve the instance",
        "printf 'a YES\\na 1 3\\na 2 3\\n'|ERROR|wrong answer: its output:3: move 1 (1 to 2) is illegal",
        "printf 'a YES\\na 1 3\\na 1 4\\n'|ERROR|no token on target vertex 2",
        "echo a YES|ERROR|no state follows",
        "echo a MAYBE|ERROR|expected 'a YES' or 'a NO'",
        "echo it broke >&2; exit 3|ERROR|ended with status 3: it broke",
        "kill -9 $$|ERROR|ended with status 137",
        "cat|UNKNOWN|has given no answer"
      })
  void aWrongAnswerOrACrashIsARecord(String script, String verdict, String reason)
      throws IOException {
    JsonNode record = run(verdict.equals("ERROR") ? 1 : 0, script).get("YES");

    assertThat(record.path("verdict").asText()).isEqualTo(verdict);
    assertThat(record.path("reason").asText()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({"sleep 600, time limit reached", "true, the solver has given no answer"})
  void everyProcessEndsWithTheCommandEvenOneThatHasLeftItsParent(String last, String reason)
      throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/self/environ")));
    Map<String, JsonNode> records =
        run(
            0,
            "(setsid sh -c 'echo $$ >> pids; exec sleep 600' &)\nenv -i sleep 600 &\necho $! >> pids\nsleep 0.3\n"
                + last,
            "time-limit = 1500ms");

    assertThat(Cli.column(records, "reason").values()).containsOnly(reason);
    assertThat(Files.readAllLines(dir.resolve("pids")))
        .hasSize(4)
        .allSatisfy(
            pid -> {
              // Until somebody collects its status, a process that has ended is listed without a
              // command line.
              assertThat(
                      ProcessHandle.of(Long.parseLong(pid))
                          .flatMap(process -> process.info().command()))
                  .isEmpty();
            });
  }

  @Test
  void aProgramThatIsMissingCostsNoOtherSettingItsRecords() throws IOException {
    run(1, "true", "[setting absent]", "command = ./absent {graph} {tokens}", "[setting ours]");

    assertThat(Cli.column(Cli.records(dir.resolve("out/settings/absent")), "reason").values())
        .hasSize(2)
        .allMatch(reason -> reason.contains("cannot be started"));
    assertThat(Cli.column(Cli.records(dir.resolve("out/settings/ours")), "verdict").values())
        .containsExactlyInAnyOrder("YES", "NO");
  }

  @Test
  void theMemoryOfAllItsProcessesCounts() throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/self/status")));
    String holding = "(text=$(head -c 12000000 /dev/zero | tr '\\0' x); sleep 30) &\n";
    JsonNode record =
        run(0, holding.repeat(5) + "wait", "memory-limit = 48m", "time-limit = 20s").get("YES");

    assertThat(record.path("reason").asText()).isEqualTo("memory limit reached");
    assertThat(record.path("peakMemory").asLong())
        .isGreaterThan(record.path("memoryLimit").asLong());
  }

  @ParameterizedTest
  @CsvSource({"task", "cluster"})
  void behindTheKernelTheReadyScriptSolvesAGraphThatIsFarTooLargeForIt(String placement)
      throws IOException {
    Cases.write(dir.resolve("in"), "fan", Cases.renumbered(Cases.of("fan", 3000, 4, 1), 1));
    Cli.files(
        dir,
        "sweep.job",
        "[instances i]\npath = in\n[setting rival]\nkernel = certified\nplacement = "
            + placement
            + "\ncommand = python3 \""
            + Shell.PROJECT.resolve("jobs/bfs.py")
            + "\" {graph} {tokens}\n");
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "python3"))));
    Cli.run("experiment", dir.resolve("sweep.job"), "--out", dir.resolve("out")).exited(0);

    JsonNode record = Cli.records(dir.resolve("out/settings/rival")).get("i/fan_01");
    assertThat(record.path("length").asInt()).isEqualTo(5);
    assertThat(record.path("kernelVertices").asInt()).isBetween(8, 40);
    assertThat(
            Cli.run("verify", "--results", dir.resolve("out"), "--out", dir.resolve("checked"))
                .exited(0)
                .out())
        .contains("1 confirmed");
  }
}
