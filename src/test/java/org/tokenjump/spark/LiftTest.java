package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Oracle;

class LiftTest {
  @TempDir Path dir;

  private Map<String, JsonNode> lift(int status, String flag, String answers) {
    return Cli.records(
        status,
        dir.resolve("lifted"),
        "lift",
        dir.resolve("kernels"),
        flag,
        dir.resolve(answers),
        "--overwrite");
  }

  @ParameterizedTest
  @CsvSource({"true, kernels", "false, kernels/kernels"})
  void kernelizeSolveAndLiftGiveWhatTheOracleDoes(boolean shortest, String solved)
      throws IOException {
    Map<String, Instance> instances = new HashMap<>();
    LongStream.range(0, 40)
        .forEach(
            seed ->
                instances.put((seed % 2 == 0 ? "case " : "deep/case_") + seed, Cases.hubs(seed)));
    Cli.files(
        dir,
        "in.jsonl",
        instances.entrySet().stream()
                .map(own -> Cases.jsonLine(own.getKey(), own.getValue()))
                .collect(Collectors.joining())
            + "{\"id\":\"bad\"}\n");
    Cli.records(
        1, dir.resolve("kernels"), "kernelize", dir.resolve("in.jsonl"), "--shortest=" + shortest);
    Cli.records(0, dir.resolve("solved"), "solve", dir.resolve(solved), "--shortest");

    Map<String, JsonNode> lifted = lift(1, "--results", "solved");
    Map<String, String> statuses =
        Cli.column(
            Cli.records(1, dir.resolve("checked"), "verify", "--results", dir.resolve("lifted")),
            "status");
    assertThat(lifted.get("bad").path("reason").asText()).contains("in.jsonl:41");
    assertThat(Cli.column(lifted, "verdict").values()).contains("YES", "NO");
    instances.forEach(
        (id, instance) -> {
          JsonNode record = lifted.get(id);
          int distance = Oracle.distance(instance);
          assertThat(statuses.get(id)).isEqualTo("confirmed");
          assertThat(record.path("verdict").asText()).isEqualTo(distance < 0 ? "NO" : "YES");
          assertThat(record.path("lowerBound").asInt(-1))
              .isEqualTo(shortest || distance < 0 ? distance : record.path("lowerBound").asInt())
              .isLessThanOrEqualTo(distance);
          assertThat(!shortest || record.path("length").asInt(-1) == distance).isTrue();
        });
  }

  @ParameterizedTest
  @CsvSource({"task", "cluster"})
  void theFilesOfAnotherSolverAreReplayedAndItsNoIsProvenAgain(String placement)
      throws IOException {
    for (String name : List.of("right", "lying", "silent")) {
      Cases.write(dir.resolve("in/sub"), name, Cases.renumbered(Cases.of("web", 600, 5, 1), 1));
    }
    Cases.write(dir.resolve("in"), "frozen", Cases.of("frozen-web", 600, 5, 1));
    assertThat(
            Cli.column(
                    Cli.records(
                        0,
                        dir.resolve("kernels"),
                        "kernelize",
                        dir.resolve("in"),
                        "--placement",
                        placement),
                    "kernelVertices")
                .values())
        .allMatch(size -> Integer.parseInt(size) <= 10 * 5);
    Path kernel = dir.resolve("kernels/kernels/sub/right_01");
    Cli.files(
        dir,
        "theirs/right_01.out",
        Cli.run("solve-one", kernel + ".col", kernel + ".dat").exited(0).out(),
        "theirs/sub/lying_01.out",
        "a NO",
        "theirs/kernels/frozen_01.log",
        "a NO");

    assertThat(Cli.column(lift(1, "--answers", "theirs"), "verdict"))
        .isEqualTo(
            Map.of(
                "sub/right_01",
                "YES",
                "sub/lying_01",
                "ERROR",
                "sub/silent_01",
                "UNKNOWN",
                "frozen_01",
                "NO"));
    assertThat(
            Cli.column(
                Cli.records(
                    1, dir.resolve("checked"), "verify", "--results", dir.resolve("lifted")),
                "status"))
        .containsEntry("sub/right_01", "confirmed")
        .containsEntry("frozen_01", "confirmed");
  }

  @Test
  void anAnswerCountsOnlyForTheKernelAndTheInputThatItIsAbout() throws IOException {
    for (String name : List.of("input", "before", "after")) {
      Cli.files(
          dir,
          "in/" + name + ".col",
          "p 5 2\ne 1 3\ne 2 4\n",
          "in/" + name + ".dat",
          "s 1 2\nt 3 4\n");
    }
    Cli.records(0, dir.resolve("kernels"), "kernelize", dir.resolve("in"), "--kernel", "none");
    String square = "p 5 6\ne 1 3\ne 2 4\ne 1 4\ne 2 3\ne 5 1\ne 5 2\n";
    String original = Files.readString(dir.resolve("kernels/kernels/after.col"));
    Cli.files(dir, "kernels/kernels/before.col", square, "kernels/kernels/after.col", square);
    Cli.records(0, dir.resolve("solved"), "solve", dir.resolve("kernels"));
    Cli.files(dir, "in/input.col", square, "kernels/kernels/after.col", original);

    Map<String, String> reasons = Cli.column(lift(1, "--results", "solved"), "reason");
    assertThat(reasons.get("input")).contains("the input has changed");
    assertThat(reasons.get("before")).contains("have been changed since kernelize");
    assertThat(reasons.get("after")).contains("about another instance");

    Cli.records(0, dir.resolve("slid"), "solve", dir.resolve("kernels"), "--rule", "slide");
    assertThat(
            Cli.run(
                    "lift",
                    dir.resolve("kernels"),
                    "--results",
                    dir.resolve("slid"),
                    "--out",
                    dir.resolve("x"))
                .refusal())
        .contains("plain jumping");
    assertThat(
            Cli.run(
                    "lift",
                    dir.resolve("solved"),
                    "--results",
                    dir.resolve("solved"),
                    "--out",
                    dir.resolve("x"))
                .refusal())
        .contains("finished kernelize run");
  }
}
