package org.tokenjump.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.files;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.TokenJump;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

class CertifyTest {
  @TempDir Path dir;

  @AfterEach
  void asUsual() {
    Cli.session().spark().sc().conf().remove("spark.tokenjump.fewTokens");
  }

  private Path instances() throws IOException {
    Cases.write(dir.resolve("in"), "fan", Cases.of("frozen-fan", 3000, 3, 1));
    Cases.write(dir.resolve("in"), "long", Cases.of("chain", 4, 80, 1));
    return files(
        dir.resolve("in"),
        "named.csv",
        "from,to\nA a,\"b \"\"\"\n\"b \"\"\",c\nc,d\nd,A a",
        "named.dat",
        "s \"A a\" c\nt \"b \"\"\" d");
  }

  private Map<String, JsonNode> verify(int status, String placement, String flag, String claims) {
    return records(
        status,
        dir.resolve("checked"),
        "verify",
        dir.resolve("in"),
        flag,
        dir.resolve(claims),
        "--placement",
        placement,
        "--overwrite");
  }

  @ParameterizedTest
  @CsvSource({"task, 64, cluster", "cluster, 64, task", "cluster, 0, cluster"})
  void certificatesFromOnePlacementAreConfirmedInTheOther(
      String solving, String few, String checking) throws IOException {
    Cli.session().spark().sc().conf().set("spark.tokenjump.fewTokens", few);
    Map<String, JsonNode> solved =
        records(0, dir.resolve("out"), "solve", instances(), "--certify", "--placement", solving);
    assertThat(verify(0, checking, "--results", "out").values())
        .hasSize(3)
        .allMatch(
            record ->
                record
                    .path("checks")
                    .toString()
                    .contains("\"status\":\"confirmed\",\"by\":\"certificate\""));
    Path fan = dir.resolve("out").resolve(solved.get("fan_01").path("certificateFile").asText());
    assertThat(fan).content().contains("\ncut ").hasSizeLessThan(1000);
    // A vertex that no cut accounts for makes it YES.
    Path graph = dir.resolve("in/fan.col");
    Files.writeString(graph, Files.readString(graph).replace("p 3000 ", "p 3001 "));
    assertThat(verify(1, checking, "--results", "out").get("fan_01").toString())
        .contains("failed", "fan_01.cert:2: the certificate is refused: a vertex is neither kept");
  }

  @ParameterizedTest
  @CsvSource({"task, cluster", "cluster, task"})
  void sheltersAreTheSameInBothPlacements(String solving, String checking) throws IOException {
    Cases.write(dir.resolve("in"), "web", Cases.of("frozen-web", 2000, 8, 1));
    JsonNode record =
        records(
                0,
                dir.resolve("out"),
                "solve",
                dir.resolve("in"),
                "--certify",
                "--placement",
                solving)
            .get("web_01");

    assertThat(record.path("kernelVertices").asInt()).isLessThanOrEqualTo(10 * 8);
    assertThat(dir.resolve("out").resolve(record.path("certificateFile").asText()))
        .content()
        .contains("\nshelter ");
    assertThat(verify(0, checking, "--results", "out").get("web_01").toString())
        .contains("\"by\":\"certificate\"");
    Path graph = dir.resolve("in/web.col");
    Files.writeString(graph, Files.readString(graph).replace("p 2000 ", "p 2001 "));
    assertThat(verify(1, checking, "--results", "out").get("web_01").toString())
        .contains("a vertex is neither kept");
  }

  @Test
  void theClusterListsAllClassesOfAPlanarGraph() throws IOException {
    Cases.write(dir.resolve("in"), "web", Cases.of("web", 9000, 120, 1));
    JsonNode record =
        records(0, dir.resolve("out"), "kernelize", dir.resolve("in"), "--placement", "cluster")
            .get("web_01");

    assertThat(record.path("classes").asInt()).isGreaterThan(400);
    assertThat(record.path("kernelVertices").asInt()).isLessThanOrEqualTo(10 * 120);
  }

  @Test
  void withoutCertificatesTheSummarySaysWhatRestsOnOneEngine() throws IOException {
    Path fan = instances().resolve("fan_01.dat");
    records(0, dir.resolve("out"), "solve", fan, "--search", "bfs");
    assertThat(
            Cli.run(
                    "verify",
                    fan,
                    "--results",
                    dir.resolve("out"),
                    "--search",
                    "bfs",
                    "--out",
                    dir.resolve("a"))
                .out())
        .contains("1 of the confirmed rest on the same engine alone");
    assertThat(
            records(0, dir.resolve("b"), "verify", fan, "--results", dir.resolve("out"))
                .get("fan_01")
                .toString())
        .contains("\"by\":\"another-engine\"");
    assertThat(
            records(
                    0,
                    dir.resolve("c"),
                    "solve",
                    fan,
                    "--certify",
                    "--placement=cluster",
                    "--kernel=paper",
                    "--assume=planar")
                .get("fan_01")
                .toString())
        .contains("\"NO\"", "\"noCertificate\":\"the paper's cuts");
  }

  @Test
  void solveOneOffersBothSidesAndItsFilesServeAsAnswers() throws IOException {
    Path in = instances();
    for (String name : List.of("fan.col fan_01", "long.col long_01", "named.csv named")) {
      String id = name.split(" ")[1];
      Object[] instance = {
        "solve-one",
        in.resolve(name.split(" ")[0]),
        in.resolve(id + ".dat"),
        "--certificate",
        dir.resolve("theirs/" + id + ".cert")
      };
      files(dir, "theirs/" + id + ".out", Cli.run(instance).exited(0).out());
      instance[3] = "--check";
      assertThat(Cli.run(instance).exited(0).out()).contains("the certificate proves");
    }
    assertThat(column(verify(0, "task", "--answers", "theirs"), "status").values())
        .containsOnly("confirmed");
    files(dir, "theirs/long_01.out", "a NO", "theirs/named.cert", "junk");
    assertThat(column(verify(1, "task", "--answers", "theirs"), "status"))
        .isEqualTo(Map.of("fan_01", "confirmed", "long_01", "failed", "named", "failed"));
    assertThat(
            Cli.run(
                    "solve-one",
                    in.resolve("named.csv"),
                    in.resolve("named.dat"),
                    "--check",
                    dir.resolve("theirs/named.cert"))
                .exited(1)
                .err())
        .contains("named.cert:1: the certificate is refused");
  }

  @Test
  void theReportMarksTheFrozenTokens() throws IOException {
    records(0, dir.resolve("out"), "solve", instances().resolve("named.dat"));
    Cli.run("report", dir.resolve("out"), "--out", dir.resolve("page.html")).exited(0);
    assertThat(dir.resolve("page.html")).content().contains("\"frozen\":[0,2],\"fenced\":[1,3]");
  }

  @Test
  void theLibraryOffersBothSides() {
    var square = Cases.graph(4, 0, 1, 1, 2, 2, 3, 3, 0).toJgrapht();
    SolverOptions options = SolverOptions.defaults().withCertify(true);
    String certificate =
        TokenJump.solve(square, List.of(0, 2), List.of(1, 3), options).certificate().orElseThrow();
    assertThat(TokenJump.check(square, List.of(0, 2), List.of(1, 3), certificate, options))
        .isEqualTo(Solution.Verdict.NO);
    square.addVertex(4);
    assertThatThrownBy(
            () -> TokenJump.check(square, List.of(0, 2), List.of(1, 3), certificate, options))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("leads out");
  }
}
