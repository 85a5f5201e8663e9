package org.tokenjump.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.io.text.Json;
import org.tokenjump.testing.Cli;

class InspectTest {
  @TempDir Path dir;

  private Map<String, JsonNode> inspect(int status, Object... words) {
    Object[] args = Stream.concat(Stream.of("inspect", "--json"), Stream.of(words)).toArray();
    return Cli.run(args)
        .exited(status)
        .out()
        .lines()
        .map(line -> Json.parse(line, JsonNode.class))
        .collect(Collectors.toMap(facts -> facts.path("id").asText(), facts -> facts));
  }

  @Test
  void eachInstanceAndEachGraphByItselfIsAccountedFor() throws IOException {
    Cli.files(
        dir,
        "masts.csv",
        "from,to,km,gap\na,b,0.5,3\nb,c,2,1\n",
        "masts.plan.csv",
        "vertex,start,target,allowed,owner\na,1,1,1 9,Ann\nb,4,5,,Bo\nc,1,1,,Cy\n",
        "masts_bad.plan.csv",
        "name,now,then\n",
        "lone.dot",
        "graph { a -- b [weight=2] }",
        "lines.jsonl",
        "{\"id\":\"line\",\"edges\":[[1,1,2,1]],\"start\":{\"1\":1,\"2\":2},\"target\":{\"1\":1,\"2\":2}}\n");
    Map<String, JsonNode> facts = inspect(1, dir, "--rule", "recolour", "--colours", "6");
    assertThat(facts).containsOnlyKeys("masts", "masts_bad", "lone.dot", "line");
    JsonNode masts = facts.get("masts");
    assertThat(masts.at("/files/0/used"))
        .hasToString("{\"from\":\"from\",\"to\":\"to\",\"gap\":\"gap\"}");
    assertThat(masts.findValues("passedOver")).hasToString("[[\"km\"], [\"owner\"]]");
    assertThat(masts.path("conflicts"))
        .hasToString("{\"sameColour\":1,\"gap\":1,\"widestGap\":3,\"modulus\":0,\"exclusions\":0}");
    assertThat(
            Json.listOf(
                masts.path("colours"),
                c ->
                    c.path("colour").asText()
                        + " "
                        + c.path("from").asText()
                        + " "
                        + c.path("line")))
        .containsExactly(
            "1 start 2",
            "4 start 3",
            "5 target 3",
            "9 allowed 2",
            "2 --colours 0",
            "3 --colours 0",
            "6 --colours 0");
    assertThat(facts.get("masts_bad").path("error").asText()).contains("'name', 'now', 'then'");
    assertThat(facts.get("lone.dot").at("/warnings/0").asText()).contains("'weight'");
    assertThat(facts.get("line").at("/conflicts/exclusions").asInt()).isOne();
  }

  @Test
  void aPlanUnderAnyNameAndHeaderGoesWithTheGraphBeforeIt() throws IOException {
    Cli.files(dir, "g.col", Cli.PATH, "rota.txt", "site now then\n1 x no\n4 no x\n");
    assertThat(
            Cli.run(
                    "inspect",
                    dir.resolve("g.col"),
                    dir.resolve("rota.txt"),
                    "--plan-columns",
                    "site,now,then")
                .exited(0)
                .out())
        .contains("g.col: dimacs", "'now' as start", "4 vertices, 3 edges, 1 tokens");
    assertThat(Cli.run("inspect", Files.createDirectory(dir.resolve("empty"))).refusal())
        .contains("found no graphs");
  }

  @Test
  void theHeadersOfAPlanAreKeptWithItsRunForVerification() throws IOException {
    Path in =
        Cli.files(
            dir.resolve("in"), "g.col", Cli.PATH, "g.plan.txt", "site now then\n1 x no\n4 no x\n");
    Cli.records(0, dir.resolve("out"), "solve", in, "--plan-columns", "site,now,then");
    assertThat(
            Cli.column(
                Cli.records(
                    0, dir.resolve("checked"), "verify", in, "--results", dir.resolve("out")),
                "status"))
        .containsExactly(Map.entry("g", "confirmed"));
  }

  @Test
  void aFileOfPajekUnderATitleFindsItsTokens() throws IOException {
    Cli.files(dir, "g.net", "The lake\n*Vertices 4\n*Edges\n1 2\n", "g.dat", Cli.TOKENS);
    assertThat(inspect(0, dir).get("g").at("/files/0/format").asText()).isEqualTo("pajek");
  }
}
