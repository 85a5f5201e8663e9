package org.tokenjump.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.io.text.Json;
import org.tokenjump.testing.Cli;

/** A bound is confirmed by its certificate, and tried by solving again where it has none. */
class BoundClaimsTest {
  /** Two tokens on a square must wait on the vertex 5 in turn, which takes three moves. */
  private static final String SQUARE =
      "{'id':'x','vertices':5,'edges':[[1,2],[2,3],[3,4],[4,1]],'start':[1,3],'target':[2,4]}";

  @TempDir Path dir;

  private JsonNode verify(Object... flags) {
    Cli.run(
        Stream.concat(
                Stream.of(
                    "verify",
                    dir.resolve("in.jsonl"),
                    "--results",
                    dir.resolve("run"),
                    "--overwrite",
                    "--out",
                    dir.resolve("out")),
                Stream.of(flags))
            .toArray());
    return Cli.records(dir.resolve("out")).get("x");
  }

  private JsonNode verify(String instance, String fields, Object... flags) throws IOException {
    Cli.files(
        dir,
        "in.jsonl",
        instance.replace('\'', '"') + "\n",
        "run/results/part.jsonl",
        ("{'id':'x'," + fields + "}\n").replace('\'', '"'));
    return verify(flags);
  }

  private static List<String> checks(JsonNode record) {
    return Json.listOf(
        record.path("checks"),
        check ->
            check.path("claim").asText()
                + " "
                + check.path("status").asText()
                + " "
                + check.path("by").asText());
  }

  @Test
  void eachBoundOfARunIsConfirmedByItsCertificate() throws IOException {
    Cli.files(dir, "in.jsonl", SQUARE.replace('\'', '"') + "\n");
    JsonNode solved =
        Cli.records(
                0,
                dir.resolve("run"),
                "solve",
                dir.resolve("in.jsonl"),
                "--shortest",
                "--phases",
                "--certify")
            .get("x");
    assertThat(checks(verify()))
        .contains(
            "optimal confirmed certificate",
            "lowerBound confirmed certificate",
            "phasesBound confirmed certificate");

    Path certificate = dir.resolve("run").resolve(solved.path("certificateFile").asText());
    Files.writeString(
        certificate, Files.readString(certificate).replace("bound moves 3", "bound moves 4"));
    assertThat(verify().path("reason").asText())
        .contains("the certificate is refused", "a bound of only 3");
  }

  @Test
  void aBoundBelowTheLengthIsTriedToo() throws IOException {
    String slow =
        "'verdict':'YES','moves':[[1,5],[5,1],[1,5],[3,2],[5,4]],'length':5,'lowerBound':";
    assertThat(checks(verify(SQUARE, slow + 3))).contains("lowerBound confirmed same-engine");
    assertThat(checks(verify(SQUARE, slow + 4))).contains("lowerBound refuted replay");
    assertThat(checks(verify(SQUARE, "'verdict':'UNKNOWN','lowerBound':4")))
        .contains("lowerBound refuted replay");
  }

  @Test
  void aBoundOnPhasesIsTriedUnderSlidingToo() throws IOException {
    String fork =
        "{'id':'x','vertices':6,'edges':[[1,2],[2,3],[4,5],[5,6]],'start':[1,4],'target':[3,6]}";
    String slow =
        "'verdict':'YES','moves':[[1,2],[2,3],[4,5],[5,6]],'phases':4,'phaseSizes':[1,1,1,1],'phasesBound':";
    assertThat(verify(fork, slow + 2, "--rule", "slide").path("status").asText())
        .isEqualTo("confirmed");
    assertThat(checks(verify(fork, slow + 3, "--rule", "slide")))
        .contains("phasesBound refuted replay");
  }

  @Test
  void aBoundForLessParkingThanTheRunAllowsConfirmsNothing() throws IOException {
    String cycle =
        "{'id':'x','vertices':4,'edges':[[1,2],[2,3],[3,4],[4,1]],'start':[1,3],'target':[2,4]}";
    Cli.files(
        dir,
        "run/none.cert",
        "tokenjump-certificate 1 BOUNDS\nbound moves 5 0 1\nballs jumps 5\nend\n");
    String record =
        "'verdict':'YES','moves':[[1,null],[null,1],[1,null],[3,2],[null,4]],'optimal':true,'certificateFile':'none.cert'";
    assertThat(checks(verify(cycle, record, "--parking", "1")))
        .contains("certificate confirmed certificate", "optimal refuted replay");
  }
}
