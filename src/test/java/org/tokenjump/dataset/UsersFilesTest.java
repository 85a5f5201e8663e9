package org.tokenjump.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tokenjump.testing.Cli.column;
import static org.tokenjump.testing.Cli.files;
import static org.tokenjump.testing.Cli.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.io.instance.TokenLines;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Text;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Written;

/** Folders as people and Spark leave them. */
class UsersFilesTest {
  private static final String SQUARE = "1 2\n2 3\n3 4\n4 1\n";
  private static final String DIMACS = "p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n";
  private static final String TOKENS = "s 1 3\nt 2 4\n";

  @TempDir Path dir;

  @AfterEach
  void splitAsUsual() {
    Cli.session().spark().sc().conf().remove("spark.tokenjump.splitBytes");
  }

  private Path mixture() throws IOException {
    Path in =
        files(
            dir.resolve("in"),
            "a.csv/part-0.csv",
            "src,dst\n",
            "a.csv/k=1/part-0.csv",
            "src,dst\n1,2\n2,3",
            "a.csv/k=2/j=1/part-0.csv",
            "dst,w,src\n3,9,4\n4,9,1",
            "a.csv/_SUCCESS",
            "",
            "b/part-00000",
            "id,u,v\n7,1,2\n8,2,3",
            "b/part-00001",
            "9,3,4\n10,4,1",
            "c.e",
            SQUARE,
            "c.v",
            "1\n2\n3\n4\n5",
            "out.d",
            "% sym unweighted\n" + SQUARE,
            "e.col",
            DIMACS,
            "e.gml",
            "not this one",
            "e_1.txt",
            TOKENS,
            "f.clq",
            DIMACS + TOKENS,
            "g.txt",
            "# Nodes: 5 Edges: 4\n" + SQUARE,
            "h.csv",
            "u,v,note\n1,2,\"two\n5,6,lines\"\n2,3,\n3,4,\n4,1,",
            "i.edges/src=1/part-0",
            "2 7",
            "j",
            SQUARE,
            "k.gml",
            "graph [ node [ id 1 ] ]",
            "README",
            "text",
            "l.mtx",
            "%%MatrixMarket matrix coordinate pattern general\n4 4 4\n" + SQUARE,
            "l.txt",
            "some notes on it");
    for (String name : "abcdghijlm".split("")) {
      files(in, name + ".dat", TOKENS);
    }
    Files.createDirectories(in.resolve("m.parquet"));
    Files.write(
        in.resolve("m.parquet/part-0.snappy.parquet"),
        Written.parquet(Cases.graph(4, 0, 1, 1, 2), "int64").content());
    Files.write(
        in.resolve("m.parquet/part-1.snappy.parquet"),
        Written.parquet(Cases.graph(4, 2, 3, 3, 0), "int64").content());
    return in;
  }

  @ParameterizedTest
  @ValueSource(strings = {"task", "cluster"})
  void eachGraphIsFoundAndReadWhole(String placement) throws IOException {
    Cli.session().spark().sc().conf().set("spark.tokenjump.splitBytes", "40");
    Cli run =
        Cli.run("solve", mixture(), "--placement", placement, "--out", dir.resolve("out"))
            .exited(1);
    Map<String, JsonNode> records = records(dir.resolve("out"));
    assertThat(new TreeMap<>(column(records, "verdict")))
        .hasToString(
            "{a=NO, b=NO, c=YES, d=NO, e_1=NO, f=NO, g=YES, h=NO, i=ERROR, j=NO, l=NO, m=NO}");
    assertThat(records.get("i").toString()).contains("partitioned by 'src'");
    assertThat(records.get("h").toString().contains("not on the cluster"))
        .isEqualTo(placement.equals("cluster"));
    assertThat(run.out())
        .contains(
            "2 graph files have no tokens", "k.gml", "2 other files are passed over", "README");
  }

  @Test
  void namesStayIntactInEveryOutput() throws IOException {
    Instance chain = Cases.of("chain", 4, 26, 1);
    IntFunction<String> name = v -> Text.word("St. \"" + v + "\", N");
    StringBuilder table = new StringBuilder("from,to\n");
    chain
        .graph()
        .forEachEdge(
            (u, v) ->
                table
                    .append(name.apply((int) u))
                    .append(',')
                    .append(name.apply((int) v))
                    .append('\n'));
    Function<int[], String> line =
        end -> Arrays.stream(end).mapToObj(name).collect(Collectors.joining(" "));
    Path in =
        files(
            dir.resolve("in"),
            "long.csv",
            table.toString(),
            "long.dat",
            "s " + line.apply(chain.start()) + "\nt " + line.apply(chain.target()),
            "short.csv",
            "from,to\nNew York,\"Salem, MA\"",
            "short.dat",
            "s \"New York\"\nt \"Salem, MA\"");
    Map<String, JsonNode> records =
        records(0, dir.resolve("out"), "solve", in, "--placement=cluster");
    assertThat(records.get("long").has("movesFile")).isTrue();
    assertThat(records.get("short").toString())
        .contains("[[\"New York\",\"Salem, MA\"]]", "its vertices have text names");
    assertThat(
            column(
                    records(
                        0, dir.resolve("checked"), "verify", in, "--results", dir.resolve("out")),
                    "status")
                .values())
        .containsOnly("confirmed");
    records(0, dir.resolve("kernels"), "kernelize", in.resolve("short.csv"));
    assertThat(dir.resolve("kernels/kernels/short.map"))
        .hasContent("1 \"New York\"\n2 \"Salem, MA\"");
    Cli.run("report", dir.resolve("out"), "--out", dir.resolve("page.html")).exited(0);
    assertThat(dir.resolve("page.html"))
        .content()
        .contains("\"labels\":[\"New York\",\"Salem, MA\"]");
    files(
        dir,
        "theirs/short.log",
        Cli.run("solve-one", in.resolve("short.csv"), in.resolve("short.dat")).exited(0).out(),
        "theirs/build.log",
        "a line");
    assertThat(
            column(
                records(
                    0,
                    dir.resolve("theirs-checked"),
                    "verify",
                    in.resolve("short.dat"),
                    "--answers",
                    dir.resolve("theirs")),
                "status"))
        .isEqualTo(Map.of("short", "confirmed"));
  }

