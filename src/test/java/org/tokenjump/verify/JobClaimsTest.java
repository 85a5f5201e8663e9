package org.tokenjump.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.testing.Cli;

/**
 * What the solver says of a planning job is confirmed, and a plan that breaks one of its terms is
 * not.
 */
class JobClaimsTest {
  @TempDir Path dir;

  private JsonNode verified(Object... args) {
    Cli.run(
        Stream.of(new Object[] {"verify", "--rule", "recolour", "--out", dir.resolve("out")}, args)
            .flatMap(Arrays::stream)
            .toArray());
    return Cli.allRecords(dir.resolve("out")).get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "cells,--open-ends --shortest,open-ends",
    "exams,--clear Thu --cost students --shortest,clear cost costBound",
    "stations,--together least,together togetherBound",
    "stations,--together 3 --per-phase 4 --earliest ready --latest due,together per-phase earliest latest",
    "stations,--parking total --cost viewers --per-phase region=1 --per-phase 2,parked parkedBound per-phase"
  })
  void eachOptionIsAClaimOfItsOwn(String job, String flags, String claims) {
    String plan = "data/jobs/" + job + ".plan.csv";
    Cli.records(
        0,
        dir.resolve("run"),
        (Object[]) ("solve " + plan + " --rule recolour " + flags).split(" "));
    JsonNode record = verified(plan, "--results", dir.resolve("run"));
    assertThat(record.path("status").asText()).as("%s", record).isEqualTo("confirmed");
    assertThat(record.path("checks").findValuesAsText("claim")).contains(claims.split(" "));
  }

  /**
   * A and B must differ modulo 3, and B and C must differ. The rows of the plan are parted by
   * slashes.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      A,1,2/B,2,1/C,5,5¦--together 2¦[['A',1,2],['B',2,1]],'phaseSizes':[2]¦confirmed¦
      A,1,2/B,2,1/C,5,5¦--together 2¦[['A',1,2],['B',2,1]],'phaseSizes':[1,1]¦failed¦
      A,1,2/B,2,1/C,5,5¦--phases¦[['A',1,2],['B',2,1]],'phaseSizes':[2]¦failed¦
      A,1,2/B,2,4/C,4,5¦--together 2¦[['A',1,2],['B',2,4],['C',4,5]],'phaseSizes':[3]¦failed¦
      A,1,2/B,2,1/C,5,5¦--together 2¦[['A',1,2],['B',2,1]],'phaseSizes':[2],'together':1¦failed¦the replay counts 2
      A,1,/B,4,/C,5,¦--open-ends¦[['A',1,2]]¦confirmed¦
      A,1,/B,4,/C,5,¦--open-ends¦[]¦failed¦
      A,1,/B,2,/C,5,¦--open-ends¦[['A',1,5],['A',5,1]]¦failed¦
      A,1,/B,2,/C,5,¦--clear 5¦[]¦failed¦
      A,1,/B,2,/C,5,¦--clear 4,5¦[['C',5,4],['C',4,3]]¦failed¦
      A,,/B,2,off/C,5,¦--open-ends¦[['B',2,null],['A',null,2]]¦confirmed¦
      A,,/B,2,off/C,5,¦--open-ends¦[['B',2,null]]¦failed¦
      A,1,/B,2,/C,5,¦--open-ends¦[['A',1,null],['A',null,1]]¦failed¦
      A,1,4,2/B,2,2/C,5,6,2¦--earliest more¦[['A',1,4],['C',5,6]],'phaseSizes':[0,2]¦confirmed¦
      A,1,4,2/B,2,2/C,5,6,2¦--earliest more¦[['A',1,4],['C',5,6]],'phaseSizes':[1,1]¦failed¦
      A,1,4,2/B,2,2/C,5,6,1¦--latest more¦[['A',1,4],['C',5,6]],'phaseSizes':[1,1]¦failed¦
      A,1,4,x/B,2,2/C,5,6,x¦--per-phase more=1¦[['A',1,4],['C',5,6]],'phaseSizes':[2]¦failed¦
      A,1,4/B,2,2/C,5,6¦--per-phase more=1¦[['A',1,4],['C',5,6]],'phaseSizes':[2]¦confirmed¦
      A,1,4,7/B,2,2,1/C,5,5,1¦--cost more¦[['A',1,4]],'cost':6¦failed¦the replay counts 7
      A,1,4,7/B,2,2,1/C,5,5,1¦--cost more¦[['A',1,3],['A',3,4]],'cost':14,'costBound':14¦refuted¦a plan has 7
      A,1,4/B,2,2/C,5,5¦--parking total¦[['A',1,null],['A',null,4]],'parked':1,'parkedBound':1¦refuted¦a plan has 0
      """)
  void theReplayChecksEachTerm(String rows, String flags, String said, String status, String reason)
      throws IOException {
    Cli.files(
        dir,
        "in/g.csv",
        "from,to,modulus\nA,B,3\nB,C,\n",
        "in/g.plan.csv",
        Stream.of(rows.split("/"))
            .map(row -> "1..6," + row + (row.split(",", -1).length == 3 ? "," : ""))
            .collect(Collectors.joining("\n", "allowed,vertex,start,target,more\n", "\n")),
        "run/results/r.jsonl",
        ("{'id':'g','verdict':'YES','moves':" + said + "}\n").replace('\'', '"'));
    JsonNode record =
        verified(
            Stream.concat(
                    Stream.of(dir.resolve("in"), "--results", dir.resolve("run")),
                    Stream.of(flags.split(" ")))
                .toArray());
    assertThat(record.path("status").asText()).as("%s", record).isEqualTo(status);
    assertThat(record.path("reason").asText()).contains(Objects.toString(reason, ""));
  }
}
