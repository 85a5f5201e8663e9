package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.job.SolveWork;
import org.tokenjump.job.Tally;
import org.tokenjump.job.Work;
import org.tokenjump.model.Focus;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

/**
 * Idle cores join the open instances of a batch. The work here ends only if the driver does its
 * part.
 */
@Timeout(120)
class HelpersTest {
  private static final Set<String> KILLED = ConcurrentHashMap.newKeySet();
  private static final Set<String> HELPED = ConcurrentHashMap.newKeySet();

  @TempDir Path dir;

  /** What the instance's own task does, and what its helper does. */
  private enum Script {
    HELPER_WINS,
    OWN_TASK_WINS,
    HELPER_FAILS,
    HELPER_HANGS,
    EACH_HAS_A_HALF,
    HELPER_SAYS_NO,
    HELPER_BOUNDS_TOO_HIGH,
    HELPER_HAS_A_BUG
  }

  private record Scripted(Options options, Script script, boolean isHelper) implements Work {
    @Override
    public boolean takesHelp() {
      return true;
    }

    @Override
    public Work forHelper(int number) {
      return new Scripted(options, script, true);
    }

    @Override
    public Row process(String id, Supplier<InstanceHandle> handle, Outbox outbox) {
      if (isHelper) {
        HELPED.add(id);
      } else {
        // Its budget learns of the helper.
        handle
            .get()
            .onWhole(
                options,
                (named, budget) -> {
                  while (!HELPED.contains(id)
                      || (script.compareTo(Script.EACH_HAS_A_HALF) >= 0
                          && budget.focus().equals(Focus.NONE))) {
                    outbox.storage().stopIfCancelled();
                    LockSupport.parkNanos(1_000_000);
                  }
                  return true;
                });
      }
      return recordOf(id, outbox);
    }

    private Row recordOf(String id, Outbox outbox) {
      return switch (script) {
        case HELPER_WINS -> isHelper ? yes(id, 5, 5, outbox) : hang(id, outbox);
        case OWN_TASK_WINS -> isHelper ? hang(id, outbox) : yes(id, 5, 5, outbox);
        case HELPER_HANGS -> isHelper ? hang(id, outbox) : yes(id, 7, 2, outbox);
        case HELPER_FAILS -> {
          if (isHelper) {
            throw new CannotRun("test");
          }
          yield yes(id, 7, 2, outbox);
        }
        case HELPER_SAYS_NO, HELPER_BOUNDS_TOO_HIGH, HELPER_HAS_A_BUG ->
            isHelper ? wrong(id, outbox) : yes(id, 7, 2, outbox);
        case EACH_HAS_A_HALF -> {
          LockSupport.parkNanos(isHelper ? 1_000_000_000 : 0);
          yield isHelper ? yes(id, 5, 2, outbox) : yes(id, 7, 5, outbox);
        }
      };
    }

    private Row yes(String id, int length, int bound, Outbox outbox) {
      String file = outbox.publishIfAbsent("moves/" + id + "." + length, out -> {});
      return new Result(
          id,
          new Decision(
              Verdict.YES,
              "",
              null,
              file,
              BigInteger.valueOf(length),
              BigInteger.valueOf(bound),
              length == bound,
              isHelper ? "helper" : "own",
              null,
              "",
              "",
              Planning.NONE),
          "",
          Sizes.UNKNOWN,
          0);
    }

    /** It comes after the record of the instance's own task. */
    private Row wrong(String id, Outbox outbox) {
      LockSupport.parkNanos(1_000_000_000);
      if (script == Script.HELPER_HAS_A_BUG) {
        throw new IllegalStateException("a bug");
      }
      return script == Script.HELPER_SAYS_NO
          ? Result.without(id, Verdict.NO, "")
          : yes(id, 9, 8, outbox);
    }

    private Row hang(String id, Outbox outbox) {
      try {
        while (true) {
          outbox.storage().stopIfCancelled();
          LockSupport.parkNanos(1_000_000);
        }
      } finally {
        KILLED.add(id);
      }
    }
  }

  @BeforeEach
  void forget() {
    KILLED.clear();
    HELPED.clear();
  }

