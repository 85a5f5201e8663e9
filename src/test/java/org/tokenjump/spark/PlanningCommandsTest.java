package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Colourings;
import org.tokenjump.testing.Shell;

/** Phases, parking and obstacles from the files to the verifier. */
class PlanningCommandsTest {
  private static final String SQUARE = "p 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n";

  @TempDir Path dir;

  private Map<String, JsonNode> solved(Object... flags) {
    return Cli.records(
        0,
        dir.resolve("run"),
        Stream.concat(Stream.of("solve", dir.resolve("in"), "--overwrite"), Stream.of(flags))
            .toArray());
  }

  private Map<String, JsonNode> verified(int status, Object... flags) {
    return Cli.records(
        status,
        dir.resolve("checked"),
        Stream.concat(
                Stream.of(
                    "verify", dir.resolve("in"), "--results", dir.resolve("run"), "--overwrite"),
                Stream.of(flags))
            .toArray());
  }

  private void assertConfirmed(String... claims) {
    Map<String, JsonNode> checked = verified(0);
    assertThat(Cli.column(checked, "status").values()).as("%s", checked).containsOnly("confirmed");
    assertThat(
            checked.values().stream().flatMap(record -> record.findValuesAsText("claim").stream()))
        .contains(claims);
  }

  @Test
  void eachNewFieldOfARunIsAClaimThatIsConfirmed() throws IOException {
    Cli.files(
        dir,
        "in/all.jsonl",
        LongStream.range(0, 60)
            .mapToObj(seed -> Cases.jsonLine("c" + seed, Cases.any(seed)))
            .collect(Collectors.joining()));
    solved("--phases", "--explain");
    assertConfirmed("phases", "phasesBound", "obstacle");
    solved("--parking", "1", "--explain", "--shortest");
    assertConfirmed("parking", "parkingBound", "optimal");
    solved("--phases", "--rule", "slide");
    assertConfirmed("phases");
    assertThat(
            Cli.column(solved("--phases", "--parking", "least", "--certify"), "verdict").values())
        .containsOnly("YES");
    assertConfirmed("phases", "parking", "parkingBound", "certificate");
  }

  @Test
  void soAreThoseOfAChangeover() throws IOException {
    for (int seed = 0; seed < 45; seed++) {
      Colourings.ConflictKind kind = Colourings.ConflictKind.values()[seed % 3];
      Colourings drawn = Colourings.random(kind, seed);
      if (drawn.gaps().size() + drawn.pairs().size() > 2) {
        Cli.files(
            dir,
            "in/c" + seed + ".csv",
            drawn.graphCsv(kind),
            "in/c" + seed + ".plan.csv",
            drawn.planCsv());
      }
    }
    solved("--rule", "recolour", "--phases", "--explain");
    assertConfirmed("phases", "phasesBound", "obstacle");
    solved("--rule", "recolour", "--phases", "--parking", "least", "--certify");
    assertConfirmed("phases", "parking", "parkingBound", "certificate");
  }

