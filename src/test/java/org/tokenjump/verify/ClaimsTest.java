package org.tokenjump.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.files;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.io.records.Verified;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Instance;
import org.tokenjump.storage.Storage;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Oracle;

/** A record is confirmed only if all that it claims is true. */
class ClaimsTest {
  /** The shortest sequence has two moves, and one of three goes by the vertex 5. */
  private static final String PATH =
      "\"vertices\":5,\"edges\":[[1,2],[2,3],[3,4]],\"start\":[1,3],\"target\":[2,4]";

  @TempDir Path dir;

  private Map<String, JsonNode> verify(Object... more) {
    Cli.run(
        Stream.concat(
                Stream.of(
                    "verify",
                    dir.resolve("in"),
                    "--results",
                    dir.resolve("run"),
                    "--overwrite",
                    "--out",
                    dir.resolve("out")),
                Stream.of(more))
            .toArray());
    return records(dir.resolve("out"));
  }

  /**
   * Takes the fields of each record, in single quotes, and what its status and reason must begin
   * with and hold.
   */
  private void expect(String flag, String... fieldsAndOutcomes) throws IOException {
    StringBuilder instances = new StringBuilder();
    StringBuilder results = new StringBuilder();
    for (int i = 0; i < fieldsAndOutcomes.length; i += 2) {
      instances.append("{\"id\":" + i + "," + PATH + "}\n");
      results.append(("{'id':'" + i + "'," + fieldsAndOutcomes[i] + "}\n").replace('\'', '"'));
    }
    files(
        dir,
        "in/i.jsonl",
        instances.toString(),
        "run/results/part.jsonl",
        results.toString(),
        "run/four.cert",
        "tokenjump-certificate 1 YES\nmoves 3 5 5 3 3 4 1 2\nend",
        "run/two.cert",
        "tokenjump-certificate 1 YES\nmoves 3 4 1 2\nend",
        "run/bad.cert",
        "tokenjump-certificate 1 YES\nmoves 1 2\nend");
    Map<String, JsonNode> records = verify(flag);
    for (int i = 0; i < fieldsAndOutcomes.length; i += 2) {
      JsonNode record = records.get(Integer.toString(i));
      assertThat(record.path("status").asText() + " " + record)
          .as(fieldsAndOutcomes[i])
          .containsPattern("^" + fieldsAndOutcomes[i + 1]);
    }
  }

  @Test
  void eachNumberNeedsItsOwnProof() throws IOException {
    String yes = "'verdict':'YES'";
    String three = yes + ",'moves':[[3,5],[5,4],[1,2]]";
    expect(
        "--seed=1",
        yes,
        "confirmed",
        yes + ",'length':2,'lowerBound':2,'optimal':true",
        "confirmed",
        yes + ",'length':1",
        "failed.*at least 2 moves apart",
        yes + ",'length':-5",
        "failed",
        yes + ",'length':100",
        "unconfirmed.*no sequence of 100 moves",
        yes + ",'length':100,'lowerBound':99",
        "refuted.*2 are enough",
        yes + ",'length':2,'lowerBound':99",
        "failed.*exceeds",
        yes + ",'lowerBound':3",
        "refuted",
        yes + ",'optimal':true",
        "unconfirmed.*has no length",
        three + ",'lowerBound':3,'optimal':false",
        "refuted.*2 are enough",
        three + ",'lowerBound':2",
        "confirmed",
        three + ",'movesFile':'none.gz'",
        "failed.*both",
        three + ",'certificateFile':'bad.cert'",
        "failed.*certificate is refused",
        three + ",'edges':4",
        "failed.*4 edges, but the instance has 3",
        yes + ",'certificateFile':'four.cert','optimal':true",
        "refuted",
        yes + ",'certificateFile':'four.cert','lowerBound':4",
        "refuted",
        yes + ",'certificateFile':'four.cert','lowerBound':3",
        "refuted.*2 are enough",
        yes + ",'certificateFile':'four.cert','length':2",
        "failed",
        yes + ",'certificateFile':'two.cert','optimal':true",
        "confirmed");
  }

  @Test
  void underLongestMovesThatAreNotListedMayRepeatAState() throws IOException {
    expect(
        "--longest",
        "'verdict':'YES','moves':[[3,5],[5,4],[1,2]]",
        "confirmed",
        "'verdict':'YES','moves':[[3,5],[5,3],[3,4],[1,2]]",
        "failed.*repeats",
        "'verdict':'YES','certificateFile':'four.cert'",
        "unconfirmed.*no state repeats",
        "'verdict':'YES','certificateFile':'two.cert'",
        "confirmed",
        "'verdict':'YES','length':1000000",
        "unconfirmed");
  }

  @Test
  void aClaimWithoutACheckIsUnconfirmed() {
    Findings findings = new Findings("id");
    findings.confirm(Claim.SEQUENCE, Verified.Basis.REPLAY, "");
    findings.requireEach(Set.of(Claim.SEQUENCE, Claim.LENGTH));
    assertThat(findings.toRecord().status()).isEqualTo(Verified.Status.UNCONFIRMED);
    assertThat(findings.toRecord().reason()).contains("length");
  }

