package org.tokenjump.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tokenjump.testing.Cli.files;
import static org.tokenjump.testing.Cli.records;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.FaultyFileSystem;

class RunFolderTest {
  @TempDir Path dir;
  private Path in;
  private Path out;

  @BeforeEach
  void writeInput() throws IOException {
    in = files(dir.resolve("in"), "g.col", Cli.PATH, "g_1.dat", Cli.TOKENS, "g_2.dat", Cli.TOKENS);
    out = dir.resolve("out");
  }

  @AfterEach
  void mendTheDisk() {
    FaultyFileSystem.faults = FaultyFileSystem.NONE;
  }

  @Test
  void resumingKeepsRecordsAndNamesWhatChanged() throws IOException {
    records(0, out, "solve", in);
    Path kept = out.resolve("results/part-00000.jsonl");
    Files.writeString(
        kept, Files.readString(kept).replace("\"millis\"", "\"kept\":true,\"millis\""));
    Files.delete(out.resolve("results/part-00001.jsonl"));
    assertThat(Cli.column(records(0, out, "solve", in, "--resume"), "kept"))
        .isEqualTo(Map.of("g_1", "true", "g_2", ""));
    assertThat(Cli.run("solve", in, "--out", out).refusal())
        .contains("add --resume or --overwrite");
    assertThat(Cli.run("solve", in, "--out", out, "--resume", "--seed", "2").refusal())
        .contains("--seed was 1 and is now 2");
    assertThat(Cli.run("kernelize", in, "--out", out, "--resume").refusal())
        .contains("it is a run of 'solve'");
    Files.delete(in.resolve("g_2.dat"));
    assertThat(Cli.run("solve", in, "--out", out, "--resume").refusal())
        .contains("g_2.dat is gone");
    files(in, "g.col", "c edited\n" + Cli.PATH);
    assertThat(Cli.run("solve", in, "--out", out, "--resume").refusal())
        .contains("g.col has changed");
  }

  @Test
  void aLaterFormatIsRefused() throws IOException {
    records(0, out, "solve", in);
    Files.writeString(
        out.resolve("run.json"),
        Files.readString(out.resolve("run.json")).replace("Version\" : 1", "Version\" : 2"));
    assertThat(Cli.run("solve", in, "--out", out, "--resume").refusal())
        .contains("format version 2");
  }

  @Test
  void overwritingSparesStrangersAndInputs() throws IOException {
    Path stranger = files(dir.resolve("stranger"), "run.json", "{}", "thesis.txt", "mine");
    assertThat(Cli.run("solve", in, "--out", stranger, "--overwrite").refusal())
        .contains("not a tokenjump run");
    assertThat(stranger.toFile().list()).hasSize(2);
    records(0, out, "kernelize", in);
    Path link = Files.createSymbolicLink(dir.resolve("link"), out.resolve("kernels"));
    assertThat(Cli.run("solve", link, "--out", out, "--overwrite").refusal())
        .contains("holds the input");
    assertThat(out.resolve("kernels/g_1.col")).exists();
    Files.createSymbolicLink(out.resolve("elsewhere"), stranger);
    assertThat(records(0, out, "solve", in, "--overwrite")).hasSize(2);
    assertThat(out.resolve("kernels")).doesNotExist();
    assertThat(stranger.resolve("thesis.txt")).exists();
  }

