package org.tokenjump.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.FaultyFileSystem;
import org.tokenjump.testing.Mixture;
import org.tokenjump.testing.RandomFaults;

@Tag("slow")
class StorageFaultsTest {
  private static final String SQUARE = "1 2\n2 3\n3 4\n4 1\n";

  @TempDir Path dir;

  @AfterEach
  void mendTheStorage() {
    FaultyFileSystem.faults = FaultyFileSystem.NONE;
    Cli.session().spark().sc().conf().remove("spark.tokenjump.splitBytes");
  }

  /** What the loss of an executor does to the cache. */
  private static void dropCachedBlocks() {
    Cli.session()
        .spark()
        .getPersistentRDDs()
        .keySet()
        .forEach(id -> SparkEnv.get().blockManager().master().removeRdd(id, false));
  }

  private Cli solve(String placement, Path out) {
    return Cli.run(
        "solve",
        "faulty:" + dir.resolve("in"),
        "--placement",
        placement,
        "--out",
        "faulty:" + out,
        "--resume");
  }

  @ParameterizedTest
  @ValueSource(strings = {"task", "cluster"})
  void runsUnderRandomFaultsEndWithTheRecordsOfACleanOne(String placement) throws IOException {
    Mixture.write(dir.resolve("in"));
    Cli.session().spark().sc().conf().set("spark.tokenjump.splitBytes", "20000");
    solve(placement, dir.resolve("clean")).exited(1);
    Set<String> kinds = new TreeSet<>();
    int stops = 0;
    for (int seed = 0; seed < Integer.getInteger("faults.runs", 6); seed++) {
      Path out = dir.resolve("out" + seed);
      RandomFaults faults = new RandomFaults(seed, 0.04, StorageFaultsTest::dropCachedBlocks);
      FaultyFileSystem.faults = faults;
      stops += resumeToTheEnd(out, () -> solve(placement, out));
      assertThat(Mixture.recordsOf(out))
          .as("seed " + seed)
          .isEqualTo(Mixture.recordsOf(dir.resolve("clean")));
      assertThat(out.resolve(Cli.records(out).get("long_01").path("movesFile").asText()))
          .isNotEmptyFile();
      assertThat(out.resolve("_SUCCESS")).exists();
      kinds.addAll(faults.counts.keySet());
    }
    assertThat(kinds).contains("open", "read", "write", "rename", "executor");
    assertThat(stops).isPositive();
  }

  /** Returns how often the run has stopped. */
  private static int resumeToTheEnd(Path out, Supplier<Cli> command) throws IOException {
    int stops = 0;
    for (Cli run = command.get(); run.status() == 2; run = command.get()) {
      assertThat(run.err()).matches("tokenjump: cannot \\w+ .*\n");
      assertThat(stops++).isLessThan(100);
      // A lease that could not be given back would only make the next run wait.
      Files.deleteIfExists(out.resolve(".lock"));
    }
    FaultyFileSystem.faults = FaultyFileSystem.NONE;
    return stops;
  }

  @ParameterizedTest
  @ValueSource(strings = {"task", "cluster"})
  void aFaultThatLastsStopsTheRunAndLeavesNoRecord(String placement) throws IOException {
    Cli.files(dir, "in/g.edges", SQUARE, "in/g.dat", "s 1 3\nt 2 4\n");
    for (String broken : List.of("g.edges", "g.dat")) {
      FaultyFileSystem.faults =
          (operation, file) -> {
            if (operation.equals("read") && file.equals(broken)) {
              throw new IOException("Connection reset");
            }
          };
      assertThat(solve(placement, dir.resolve("out")).refusal())
          .contains("cannot read", broken, "Connection reset");
      assertThat(Cli.records(dir.resolve("out"))).isEmpty();
    }
    FaultyFileSystem.faults = FaultyFileSystem.NONE;
    assertThat(solve(placement, dir.resolve("out")).exited(0).out()).contains("1 NO");
  }

