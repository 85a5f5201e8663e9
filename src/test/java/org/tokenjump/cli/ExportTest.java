package org.tokenjump.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;

class ExportTest {
  @TempDir Path dir;

  private List<String> exported(Object... args) throws IOException {
    Cli.run(
            Stream.concat(Stream.of("export", "--out", dir.resolve("table.csv")), Stream.of(args))
                .toArray())
        .exited(0);
    return Files.readAllLines(dir.resolve("table.csv"));
  }

  @Test
  void eachMoveHasItsRunAndItsPhase() throws IOException {
    Cli.records(0, dir.resolve("masts"), "solve", "data/radio", "--rule", "recolour", "--phases");
    Cli.records(0, dir.resolve("ring"), "solve", "data/examples/no_01.dat", "--parking", "least");
    assertThat(exported(dir.resolve("masts"), dir.resolve("ring"), "--moves"))
        .hasSize(15)
        .startsWith(
            "run,id,phase,step,vertex,from,to,temporary,group,waitsFor,x,y",
            "masts,masts,1,1,Hill,24,25,true,,,4.3,3.6",
            "masts,masts,1,2,Harbour,21,25,true,,,0.4,2.1",
            "masts,masts,2,3,Old Town,23,21,true,,Harbour,2.2,3.0")
        .anyMatch(row -> row.matches("ring,no_01,1,1,,\\d,,true,,,,"));
    assertThat(exported(dir.resolve("masts"), dir.resolve("ring")))
        .hasSize(3)
        .element(1)
        .asString()
        .startsWith("masts,masts,YES,10,");
  }

  @Test
  void aFileOfMovesIsExportedWholeOrNotAtAll() throws IOException {
    Cases.write(dir.resolve("in"), "chain", Cases.of("chain", 4, 24, 1));
    JsonNode record =
        Cli.records(0, dir.resolve("run"), "solve", dir.resolve("in")).get("chain_01");
    List<String> rows = exported(dir.resolve("run"), "--moves");
    assertThat(rows).hasSize(1 + record.path("length").asInt());
    Files.delete(dir.resolve("run").resolve(record.path("movesFile").asText()));
    assertThat(
            Cli.run("export", dir.resolve("run"), "--moves", "--out", dir.resolve("table.csv"))
                .refusal())
        .contains("chain_01", "missing");
    assertThat(Files.readAllLines(dir.resolve("table.csv"))).isEqualTo(rows);
    assertThat(Cli.run("export", dir.resolve("run"), "--out", dir.resolve("table.xls")).refusal())
        .contains(".csv or .parquet");
  }

  @Test
  void textStaysTextInASpreadsheet() throws IOException {
    Map<String, String> cells =
        Map.of(
            "=1+1",
            "'=1+1",
            "007",
            "'007",
            "3-4",
            "'3-4",
            "1e5",
            "'1e5",
            "MAR1",
            "'MAR1",
            "12345678901234567",
            "'12345678901234567",
            "42",
            "42",
            "Zürich, 2",
            "\"Zürich, 2\"",
            "3-cubes_01",
            "3-cubes_01");
    Cli.files(
        dir,
        "in.jsonl",
        cells.keySet().stream()
            .map(id -> "{\"id\":\"" + id + "\",\"edges\":[[-1,2]],\"start\":[-1],\"target\":[2]}\n")
            .collect(Collectors.joining()));
    Cli.records(0, dir.resolve("run"), "solve", dir.resolve("in.jsonl"));
    assertThat(exported(dir.resolve("run"), "--moves"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    Stream.of("\ufeffrun,id,phase,step,vertex,from,to,temporary,group,waitsFor"),
                    cells.values().stream().map(cell -> "run," + cell + ",1,1,,-1,2,false,,"))
                .toList());
  }
}