  private JsonNode run(Script script) throws IOException {
    Cli.files(dir, "in/g.col", Cli.PATH, "in/g.dat", Cli.TOKENS);
    Options options =
        Options.DEFAULTS
            .with(Options.SHORTEST, true)
            .with(Options.TIME_LIMIT, Duration.ofSeconds(20));
    assertThat(run(Cli.session(), new Scripted(options, script, false)).total()).isEqualTo(1);
    assertThat(dir.resolve("out/_temporary")).doesNotExist();
    return Cli.records(dir.resolve("out")).get("g");
  }

  private Tally run(Session session, Work work) {
    String out = session.storage().qualify(dir.resolve("out").toString());
    Manifest.Input input =
        new Manifest.Input(session.storage().qualify(dir.resolve("in").toString()), "", Map.of());
    return Batch.run(
        session,
        "solve",
        new Batch.Request(List.of(input), out, out, RunFolder.Mode.REFUSE, work.options()),
        work);
  }

  @ParameterizedTest
  @CsvSource({
    "HELPER_WINS, helper, true",
    "OWN_TASK_WINS, own, true",
    "HELPER_HANGS, own, true",
    "HELPER_FAILS, own, false"
  })
  void oneRecordCountsAndTheOtherTaskIsEnded(Script script, String winner, boolean killed)
      throws IOException, InterruptedException {
    assertThat(run(script).path("decidedBy").asText()).isEqualTo(winner);
    while (killed && KILLED.isEmpty()) {
      Thread.sleep(10);
    }
    assertThat(KILLED.contains("g")).isEqualTo(killed);
  }

  @ParameterizedTest
  @CsvSource({
    "HELPER_SAYS_NO, a helper answers NO",
    "HELPER_BOUNDS_TOO_HIGH, \"lowerBound\":8",
    "HELPER_HAS_A_BUG, a bug"
  })
  void aContradictionIsAnErrorThatKeepsBothClaims(Script script, String claim) throws IOException {
    JsonNode record = run(script);
    assertThat(record.path("verdict").asText()).isEqualTo("ERROR");
    String reason = record.path("reason").asText();
    assertThat(reason).contains("own task answers YES {\"length\":7", claim);
    assertThat(Files.readAllLines(dir.resolve("out").resolve(reason.replaceFirst(".* ", ""))))
        .hasSize(2);
    assertThat(dir.resolve("out/moves/g.7")).exists();
  }

  @Test
  void theBestSequenceGetsTheBestBound() throws IOException {
    JsonNode record = run(Script.EACH_HAS_A_HALF);
    assertThat(
            Stream.of("decidedBy", "length", "lowerBound", "optimal")
                .map(field -> record.path(field).asText()))
        .containsExactly("helper", "5", "5", "true");
    assertThat(dir.resolve("out/moves").toFile().list()).containsExactly("g.5");
  }

  @Test
  void oneThreadOrAnExperimentGetsNoHelp() {
    assertThat(SolveWork.helped(Options.DEFAULTS).forHelper(1).options().get(Options.SEED))
        .isNotEqualTo(1);
    assertThat(SolveWork.helped(Options.DEFAULTS.with(Options.THREADS, 1)).takesHelp()).isFalse();
    assertThat(new SolveWork(Options.DEFAULTS).takesHelp()).isFalse();
    assertThat(SolveWork.helped(Options.DEFAULTS).takesHelp()).isTrue();
  }

  @Test
  void anInstanceThatNoTaskDecidesGetsOneRecordAndResumesOnOtherThreads() throws IOException {
    Cases.write(dir.resolve("in"), "hard", Cases.of("random", 130, 24, 1));
    List<Object> solve =
        List.of("solve", dir.resolve("in"), "--search=bfs", "--kernel=none", "--time-limit=1s");
    JsonNode record = Cli.records(0, dir.resolve("out"), solve.toArray()).get("hard_01");
    assertThat(record.path("reason").asText()).isEqualTo("time limit reached");
    assertThat(
            Cli.records(
                0,
                dir.resolve("out"),
                Stream.concat(solve.stream(), Stream.of("--resume", "--threads=2")).toArray()))
        .containsExactly(Map.entry("hard_01", record));
  }
}
