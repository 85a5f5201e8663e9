package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.testing.Cli;

/** A run stores its units, so that a release which finds other instances can still resume it. */
class StoredUnitsTest {
  private static final String LINE =
      "{\"id\":\"line\",\"edges\":[[1,2]],\"start\":[1],\"target\":[2]}\n";

  @TempDir Path dir;
  private Path in;
  private Path out;

  @BeforeEach
  void solve() throws IOException {
    in =
        Cli.files(
            dir.resolve("in"),
            "a.col",
            Cli.PATH,
            "a.dat",
            Cli.TOKENS,
            "lone.dat",
            Cli.TOKENS,
            "z.jsonl",
            LINE + LINE.replace("line", "a"));
    out = dir.resolve("out");
    resume().exited(1);
  }

  private Cli resume() {
    return Cli.run("solve", in, "--graph-format=dimacs", "--out", out, "--resume");
  }

  /** The files were there all along, and only now count as an instance. */
  private void findOneMore() throws IOException {
    Cli.files(in, "0.col", Cli.PATH, "0.dat", Cli.TOKENS);
    for (String name : List.of("0.col", "0.dat")) {
      Files.setLastModifiedTime(in.resolve(name), FileTime.fromMillis(1000));
    }
  }

  private void pretendAnotherRelease() throws IOException {
    Path file = out.resolve("run.json");
    Files.writeString(
        file,
        Files.readString(file).replaceFirst("\"tokenjump\" : \"[^\"]*", "\"tokenjump\" : \"0.0"));
  }

  @Test
  void anotherReleaseResumesAndVerifiesWithTheUnitsOfTheRun() throws IOException {
    List<String> before =
        Cli.allRecords(out).stream()
            .map(record -> record.path("id") + " " + record.path("reason"))
            .sorted()
            .toList();
    findOneMore();
    assertThat(resume().refusal()).contains("is new");
    pretendAnotherRelease();
    for (int part = 0; part < 3; part++) {
      Files.delete(out.resolve("results/part-0000" + part + ".jsonl"));
    }
    resume().exited(1);
    assertThat(
            Cli.allRecords(out).stream()
                .map(record -> record.path("id") + " " + record.path("reason"))
                .sorted())
        .containsExactlyElementsOf(before);
    Cli.run("verify", in, "--results", out, "--out", dir.resolve("checked")).exited(1);
    assertThat(
            Cli.allRecords(dir.resolve("checked")).stream()
                .map(record -> record.path("id").asText()))
        .containsOnly("a", "line", "lone");
  }

  @Test
  void anotherReleaseStillSeesThatAnInputIsNewOrGone() throws IOException {
    pretendAnotherRelease();
    Cli.files(in, "b.col", Cli.PATH, "b.dat", Cli.TOKENS);
    assertThat(resume().refusal()).contains("b.dat is new");
    for (String name : List.of("b.col", "b.dat", "z.jsonl")) {
      Files.delete(in.resolve(name));
    }
    assertThat(resume().refusal()).contains("z.jsonl is gone");
  }

  @Test
  void theFormatOfTheUnitsStaysAsItIs() throws IOException {
    assertThat(
            Files.readString(out.resolve("_state/units"))
                .replaceAll("(file:)?[^\"]*" + in.getFileName() + "/", "")
                .replaceAll("\"modified\":\\d+", "\"modified\":0")
                .replaceAll("there is no graph[^\"]*", ""))
        .isEqualTo(
"""
{"files":{"graph":{"path":"a.col","parts":[{"path":"a.col","folder":false,"size":24,"modified":0}],"reading":{"graph-format":"dimacs"},"fault":""},"tokenFiles":[{"id":"a","path":"a.dat","parts":[{"path":"a.dat","folder":false,"size":12,"modified":0}],"kind":"FILE","isPlan":false}],"onCluster":false,"warnings":[]},"lines":null,"rejected":null}
{"files":null,"lines":null,"rejected":{"id":"lone","file":"lone.dat","line":1,"fault":""}}
{"files":null,"lines":{"json":{"file":{"path":"z.jsonl","folder":false,"size":107,"modified":0},"prefix":"","sampled":false},"offset":0,"firstLine":1,"size":2,"repeats":{"2":"a.dat"}},"rejected":null}
""");
  }
}
