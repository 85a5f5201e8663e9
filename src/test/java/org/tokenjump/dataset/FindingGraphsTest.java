package org.tokenjump.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.files;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Containers;
import org.tokenjump.testing.ParquetTables;
import org.tokenjump.testing.Shell;

/** Tokens find their own graph, and no table is read in part. */
class FindingGraphsTest {
  private static final String SQUARE = "1 2\n2 3\n3 4\n4 1\n";
  private static final String TOKENS = "s 1 3\nt 2 4\n";

  /** The square with an isolated vertex, on which the tokens can move. */
  private static final String ROOMY_DOT = "graph { 1 -- 2 -- 3 -- 4 -- 1; 5 }";

  @TempDir Path dir;

  private Path in(String tokenStems, String... namesAndTexts) throws IOException {
    for (String stem : tokenStems.split(" ")) {
      files(dir.resolve("in"), stem + ".dat", TOKENS);
    }
    return files(dir.resolve("in"), namesAndTexts);
  }

  private void put(Bytes file) throws IOException {
    Files.createDirectories(dir.resolve("in").resolve(file.name()).getParent());
    Files.write(dir.resolve("in").resolve(file.name()), file.content());
  }

  /** Takes ids, and what the verdict and the reason of each must begin with and hold, in turn. */
  private static void expect(Map<String, JsonNode> records, String... idsAndOutcomes) {
    assertThat(records).hasSize(idsAndOutcomes.length / 2);
    for (int i = 0; i < idsAndOutcomes.length; i += 2) {
      JsonNode record = records.get(idsAndOutcomes[i]);
      assertThat(record).as("%s in %s", idsAndOutcomes[i], records.keySet()).isNotNull();
      assertThat(record.path("verdict").asText() + " " + record)
          .containsPattern("^" + idsAndOutcomes[i + 1]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"task", "cluster"})
  void aLaterFormatTakesTokensOnlyIfItsNameFitsThemBetter(String placement) throws IOException {
    Path in =
        in(
            "a b_1 c_1 d e f g h i",
            "a.edges",
            SQUARE,
            "a.dot",
            ROOMY_DOT,
            "b.edges",
            SQUARE,
            "b_1.json",
            "{\"nodes\": 4}",
            "c.edges",
            SQUARE,
            "c_1.gv",
            ROOMY_DOT,
            "d",
            SQUARE,
            "d.dot",
            ROOMY_DOT,
            "e.txt",
            "Notes\non the drawing",
            "e.dot",
            ROOMY_DOT,
            "h.lp",
            "edge(1,2).",
            "i.csv",
            "from,to\n" + SQUARE.replace(' ', ',') + "5,");
    put(Containers.zip("f.edges.zip", Bytes.of("f.edges", SQUARE)));
    put(Containers.workbook("g.xlsx", "Sheet1", SQUARE.replace(' ', '|')));
    expect(
        records(1, dir.resolve("out"), "solve", in, "--placement", placement),
        "a",
        "NO",
        "b_1",
        "NO",
        "c_1",
        "YES",
        "d",
        "NO",
        "e",
        "YES",
        "f",
        "NO",
        "g",
        "NO",
        "h",
        "ERROR.*ASP",
        "i",
        "YES");
  }

  @ParameterizedTest
  @ValueSource(strings = {"task", "cluster"})
  void partsThatDoNotAddUpToTheirTableAreRefused(String placement) throws IOException {
    Path in = tables();
    expect(
        records(1, dir.resolve("out"), "solve", in, "--placement", placement),
        "hudi",
        "ERROR.*Hudi",
        "iceberg",
        "ERROR.*Iceberg",
        "stale",
        "ERROR.*Databricks.*part-1",
        "sound",
        "NO",
        "stream",
        "ERROR.*did not commit",
        "writing",
        "ERROR.*_temporary",
        "person",
        "ERROR.*partitioned by 'person'",
        "region",
        "NO.*partitioned by 'region'",
        "marked",
        "NO",
        "linked",
        "ERROR.*'part-1'.*link");
  }

  @Test
  void aFileThatCannotBeOpenedDoesNotVanish() throws Exception {
    Path in = in("g g_far", "g.edges", SQUARE);
    for (String link : List.of("g_1.dat", "g_far.edges", "more.jsonl", "latest")) {
      Files.createSymbolicLink(in.resolve(link), dir.resolve("gone"));
    }
    Shell.run(
        0,
        in,
        Map.of(),
        "bash",
        "-c",
        "cp g.dat g_$'\\xe4'.dat && cp g.dat g_$'\\xf6'.dat && mkdir $'\\xfc'");
    Cli run = Cli.run("solve", in, "--out", dir.resolve("out")).exited(1);
    expect(
        records(dir.resolve("out")),
        "g",
        "NO",
        "g_1",
        "ERROR.*link",
        "g_far",
        "ERROR.*g_far.edges.*link",
        "more.jsonl",
        "ERROR.*link",
        "g_%E4",
        "ERROR.*not UTF-8",
        "g_%F6",
        "ERROR.*not UTF-8",
        "%FC",
        "ERROR.*not UTF-8");
    assertThat(run.out()).containsPattern("dangling link.*latest");
  }

  @Test
  void aListMayNameAGraphWithAnyEnding() throws IOException {
    Path in =
        in(
            "one two",
            "roads.2026",
            SQUARE,
            "drawing",
            ROOMY_DOT,
            "list.csv",
            "roads.2026,one.dat\ndrawing,two.dat");
    expect(
        records(0, dir.resolve("out"), "solve", in.resolve("list.csv")), "one", "NO", "two", "YES");
  }

  @Test
  void aRunOfTheSecondReleaseResumesAmongFilesThatItOverlooked() throws IOException {
    Path in = in("a_1 z", "a.edges", SQUARE, "z.edges", SQUARE);
    records(0, dir.resolve("out"), "solve", in);
    Path description = dir.resolve("out/run.json");
    Files.writeString(
        description,
        Files.readString(description).replace("\"recognition\" : 4", "\"recognition\" : 2"));
    Files.delete(dir.resolve("out/results/part-00000.jsonl"));
    files(in, "a_1.dot", ROOMY_DOT);
    Files.createSymbolicLink(in.resolve("a_2.dat"), dir.resolve("gone"));
    expect(records(0, dir.resolve("out"), "solve", in, "--resume"), "a_1", "NO", "z", "NO");
    assertThat(
            column(
                records(0, dir.resolve("checked"), "verify", in, "--results", dir.resolve("out")),
                "status"))
        .isEqualTo(Map.of("a_1", "confirmed", "z", "confirmed"));
    expect(
        records(1, dir.resolve("out"), "solve", in, "--overwrite"),
        "a_1",
        "YES",
        "a_2",
        "ERROR",
        "z",
        "NO");
  }

  private Path tables() throws IOException {
    Path in =
        in(
            "hudi iceberg stale sound stream writing person region marked linked",
            "hudi/.hoodie/hoodie.properties",
            "",
            "hudi/a.parquet",
            "",
            "iceberg.parquet/metadata/v1.metadata.json",
            "{}",
            "iceberg.parquet/data/a.parquet",
            "",
            "stale.csv/part-0",
            SQUARE,
            "stale.csv/part-1",
            "1 3",
            "stale.csv/_committed_1",
            "{\"added\":[\"part-1\"]}",
            "stale.csv/_committed_2",
            "{\"added\":[\"part-0\"],\"removed\":[\"part-1\"]}",
            "sound.csv/part-0",
            SQUARE,
            "sound.csv/_committed_1",
            "{\"added\":[\"part-0\"],\"removed\":[]}",
            "stream.csv/part-0",
            SQUARE,
            "stream.csv/part-1",
            "1 3",
            "stream.csv/_spark_metadata/0",
            "v1\n{\"path\":\"file:/x/part-0\",\"action\":\"add\"}",
            "writing.csv/part-0",
            "1 2",
            "writing.csv/_temporary/0/part-1",
            "2 3",
            "region.csv/region=north/part-0",
            "1,2\n2,3",
            "region.csv/region=south/part-0",
            "3,4\n4,1",
            "marked.csv/day=1/part-0",
            SQUARE,
            "marked.csv/day=1_$folder$",
            "",
            "linked.csv/part-0",
            "1 2\n3 4");
    for (int v = 1; v <= 4; v++) {
      put(
          new Bytes(
              "person.parquet/person=" + v + "/part-0.parquet",
              ParquetTables.ofIntegers("friend since", Map.of(), new long[][] {{v % 4 + 1, 1990}})
                  .content()));
    }
    Files.createSymbolicLink(in.resolve("linked.csv/part-1"), dir.resolve("gone"));
    return in;
  }
}
