package org.tokenjump.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Instance;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Colourings;
import org.tokenjump.testing.Shapes;

/** {@code solve-one --json}, and colours in JSON Lines. */
class JsonRecordsTest {
  @TempDir Path dir;

  private List<JsonNode> answers(int status, String lines, Object... flags) throws IOException {
    Cli.files(dir, "in.jsonl", lines.replace('\'', '"'));
    return Cli.run(
            Stream.concat(
                    Stream.of("solve-one", "--json", dir.resolve("in.jsonl")), Stream.of(flags))
                .toArray())
        .exited(status)
        .out()
        .lines()
        .map(line -> Json.parse(line, JsonNode.class))
        .toList();
  }

  @Test
  void aRecordHasAllItsMovesAndItsCertificateWithin() throws IOException {
    Instance square = Shapes.cycle(4, 1);
    List<JsonNode> records =
        answers(
            0,
            Cases.jsonLine("long", Cases.of("chain", 4, 24, 1)) + Cases.jsonLine("no", square),
            "--certify");
    assertThat(records.get(0).path("moves")).hasSize(12_285);
    assertThat(records.get(1).path("certificate").asText())
        .startsWith("tokenjump-certificate 1 NO");
  }

  @Test
  void filesGetARecordToo() {
    Path certificate = dir.resolve("no.cert");
    assertThat(
            Cli.run(
                    "solve-one",
                    "data/examples/no.col",
                    "data/examples/no_01.dat",
                    "--json",
                    "--certificate",
                    certificate)
                .exited(0)
                .out())
        .startsWith("{\"id\":\"no_01\",\"verdict\":\"NO\"")
        .contains("\"certificateFile\":\"" + certificate)
        .hasLineCount(1);
    Cli.run("solve-one", "data/examples/no.col", "data/examples/no_01.dat", "--check", certificate)
        .exited(0);
    assertThat(
            Cli.run("solve-one", "data/examples/no.col", "data/examples/no.col", "--json")
                .exited(1)
                .out())
        .contains("\"verdict\":\"ERROR\"");
  }

  @Test
  void aBadLineGetsAnErrorAndTheNextOnesTheirAnswers() throws IOException {
    String edge = "'edges':[['a','b']],'start':['a'],'target':['b']";
    String swap = "'options':{'rule':'recolour'},'start':{'a':1,'b':2},'target':{'a':2,'b':1}";
    Map<String, String> faults = new LinkedHashMap<>();
    faults.put("{'id':", "not valid JSON");
    faults.put("{" + edge + ",'options':{'shortest':'very'}}", "the option 'shortest': ");
    faults.put("{" + edge + ",'options':{'placement':'task'}}", "there is none");
    faults.put("{" + edge + ",'options':{'longest':true,'shortest':true}}", "exclude each other");
    faults.put("{" + edge + ",'options':[]}", "must be an object");
    faults.put("{" + edge + ",'options':{'rule':'recolour'}}", "'start' must be an object");
    faults.put("{'edges':[],'start':{'a':1},'target':{'a':2}}", "for colours give --rule recolour");
    faults.put("{" + swap + ",'edges':[['a','b',-1]]}", "the gap must be");
    faults.put("{" + swap + ",'edges':[['a','b',1,2,3]]}", "[u,colour,v,colour]");
    faults.put("{" + swap + ",'edges':[['a','c']]}", "the plan lacks 1");
    faults.put("{" + swap + ",'edges':[],'allowed':{'c':[1]}}", "has no colour at the start");
    faults.put("{" + swap + ",'edges':[],'allowed':{'a':[1],'a':[2]}}", "twice");
    faults.put("{" + swap + ",'edges':[['a','b',2]]}", "the start has 1 clash");
    List<JsonNode> records =
        answers(
            1,
            String.join("\n", faults.keySet())
                + "\n\n{"
                + edge
                + ",'nodes':['a','b','c'],'options':{'max_moves':0,'seed':null}}");
    List<String> causes = List.copyOf(faults.values());
    for (int i = 0; i < causes.size(); i++) {
      assertThat(records.get(i).path("id").asText()).isEqualTo("in.jsonl:" + (i + 1));
      assertThat(records.get(i).path("reason").asText())
          .contains("in.jsonl:" + (i + 1) + ": ", causes.get(i));
    }
    assertThat(records)
        .hasSize(causes.size() + 1)
        .last()
        .asString()
        .contains("\"YES\"", "--max-moves 0", "\"vertices\":3");
  }

  @Test
  void coloursInJsonLinesGetTheOraclesLengthsAndAreVerified() throws IOException {
    List<Colourings> cases =
        IntStream.range(0, 150)
            .mapToObj(seed -> Colourings.random(Colourings.ConflictKind.values()[seed % 3], seed))
            .toList();
    Function<List<?>, Map<Integer, Object>> byVertex =
        values ->
            IntStream.range(0, values.size())
                .boxed()
                .collect(Collectors.toMap(v -> v, values::get));
    List<JsonNode> records =
        answers(
            0,
            cases.stream()
                .map(
                    drawn ->
                        Json.text(
                                Map.of(
                                    "nodes",
                                    byVertex.apply(drawn.start()).keySet(),
                                    "edges",
                                    Stream.concat(drawn.gaps().stream(), drawn.pairs().stream())
                                        .toList(),
                                    "start",
                                    byVertex.apply(drawn.start()),
                                    "target",
                                    byVertex.apply(drawn.target()),
                                    "allowed",
                                    byVertex.apply(drawn.allowed())))
                            + "\n")
                .collect(Collectors.joining()),
            "--rule",
            "recolour",
            "--shortest");
    assertThat(cases).extracting(Colourings::kindOfCase).contains("no", "detour");
    assertThat(records.stream().map(record -> record.path("length").asInt(-1)))
        .isEqualTo(cases.stream().map(Colourings::distance).toList());
    Cli.records(
        0, dir.resolve("run"), "solve", dir.resolve("in.jsonl"), "--rule", "recolour", "--certify");
    assertThat(
            Cli.column(
                    Cli.records(
                        0,
                        dir.resolve("checked"),
                        "verify",
                        dir.resolve("in.jsonl"),
                        "--results",
                        dir.resolve("run")),
                    "status")
                .values())
        .hasSize(150)
        .containsOnly("confirmed");
  }
}