  /** Records with moves, with certificates, and with neither. */
  @ParameterizedTest
  @CsvSource({
    "--shortest, --seed=1",
    "--seed=1, --certify",
    "--max-moves=1, --certify",
    "--max-moves=1, --shortest"
  })
  void aTrueRecordWithOneFieldChangedIsConfirmedOnlyIfItIsStillTrue(String flag, String other)
      throws IOException {
    List<Instance> cases =
        LongStream.range(0, 80)
            .mapToObj(seed -> seed % 2 == 0 ? Cases.tight(seed) : Cases.cliques(seed))
            .toList();
    files(
        dir,
        "true.jsonl",
        IntStream.range(0, cases.size())
            .mapToObj(i -> Cases.jsonLine("" + i, cases.get(i)))
            .collect(Collectors.joining()));
    Map<String, JsonNode> originals =
        records(0, dir.resolve("run"), "solve", dir.resolve("true.jsonl"), flag, other);
    Map<String, ObjectNode> changed = new TreeMap<>();
    StringBuilder instances = new StringBuilder();
    originals.forEach(
        (id, original) ->
            changesOf((ObjectNode) original)
                .forEach(
                    (change, record) -> {
                      changed.put(id + " " + change, record.put("id", id + " " + change));
                      instances.append(
                          Cases.jsonLine(id + " " + change, cases.get(Integer.parseInt(id))));
                    }));
    Storage.withoutSpark().delete("file:" + dir.resolve("run/results"));
    files(
        dir,
        "in/i.jsonl",
        instances.toString(),
        "run/results/part.jsonl",
        changed.values().stream().map(record -> record + "\n").collect(Collectors.joining()));

    Set<String> kinds = new HashSet<>();
    int[] distances = cases.stream().mapToInt(Oracle::distance).toArray();
    verify()
        .forEach(
            (id, verified) -> {
              String[] parts = id.split(" ", 2);
              int index = Integer.parseInt(parts[0]);
              boolean confirmed = verified.path("status").asText().equals("confirmed");
              if (parts[1].equals("none")) {
                assertThat(confirmed).as("%s", verified).isTrue();
                kinds.add(
                    distances[index] < 0
                        ? "no"
                        : distances[index] > cases.get(index).misplaced() ? "detour" : "direct");
              } else if (confirmed) {
                assertThat(
                        isTrue(
                            changed.get(id), originals.get(parts[0]), distances[index], verified))
                    .as("%s %s", changed.get(id), verified)
                    .isTrue();
              }
            });
    assertThat(kinds).contains("no", "detour", "direct");
  }

  private static Map<String, ObjectNode> changesOf(ObjectNode record) {
    Map<String, ObjectNode> all = new TreeMap<>(Map.of("none", record.deepCopy()));
    for (String field : List.of("length", "lowerBound", "vertices", "edges", "tokens")) {
      for (int step : new int[] {-1, 1, 2}) {
        all.put(field + step, record.deepCopy().put(field, record.path(field).asLong() + step));
      }
    }
    all.put("optimal", record.deepCopy().put("optimal", true));
    all.put(
        "verdict",
        record
            .deepCopy()
            .put("verdict", record.path("verdict").asText().equals("NO") ? "YES" : "NO"));
    all.put("moves", record.deepCopy().set("moves", Json.MAPPER.createArrayNode()));
    return all;
  }

  private static boolean isTrue(
      JsonNode record, JsonNode original, int distance, JsonNode verified) {
    boolean sameInstance =
        Stream.of("verdict", "moves", "vertices", "edges", "tokens")
            .allMatch(
                field -> record.path(field).toString().equals(original.path(field).toString()));
    if (distance == Oracle.UNREACHABLE) {
      return sameInstance && !record.has("length") && !record.has("optimal");
    }
    long length = record.path("length").asLong();
    long bound = record.path("lowerBound").asLong();
    boolean bare = !record.has("moves") && !record.has("certificateFile");
    return sameInstance
        && (length == original.path("length").asLong() || (bare && length >= distance))
        && (!record.path("optimal").asBoolean() || length == distance)
        && (bound <= distance || (bound < length && verified.toString().contains("unproven")));
  }

  @ParameterizedTest
  @CsvSource({"task, task, 64", "task, cluster, 64", "cluster, task, 0"})
  void aBaselineIsComparedOnlyWithTheSameInstance(String before, String now, String fewTokens)
      throws IOException {
    String edges = "1 2\n2 1\n2 3\n3 4\n5 5\n";
    for (String name : List.of("same", "plan", "graph")) {
      files(dir, "in/" + name + ".edges", edges, "in/" + name + ".dat", "s 1 3\nt 1 4");
    }
    Cli.session().spark().sc().conf().set("spark.tokenjump.fewTokens", fewTokens);
    try {
      records(0, dir.resolve("before"), "solve", dir.resolve("in"), "--placement", before);
    } finally {
      Cli.session().spark().sc().conf().remove("spark.tokenjump.fewTokens");
    }
    files(
        dir,
        "in/same.edges",
        "5 5\n4 3\n1 2\n1 2\n2 3\n",
        "in/plan.dat",
        "s 1 3\nt 2 4",
        "in/graph.edges",
        edges.replace("2 3", "2 4"));
    records(0, dir.resolve("run"), "solve", dir.resolve("in"), "--placement", now);
    Map<String, JsonNode> verified =
        verify("--baseline", dir.resolve("before"), "--placement", now);
    assertThat(column(verified, "status").values()).hasSize(3).containsOnly("confirmed");
    verified.forEach(
        (id, record) ->
            assertThat(record.toString().contains("input has changed"))
                .as(id)
                .isEqualTo(!id.equals("same")));
    assertThat(dir.resolve("out/summary.txt"))
        .content()
        .contains("plan: the input has changed since the baseline");
  }

  @Test
  void theDigestStaysAsRecordsHaveStoredIt() throws IOException {
    files(
        dir,
        "in/i.jsonl",
        "{\"id\":\"path\"," + PATH + "}",
        "in/g.csv",
        "from,to\nant,bee",
        "in/g.dat",
        "s ant\nt bee");
    assertThat(column(records(0, dir.resolve("run"), "solve", dir.resolve("in")), "digest"))
        .isEqualTo(Map.of("path", "8d316e89d46cfa7b", "g", "2e78075f5d99dade"));
  }
}
