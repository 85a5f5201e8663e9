package org.tokenjump.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.io.graph.Graph6;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Shapes;

class FormatsTest {
  static final String DIMACS = "c café\np 4 3\ne 1 2\ne 2 3\ne 3 4\n";
  static final String GRAPHML =
      """
      <?xml version="1.0"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">
      <node id="1"/><node id="2"/><node id="3"/><node id="4"/>
      <edge source="1" target="2"/><edge source="2" target="3"/><edge source="3" target="4"/>
      </graph></graphml>
      """;
  private static final List<String> PATH = List.of("1-2", "2-3", "3-4");

  static NamedGraph read(Bytes file) {
    return new GraphSource(file.name(), List.of(file), Reading.AUTO).read();
  }

  private static List<String> edges(Bytes file) {
    return edges(read(file));
  }

  static List<String> edges(NamedGraph named) {
    List<String> edges = new ArrayList<>();
    named
        .graph()
        .forEachEdge(
            (u, v) ->
                edges.add(
                    Stream.of(u, v)
                        .map(end -> named.ids().label(end.intValue()))
                        .sorted()
                        .collect(Collectors.joining("-"))));
    return edges.stream().sorted().toList();
  }

  static Bytes file(String name, String text) {
    return Bytes.of(name, text.replace("\\n", "\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void everyEncodingGivesTheSameGraphPackedOrNot(String encoding) throws IOException {
    Bytes file = new Bytes("g.col", DIMACS.getBytes(encoding));
    assertThat(edges(file)).isEqualTo(edges(file.gzipped())).isEqualTo(PATH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeffp 4 3\ne 1 2\ne 2 3\ne 3 4",
        "p edge 4 3\r\n\r\ne 1 2\r\ne\t2\t3 \r\n  e 3  4\r\n",
        "P COL 4 3\rE 1 2\rC x\rE 2 3\rE 3 4\r",
        "p 4 3\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\n",
        "p 4 6\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\n",
        "p 4 3\nn 1 5\ne 1 2 0.5\ne 2 3 7\ne 3 4 1\n"
      })
  void dimacsAsPeopleSaveIt(String text) {
    assertThat(edges(Bytes.of("G.COL", text))).isEqualTo(PATH);
    assertThat(read(Bytes.of("G.COL", text)).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Nodes: 4 Edges: 3\n1\t2\n2\t3\n3\t4",
        "source,target\n1,2\n2,3\n3,4\n,\n",
        "My graph\n\nFrom;To;Weight\n1;2;0,5\n2;3;1,5\n3;4;2\n",
        "\"1\",\"2\"\n\"2\", \"3\"\n3 , 4\n",
        "1 2 0,5\n2 1 0,5\n2 3 1\n3 4 {'weight': 3}\n",
        "1.0,2.0\n2.0,3.0\n3.0,4.0\n",
        "id,source,target\n7,1,2\n8,2,3\n9,3,4\n",
        ",u,v\n0,1,2\n1,2,3\n2,3,4\n"
      })
  void edgeListsAsPeopleSaveThem(String text) {
    assertThat(edges(Bytes.of("g.csv", text))).isEqualTo(PATH);
  }

  @Test
  void jsonAsPythonWritesIt() {
    try (LineReader lines =
        LineReader.open(
            Bytes.of(
                "i.jsonl",
                "{\"edges\": [[1.0, 2.0]], \"start\": [1], \"target\": [2], \"score\": NaN}"))) {
      assertThat(lines.next()).isTrue();
      assertThat(JsonInstance.parse(lines, Rule.JUMP).instance().graph().edgeCount()).isEqualTo(1);
    }
  }

  @Test
  void idsUseAll64Bits() {
    assertThat(edges(Bytes.of("g.edges", "9223372036854775807 -9223372036854775808")))
        .containsExactly("-9223372036854775808-9223372036854775807");
  }

  @Test
  void nautyAndGraphMlFormatsAreRead() throws IOException {
    assertThat(edges(Bytes.of("g.g6", ">>graph6<<Ch\n"))).containsExactly("0-1", "1-2", "2-3");
    assertThat(edges(Bytes.of("g.s6", ":Fa@x^\n"))).containsExactly("0-1", "0-2", "1-2", "5-6");
    assertThat(edges(Bytes.of("g.graphml", GRAPHML).gzipped())).isEqualTo(PATH);
    assertThat(
            edges(
                new Bytes(
                    "g.graphml",
                    GRAPHML.replace("?>", " encoding=\"UTF-8\"?>").getBytes("UTF-16"))))
        .isEqualTo(PATH);
    assertThat(
            edges(
                Bytes.of(
                    "g.graphml",
                    GRAPHML.replaceFirst(" xmlns=\"[^\"]*\"", "").replace("\"1\"", "\"é\""))))
        .contains("2-é");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "g.col|p 3 2\\ne 0 1\\ne 1 2|g.col:2: vertex 0 occurs",
        "g.col|p 3 2\\ne 1 2\\ne 3 3|g.col:3: a self-loop is dropped",
        "g.col|p 3 4\\ne 1 2\\ne 2 3|count each edge twice",
        "g.col|p 4 2\\ne 1 2\\ne 2 3\\ne 3 4|all of them are used",
        "g.txt|My own graph\\n1 2|g.txt:1: 'My own graph' is taken for a title",
        "g.txt|4 3\\n1 2\\n2 3\\n3 4|if it counts vertices and edges"
      })
  void everyGuessIsSaid(String name, String text, String warning) {
    assertThat(read(file(name, text)).warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void aTokenOnVertexZeroSettlesTheNumbering() {
    NamedInstance named =
        Tokens.read(file("g.dat", "s 0\nt 1"))
            .on(read(file("g.col", "p 3 1\ne 1 2")), Rule.JUMP, NamedInstance.Expected.NOTHING);
    assertThat(named.ids().label(named.instance().start()[0])).isEqualTo("0");
    assertThat(named.warnings()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5, 62, 63, 200})
  void graph6IsWrittenAsItIsRead(int n) {
    Graph graph = n < 2 ? Cases.graph(n) : Shapes.randomGraph(n, 2 * n, new SplittableRandom(n));
    String code =
        Graph6.codeOf(new NamedGraph(graph, new VertexIds.Range(n, false), null, List.of()))
            .orElseThrow();
    NamedGraph again = read(Bytes.of("g.g6", code));
    assertThat(Graph6.codeOf(again)).contains(code);
    assertThat(edges(again))
        .isEqualTo(
            edges(
                new NamedGraph(
                    graph,
                    new VertexIds.Sparse(LongStream.range(0, n).toArray()),
                    null,
                    List.of())));
  }
}