  @Test
  void aFileOfMovesHasAnEmptyLineBetweenItsPhasesOnEitherPlacement() throws IOException {
    // Each of many paths needs two phases.
    int paths = 5100;
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, 4 * paths).filter(v -> v % 4 > 0).forEach(v -> builder.add(v - 1, v));
    Cases.write(
        dir.resolve("in"),
        "paths",
        new Instance(
            builder.build(4 * paths),
            IntStream.range(0, 2 * paths).map(i -> 2 * i).toArray(),
            IntStream.range(0, 2 * paths).map(i -> 2 * i + 1).toArray()));
    for (String placement : List.of("task", "cluster")) {
      JsonNode record = solved("--phases", "--placement", placement).get("paths_01");
      try (InputStream file =
          new GZIPInputStream(
              Files.newInputStream(
                  dir.resolve("run").resolve(record.path("movesFile").asText())))) {
        assertThat(new String(file.readAllBytes(), StandardCharsets.UTF_8).split("\n\n"))
            .hasSize(record.path("phases").asInt())
            .hasSize(2);
      }
      assertThat(record.path("phasesBound").asInt()).isEqualTo(2);
      assertThat(Cli.column(verified(0, "--placement", placement), "status"))
          .containsEntry("paths_01", "confirmed");
    }
  }

  @Test
  void verifyRefusesEachFalseClaim() throws IOException {
    String path = "'verdict':'YES','moves':[[3,4],[1,2]],";
    String square = "'verdict':'YES','moves':[[1,null],[3,2],[null,4]],";
    Map<String, List<String>> lies = new TreeMap<>();
    lies.put(
        "path_early",
        List.of(path + "'phaseSizes':[2],'phases':1", "must wait for the next phase"));
    lies.put(
        "path_twice",
        List.of(
            "'verdict':'YES','moves':[[3,4],[1,2],[2,1],[1,2]],'phaseSizes':[1,3]", "moves twice"));
    lies.put(
        "path_count", List.of(path + "'phaseSizes':[1,1],'phases':1", "phases are given as 1"));
    lies.put("path_sizes", List.of(path + "'phaseSizes':[1,1,1]", "phaseSizes"));
    lies.put(
        "path_bound",
        List.of(
            "'verdict':'YES','moves':[[3,4],[1,2],[2,1],[1,2]],'phaseSizes':[1,1,1,1],'phases':4,'phasesBound':3",
            "2 are enough"));
    lies.put(
        "path_needless",
        List.of(
            "'verdict':'YES','moves':[[1,null],[3,4],[null,2]],'parking':1,'parkingBound':1",
            "0 places are enough"));
    lies.put("path_blamed", List.of("'verdict':'NO','obstacle':[1,2,3,4]", "the obstacle is none"));
    lies.put("square_hidden", List.of(square + "'parking':0", "parking is given as 0"));
    lies.put("square_bold", List.of(square + "'parking':1,'parkingBound':2", "bound on parking"));
    lies.put(
        "square_crowded",
        List.of(
            "'verdict':'YES','moves':[[1,null],[3,null],[null,2],[null,4]],'parking':2", "move 2"));
    lies.put("square_stranger", List.of("'verdict':'NO','obstacle':[1,9]", "the graph lacks"));
    StringBuilder records = new StringBuilder();
    for (String id : lies.keySet()) {
      Cli.files(dir, "in/" + id + ".dat", Cli.TOKENS);
      records.append(("{'id':'" + id + "'," + lies.get(id).get(0) + "}\n").replace('\'', '"'));
    }
    Cli.files(
        dir,
        "in/path.col",
        Cli.PATH,
        "in/square.col",
        SQUARE,
        "run/results/part.jsonl",
        records.toString());
    Map<String, JsonNode> checked = verified(1, "--parking", "1");
    assertThat(Cli.column(checked, "status").values())
        .allMatch(status -> status.matches("failed|refuted"));
    lies.forEach(
        (id, lie) ->
            assertThat(checked.get(id).path("reason").asText()).as(id).contains(lie.get(1)));
  }

  @Test
  void anUnknownNamesWhereTheEndsStillDiffer() throws IOException {
    Cli.files(
        dir, "g.col", SQUARE.replace("p 4 4", "p 6 5") + "e 5 6\n", "g.dat", "s 1 3 5\nt 2 4 6\n");
    assertThat(
            Cli.run(
                    "solve-one",
                    dir.resolve("g.col"),
                    dir.resolve("g.dat"),
                    "--explain",
                    "--search",
                    "local",
                    "--kernel",
                    "none",
                    "--time-limit",
                    "1s")
                .exited(0)
                .out())
        .contains("c UNKNOWN", "c differing 1 2 3 4\n");
  }

  @Test
  void aJobFileTakesThemAndItsTableHasTheirColumns() throws IOException {
    Cli.files(
        dir,
        "in/square.col",
        SQUARE,
        "in/square.dat",
        Cli.TOKENS,
        "plan.job",
        "[instances own]\npath = "
            + dir.resolve("in").toUri()
            + "\n[setting parked]\nphases = true\nparking = least\n[setting why]\nexplain = true\n");
    Cli.run("experiment", dir.resolve("plan.job"), "--out", dir.resolve("out")).exited(0);
    assertThat(Files.readAllLines(dir.resolve("out/results.csv")))
        .satisfiesExactly(
            header ->
                assertThat(header)
                    .contains(",reason,phases,phasesBound,parking,parkingBound,obstacleSize,seed,"),
            parked -> assertThat(parked).contains(",3,3,1,1,,1,60000,"),
            why -> assertThat(why).contains(",,,,,4,1,60000,"));
  }

  @Test
  void flagsThatDoNotGoTogetherSaySo() {
    Map.of(
            List.of("--phases", "--longest"),
            "neither --phases nor --parking",
            List.of("--explain", "--rule", "slide"),
            "--explain goes with",
            List.of("--parking", "some"),
            "no number of places")
        .forEach(
            (flags, message) ->
                assertThat(
                        Cli.run(
                                Stream.concat(
                                        Stream.of("solve", Shell.EXAMPLES, "--out", dir),
                                        flags.stream())
                                    .toArray())
                            .refusal())
                    .contains(message));
  }
}