  @Test
  void verifyReadsAsTheRunDid() throws IOException {
    Path in =
        files(
            dir.resolve("in"),
            "g.txt",
            "5 1 2\n6 2 3\n7 3 4\n8 4 1",
            "g.dat",
            TOKENS,
            "h.col",
            DIMACS,
            "h.dat",
            TOKENS);
    assertThat(
            records(
                    0,
                    dir.resolve("out"),
                    "solve",
                    in,
                    "--columns",
                    "2,3",
                    "--graph-format",
                    "edges")
                .values())
        .allMatch(
            record -> record.path("verdict").asText().equals("NO") && !record.has("warnings"));
    assertThat(
            column(
                    records(
                        0, dir.resolve("checked"), "verify", in, "--results", dir.resolve("out")),
                    "status")
                .values())
        .containsOnly("confirmed");
    assertThat(Cli.run("solve", in, "--resume", "--out", dir.resolve("out")).refusal())
        .contains("--columns was 2,3");
    assertThat(
            Cli.run("solve", in, "--graph-format", "leda", "--out", dir.resolve("other")).refusal())
        .contains("is not one of dimacs, edges");
    assertThat(
            Cli.run("solve-one", files(dir, "both.col", DIMACS + TOKENS).resolve("both.col"))
                .exited(0)
                .out())
        .contains("a NO");
  }

  @Test
  void aJobFileNamesColumnsAndTakesPlanarCodeWithoutAWarning() throws IOException {
    String code = Written.planarCode(Cases.of("grid", 9, 2, 1).graph(), "");
    files(
        dir,
        "in/g.txt",
        "5 1 2\n6 2 3\n7 3 4\n8 4 1",
        "in/g.dat",
        TOKENS,
        "all.pc",
        ">>planar_code<<" + code.repeat(3) + code.substring(0, 9),
        "e.job",
        "[instances own]\npath = in\ncolumns = 2,3\n[instances all]\ncollection = all.pc\ntokens = 2\n[instances made]\nfamily = grid\nvertices = 16\n[setting s]\nshortest = yes");
    assertThat(
            Cli.run("experiment", dir.resolve("e.job"), "--out", dir.resolve("out"))
                .exited(1)
                .out())
        .contains("6 instances: 4 YES", "1 NO", "all.pc:4: the file ends inside")
        .doesNotContain("warning", "passed over");
  }

  @Test
  void aRunOfTheFirstReleaseResumesAmongFilesThatItOverlooked() throws IOException {
    Path in =
        files(
            dir.resolve("in"), "a.col", DIMACS, "a.dat", TOKENS, "z.col", DIMACS, "z.dat", TOKENS);
    records(0, dir.resolve("out"), "solve", in);
    Path description = dir.resolve("out/run.json");
    Files.writeString(
        description, Files.readString(description).replaceFirst("\"recognition\" : 4,", ""));
    Files.delete(dir.resolve("out/results/part-00001.jsonl"));
    files(in, "a_2.txt", TOKENS, "b.col", DIMACS + TOKENS, "z.mtx", "junk", "c.jsonl.xz", "junk");
    assertThat(records(0, dir.resolve("out"), "solve", in, "--resume")).containsOnlyKeys("a", "z");
    assertThat(records(0, dir.resolve("checked"), "verify", in, "--results", dir.resolve("out")))
        .containsOnlyKeys("a", "z");
    assertThat(records(1, dir.resolve("out"), "solve", in, "--overwrite")).containsKeys("a_2", "b");
  }

  @Test
  void tokensAreFoundAtTheEndOfALargeGraph() {
    String graph = "p edge 3 20000\n" + "e 1 2\n".repeat(20_000);
    for (String end : List.of("", TOKENS, "s 1\nt" + " 2".repeat(50_000))) {
      Bytes file = Bytes.of("g.col", graph + end);
      assertThat(TokenLines.areIn(file, file.size())).isEqualTo(!end.isEmpty());
    }
  }
}