  /** The token file is read between the loading of the graph and the first pass over it. */
  @ParameterizedTest
  @ValueSource(strings = {"unreadable", "longer", "in disguise"})
  void aBlockThatIsComputedAgainIsTheSameOrFails(String how) throws IOException {
    Path graph =
        Cli.files(dir, "in/g.edges", SQUARE, "in/g.dat", "s 1 3\nt 2 4\n").resolve("in/g.edges");
    FileTime listed = Files.getLastModifiedTime(graph);
    AtomicBoolean lost = new AtomicBoolean();
    FaultyFileSystem.faults =
        (operation, file) -> {
          if (file.equals("g.dat") && !lost.getAndSet(true)) {
            Cli.session()
                .spark()
                .getPersistentRDDs()
                .keySet()
                .forEach(id -> SparkEnv.get().blockManager().removeRdd(id));
            Files.writeString(
                graph,
                how.equals("longer")
                    ? SQUARE + "5 6\n"
                    : how.equals("unreadable") ? SQUARE : "1 1\n2 2\n3 3\n4 4\n");
            Files.setLastModifiedTime(graph, listed);
          } else if (lost.get() && file.equals("g.edges") && how.equals("unreadable")) {
            throw new IOException("Connection reset");
          }
        };
    assertThat(solve("cluster", dir.resolve("out")).refusal())
        .contains(
            how.equals("unreadable") ? "Connection reset" : "g.edges has changed during the run");
    assertThat(Cli.records(dir.resolve("out"))).isEmpty();
  }

  @Test
  void everyMemberOfAGzipFileIsReadOrTheFileIsRefused() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    int lastBegins = 0;
    for (int v = 1; v <= 5000; v++) {
      lastBegins = members.size();
      members.write(Bytes.of("", v + " " + (v + 1) + "\n").gzipped().content());
    }
    byte[] whole = members.toByteArray();
    byte[] damaged = whole.clone();
    damaged[lastBegins] = 'x';
    Map<String, byte[]> files =
        Map.of(
            "whole",
            whole,
            "padded",
            Arrays.copyOf(whole, whole.length + 512),
            "cut",
            Arrays.copyOf(whole, lastBegins + 5),
            "damaged",
            damaged);
    for (String name : files.keySet()) {
      Cli.files(dir, "in/" + name + ".dat", "s 1\nt 2\n");
      Files.write(dir.resolve("in/" + name + ".edges.gz"), files.get(name));
    }
    solve("task", dir.resolve("out")).exited(1);
    Map<String, JsonNode> records = Cli.records(dir.resolve("out"));
    assertThat(Cli.column(records, "edges"))
        .isEqualTo(Map.of("whole", "5000", "padded", "5000", "cut", "", "damaged", ""));
    assertThat(Cli.column(records, "verdict"))
        .containsEntry("cut", "ERROR")
        .containsEntry("damaged", "ERROR");
  }

  @Test
  void aLeaseThatCannotBeReadIsNotTakenForLost() throws IOException {
    Cli.files(dir, "in/g.edges", SQUARE, "in/g.dat", "s 1 3\nt 2 4\n");
    AtomicInteger reads = new AtomicInteger();
    FaultyFileSystem.faults =
        (operation, file) -> {
          if (operation.equals("open")
              && file.equals(".lock")
              && reads.incrementAndGet() % 2 == 1) {
            throw new IOException("Connection reset");
          }
        };
    solve("task", dir.resolve("out")).exited(0);
    assertThat(reads.get()).isGreaterThan(2);
  }

  @Test
  void aRunThatStopsWhileItsDescriptionIsReplacedCanBeResumed() throws IOException {
    Path description =
        Cli.files(dir, "in/g.edges", SQUARE, "in/g.dat", "s 1 3\nt 2 4\n").resolve("out/run.json");
    FaultyFileSystem.faults =
        (operation, file) -> {
          if (operation.equals("rename")
              && file.equals("run.json")
              && Files.exists(dir.resolve("out/results"))
              && !Files.exists(description)) {
            throw new IOException("Connection reset");
          }
        };
    solve("task", dir.resolve("out")).exited(2);
    assertThat(description).doesNotExist();
    FaultyFileSystem.faults = FaultyFileSystem.NONE;
    solve("task", dir.resolve("out")).exited(0);
    assertThat(description).content().contains("finished");
  }

  @Test
  void anErrorOfTheJvmDoesNotPassForDone() {
    FaultyFileSystem.faults =
        (operation, file) -> {
          throw new NoClassDefFoundError("some/Class");
        };
    assertThat(Cli.run("solve", "faulty:" + dir, "--out", dir.resolve("out")).refusal())
        .contains("some/Class");
  }
}