  @Test
  void anOutputInsideTheInputIsNotReadBack() {
    records(0, in.resolve("first"), "solve", in);
    assertThat(records(0, in.resolve("second"), "solve", in)).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:", "faulty:"})
  void aSecondRunIsKeptOut(String scheme) {
    Manifest manifest = new Manifest("solve", List.of(), Map.of(), List.of());
    try (RunFolder first =
        RunFolder.open(
            Cli.session().storage(),
            scheme + out,
            RunFolder.Mode.REFUSE,
            manifest,
            new Driver("any", "any", false))) {
      assertThat(Cli.run("solve", in, "--out", first.path(), "--overwrite").refusal())
          .contains("another run is writing");
    }
    Cli.run("solve", in, "--out", scheme + out, "--overwrite").exited(0);
  }

  @Test
  void aDriverThatLostItsLeaseCommitsNothing() throws IOException {
    try (RunFolder folder =
        RunFolder.open(
            Cli.session().storage(),
            "faulty:" + out,
            RunFolder.Mode.REFUSE,
            new Manifest("solve", List.of(), Map.of(), List.of()),
            new Driver("any", "any", false))) {
      files(out, ".lock", "somebody else");
      assertThatThrownBy(
              () -> folder.commit("part", folder.outbox().draft(stream -> {}), new int[0]))
          .hasMessageContaining("another run");
    }
  }

  /** So many attempts of each task write their file, and then fail. */
  private static AtomicInteger fillDiskFor(int attempts) {
    AtomicInteger failures = new AtomicInteger();
    FaultyFileSystem.faults =
        (operation, file) -> {
          if (operation.equals("close")
              && TaskContext.get() != null
              && TaskContext.get().attemptNumber() < attempts) {
            failures.incrementAndGet();
            throw new IOException("No space left on device");
          }
        };
    return failures;
  }

  @Test
  void aRestartedDriverContinuesItsOwnRunWhateverItWasAsked() throws IOException {
    Manifest manifest = new Manifest("solve", List.of(), Map.of(), List.of());
    BiFunction<RunFolder.Mode, Driver, RunFolder> open =
        (mode, driver) ->
            RunFolder.open(Cli.session().storage(), "file:" + out, mode, manifest, driver);
    open.apply(RunFolder.Mode.REFUSE, new Driver("any", "first", false)).close();
    files(out, "results/part-00000.jsonl", "kept");
    for (RunFolder.Mode mode : RunFolder.Mode.values()) {
      open.apply(mode, new Driver("any", "first", true)).close();
      assertThat(out.resolve("results/part-00000.jsonl")).hasContent("kept");
    }
    assertThatThrownBy(() -> open.apply(RunFolder.Mode.REFUSE, new Driver("any", "second", true)))
        .hasMessageContaining("holds a run already");
    open.apply(RunFolder.Mode.OVERWRITE, new Driver("any", "second", true)).close();
    assertThat(out.resolve("results")).doesNotExist();
  }

  @Test
  void aGlobWorksBesideColonsAndBelowBrackets() throws IOException {
    Path odd =
        files(
            dir.resolve("run[1]{"),
            "a/g.col",
            Cli.PATH,
            "a/g_1.dat",
            Cli.TOKENS,
            "a/log-12:30.txt",
            "",
            "b:c/g.col",
            Cli.PATH,
            "b:c/g_2.dat",
            Cli.TOKENS);
    assertThat(records(0, out, "solve", odd + "/a/*.dat")).containsOnlyKeys("g_1");
    assertThat(records(0, out, "solve", odd + "/*/g_[12].dat", "--overwrite"))
        .containsOnlyKeys("a/g_1", "b:c/g_2");
    assertThat(records(0, out, "solve", odd + "/{a/g_1,none}.dat", "--overwrite"))
        .containsOnlyKeys("a/g_1");
    assertThat(Cli.run("solve", odd + "/*.none", "--out", out).refusal())
        .contains("there is no input");
    assertThat(Cli.run("solve", odd + "/[", "--out", out).refusal()).contains("no valid pattern");
  }

  @Test
  void retriedTasksRepeatNoRecord() {
    AtomicInteger failures = fillDiskFor(1);
    Cli.run("solve", in, "--out", "faulty:" + out).exited(0);
    assertThat(failures.get()).isEqualTo(2);
    assertThat(records(out)).hasSize(2);
  }

  @Test
  void aFullDiskIsAClearErrorAndCanBeResumedFrom() {
    fillDiskFor(9);
    assertThat(Cli.run("solve", in, "--out", "faulty:" + out).refusal())
        .matches("tokenjump: cannot write .*: No space left on device\n");
    assertThat(out.resolve("_SUCCESS")).doesNotExist();
    FaultyFileSystem.faults = FaultyFileSystem.NONE;
    Cli.run("solve", in, "--out", "faulty:" + out, "--resume").exited(0);
    assertThat(records(out)).hasSize(2);
  }

  @Test
  void anUnwritableFolderIsAClearError() {
    assertThat(Cli.run("solve", in, "--out", in.resolve("g.col/out")).refusal())
        .startsWith("tokenjump: cannot create")
        .contains("g.col");
  }

  @Test
  void aKilledTaskStopsItsSearch() throws Exception {
    Instance endless = Cases.of("chain", 4, 80, 1);
    SearchProbe.STARTED.drainPermits();
    Future<Void> job =
        Cli.session()
            .spark()
            .parallelize(List.of(1), 1)
            .foreachAsync(unused -> SearchProbe.search(endless));
    SearchProbe.STARTED.acquire();
    job.cancel(true);
    assertThat(SearchProbe.ENDED.poll(2, TimeUnit.MINUTES))
        .isInstanceOfSatisfying(
            Outcome.Unknown.class, unknown -> assertThat(unknown.reason()).isEqualTo("cancelled"));
  }

  private static final class SearchProbe {
    static final Semaphore STARTED = new Semaphore(0);
    static final BlockingQueue<Outcome> ENDED = new LinkedBlockingQueue<>();

    static void search(Instance instance) {
      SolverOptions options =
          SolverOptions.defaults().withSearch("walkers").withTimeLimit(Duration.ofHours(1));
      STARTED.release();
      ENDED.add(new Pipeline(options.internal()).solve(instance, Tasks.budget(options.internal())));
    }
  }
}
