package org.tokenjump.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.model.LimitReached;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Written;

/** The list of edges has to earn a file. Whatever else people save is read rightly, or refused. */
class OtherFormatsTest {
  static NamedGraph read(String name, String text, String flag) {
    return new GraphSource(
            name, List.of(FormatsTest.file(name, text.replace("\\t", "\t"))), Written.reading(flag))
        .read();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      g.txt¦1 -- 2\\n2 -- 3¦--columns 1,3
      g.txt¦a -> b\\nc -> d¦brackets or signs
      g.txt¦a->b c->d\\nb->c d->a¦brackets or signs
      g.txt¦e 5 6\\ne 3 4¦--columns 2,3
      g.txt¦a knows b\\na knows c¦--columns 1,3
      g.sif¦a pp b\\nc pd d¦SIF
      g.csv¦code,name,code2,name2\\na,Land a,b,Land b\\nb,Land b,c,Land c¦--columns 1,3
      g.txt¦New York Los Angeles\\nLos Angeles San Diego¦names have spaces
      g.txt¦Ford Barn\\nOld Mill Ford¦in quotes
      g.txt¦from to\\nOld Mill Ford¦in quotes
      g.txt¦from to km\\nFord Barn 2\\nOld Mill Ford 3¦in quotes
      g.csv¦from,to\\nFord,Barn\\nMill, Old,Ford¦in quotes
      g.tsv¦Ward 1\\t1\\tWard 2\\t2\\n\\t\\tWard 3\\t3¦blank cell
      g.txt¦{{1, 2}, {2, 3}}¦none of the formats
      g.txt¦[(1, 2), (2, 3), (3, 4)]¦--graph-format
      g.txt¦1: [2, 3]\\n2: [1, 3]\\n3: [1, 2]¦--graph-format
      g.txt¦a: b\\nb: c\\nc: d¦brackets or signs
      g.txt¦1 2;\\n2 3;\\n3 4;¦--columns
      g.txt¦Graph[{1 <-> 2, 2 <-> 3}]¦--graph-format
      g.txt¦UndirectedEdge[1, 2]\\nUndirectedEdge[2, 3]¦brackets or signs
      g.txt¦(0, 1)\\t1\\n(1, 2)\\t1¦brackets or signs
      g.txt¦[,1] [,2]\\n[1,] 1 2\\n[2,] 2 3¦--graph-format
      g.txt¦a 2\\nb {}\\nc {}\\nb 1\\nc {}¦brackets or signs
      g.txt¦1 2 2 3 3 4¦long rows
      g.csv¦1,2,3,4\\n2,3,4,1¦long rows
      g.txt¦1 0 0 1 1\\n1 1 0 0 0\\n0 1 1 0 1\\n0 0 1 1 0¦matrix
      g.csv¦,e1,e2,e3\\na,1,0,0\\nb,1,1,0\\nc,0,1,1\\nd,0,0,1¦matrix
      g.txt¦1 2 4\\n2 3\\n3 4¦adjacency-list
      g.txt¦4\\n1 2 4\\n2 1 3\\n3 2 4\\n4 1 3¦lists of neighbours
      g.txt¦4\\n2 1 3\\n2 0 2\\n2 1 3\\n2 0 2¦lists of neighbours
      g.txt¦4\\n4\\n0 1\\n1 2\\n2 3\\n3 0¦--graph-format
      g.txt¦5 3\\n1 2 1\\n2 3 1\\n3 4 1¦counted-edges
      g.txt¦0 3 wards.shp ID\\n1 2 1\\n2 3 1¦--graph-format gwt
      g.txt¦# a\\nb 0.5\\nc 1.5\\n# b\\nc 0.5¦fractions
      g.txt¦# 1\\n2 5\\n3 5\\n# 2\\n3 5\\n# 3\\n4 5¦LGL
      g.txt¦# nodes\\n1 5\\n2 5\\n# edges\\n1 2¦list vertices
      g.txt¦source target\\n0 5 6\\n1 5 7\\n2 6 7¦--columns 2,3
      g.csv¦id,neighbours\\na,"b,c"\\nb,"a,c"\\nc,"a,b"¦lists of neighbours
      g.csv¦,0,1,2\\n1,2,3,4\\n2,1,3,\\n3,1,2,¦adjacency-list
      g.csv¦,a,b,c,d\\na,0,2,3,0\\nb,0,0,4,0\\nc,0,0,0,5¦matrix
      g.txt¦1 1 2\\n2 2 1 3\\n3 2 2 4\\n4 3 3 1 2¦--graph-format
      g.txt¦3 2\\nant bee\\nbee cat¦count the vertices
      g.txt¦1 knows 2\\n3 knows 4¦--columns 1,3
      g.lgl¦# 1\\n2 1\\n3 1¦LGL
      g.txt¦node(1). node(2).\\nedge(1,2). edge(2,3).¦ASP
      g.txt¦nodedef>name VARCHAR\\n1\\nedgedef>node1 VARCHAR,node2 VARCHAR\\n1,1¦GDF
      g.txt¦LEDA.GRAPH\\nvoid\\nvoid¦LEDA
      g.txt¦dl n=5\\nformat=edgelist1\\ndata:\\n1 2\\n2 3¦UCINET
      g.txt¦33D32945 STP File\\nSECTION Graph\\nE 1 2 1¦SteinLib
      g.txt¦NAME : x\\nDIMENSION : 5\\nEDGE_DATA_SECTION\\n1 2\\n2 3¦TSPLIB
      g.txt¦graph TD\\nA --> B¦Mermaid
      g.txt¦t # 0\\nv 0 1\\nv 1 1\\ne 0 1 0¦gSpan
      g.txt¦<http://a> <http://p> <http://b> .¦RDF
      g.txt¦| from | to |\\n|---|---|\\n| a | b |¦Markdown
      g.txt¦+---+---+\\n|src|dst|\\n+---+---+\\n|  1|  2|\\n+---+---+¦console
      g.txt¦n = 3;\\nedges = [| 1, 2 | 2, 3 |];¦MiniZinc
      g.txt¦4 bd,ac,bd,ac¦plantri
      g.txt¦{"1": [2], "2": [1]}¦node-link
      out.g¦% sym dynamic\\n1 2 +1 10\\n1 2 -1 20¦out.g:3: this line removes an edge
      g.csv¦from,to,m\\na,b,1\\nTotal,,1¦g.csv:3: 'Total,,1' is a row of totals
      g.csv¦from,to,m\\n1,2,1\\n2,3,1\\nTotal,,2¦is a row of totals
      g.csv¦from,to,m\\n,,metres\\na,b,1¦row of units
      g.csv¦from,to\\n1,2\\n2,3\\n3,¦has other edges
      g.dot¦graph { a -- b¦cut short
      g.dot¦graph { a } graph { b }¦more follows
      g.net¦*Vertices 2\\n1 "a"¦cut short
      g.net¦*Vertices 2\\n*Edges\\n1 3¦g.net:3: vertex '3' is out of range
      g.net¦*Vertices 2\\n*Matrix\\n0 1¦cut short
      g.tgf¦1 a\\n2 b¦cut short
      g.gal¦3\\n1 1\\n2\\n2 1\\n1¦cut short
      g.gwt¦0 3 x ID\\n10 20 1¦without neighbours
      g.json¦{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}¦no declared node
      g.json¦{"nodes": [{"id": 1}], "links": [¦not valid JSON
      g.graph¦3 2 100\\n1 2\\n1 1 3¦--graph-format
      """)
  void aFileThatIsNoListOfEdgesIsRefused(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text, ""), "%s", text)
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      g.txt¦1 -- 2\\n2 -- 3¦:1,3¦3¦1-2 2-3¦
      g.txt¦1 2 4\\n2 3\\n3 4¦edges¦4¦1-2 2-3 3-4¦
      g.txt¦a b\\nb c 5\\nc d {'w': 1}\\nd e # a remark¦¦5¦a-b b-c c-d d-e¦
      g.txt¦x y friend\\ny z foe¦¦3¦x-y y-z¦--columns
      g.txt¦from to note\\na b main road\\nb c lane¦¦3¦a-b b-c¦
      g.csv¦from,to,via\\na,b,c\\nc,d,a¦¦4¦a-b c-d¦
      g.csv¦from,to\\nC++,C#\\nC#,(none)\\n+,C++¦¦4¦(none)-C# +-C++ C#-C++¦looks unlike most
      g.txt¦1 2 1 900\\n2 3 1 900\\n3 4 1 910¦¦4¦1-2 2-3 3-4¦--columns
      g.csv¦from,to\\na,b\\ne,¦¦3¦a-b¦g.csv:3: 'e,' has no second end
      g.tsv¦from\\tto\\na\\tb\\ne\\t¦¦3¦a-b¦no second end
      g.csv¦from,to\\n#a,#b\\n#b,c\\nc,#a¦¦3¦#a-#b #a-c #b-c¦
      g.csv¦from,to\\nBridge,Mill\\nbridge,Mill¦¦3¦Bridge-Mill Mill-bridge¦g.csv:3: 'bridge' and 'Bridge' on line 2
      g.csv¦from,to\\nSt,Mill\\nSt.,Mill¦¦3¦Mill-St Mill-St.¦a final full stop
      g.csv¦from,to\\nA B,Mill\\nA  B,Mill¦¦3¦A  B-Mill A B-Mill¦only in spaces
      g.csv¦from,to\\n\u00e9,z\\ne\u0301,z¦¦3¦e\u0301-z z-\u00e9¦Unicode form
      g.csv¦from,to\\n**a**,z\\na,z¦¦3¦**a**-z a-z¦only in markup
      g.csv¦from,to\\na\\tb,z¦¦2¦a\tb-z¦a tab or
      g.csv¦,friend,weight\\n1,2,5\\n2,3,7¦¦4¦2-5 3-7¦--columns
      g.csv¦from,to\\na,b\\nc,NA¦¦4¦NA-c a-b¦missing value
      g.csv¦from,to,m\\nplace,name,metres\\na,b,1\\nb,c,2¦¦5¦a-b b-c name-place¦units or totals
      g.txt¦/* x */ strict digraph "a b" { graph [rankdir=LR]; k = v\\na:p -> b -> {c d} [label=<<b>]</b>>]; // x\\n"e" + "f"; c -> {a ef} }¦¦5¦a-b a-c b-c b-d c-ef¦
      g.gv¦graph { subgraph s { a } subgraph s { b } c -- subgraph s {}; -1, "x\\"y" -- 2.5 }¦¦6¦-1-2.5 2.5-x"y a-c b-c¦
      g.gv¦graph { 0 [label="a"]; 1 [label="b"]; 0 -- 1 [label="c"] }¦¦2¦a-b¦
      g.gv¦graph { 0 [label="a"]; 1 [label="b"]; 0 -- 1 }¦node-ids¦2¦0-1¦
      g.xml¦<gexf><graph><nodes><node id="g"><nodes><node id="1"/></nodes></node><node id="2" pid="g"/></nodes><edges><edge source="1" target="2"/></edges></graph></gexf>¦¦2¦1-2¦
      g.json¦{"links": [{"source": 0, "target": 1}], "nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}]}¦¦3¦a-b¦
      g.json¦{"graph": {"edges": 1}, "nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "edges": [{"source": [0, 0], "target": [0, 1]}]}¦¦2¦(0, 0)-(0, 1)¦
      g.cyjs¦{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "a", "target": "b"}}]}}¦¦2¦a-b¦
      g.txt¦*Network x\\n*Vertices 4\\n*Arcslist\\n1 2 3\\n*Partition p\\n*Vertices 4\\n1\\n1\\n2\\n2¦¦4¦1-2 1-3¦
      g.net¦*Vertices 2\\n1 "a b" 0.1 0.2\\n2 "c"\\n*Matrix\\n0 1.5\\n0 0¦¦2¦a b-c¦
      g.net¦1 2\\n2 3¦¦3¦1-2 2-3¦
      g.txt¦1 7\\n2 8\\n3 9\\n#\\n1 2¦node-ids¦3¦1-2¦--graph-format tgf
      g.txt¦3\\n1 1\\n2\\n2 1\\n1\\n3 0\\n¦¦3¦1-2¦--graph-format gal
      g.gwt¦0 3 wards.shp ID\\n1 2 0.5\\n2 1 0.5¦¦3¦1-2¦isolated
      g.gml¦graph [ node [ id 1 label "K&ouml;ln" ] node [ id 2 label "A&B;" ] edge [ source 1 target 2 ] ]¦¦2¦A&B;-Köln¦
      g.graph¦3 6 100\\n2 2\\n1 1 3\\n2¦¦3¦1-2 2-3¦
      g.graph¦3 2 100\\n1 2\\n1 1 3\\n1 2¦¦3¦1-2 2-3¦
      g.edges¦%%MatrixMarket matrix coordinate real symmetric\\n% 4 4 2\\n2 1 1\\n3 2 1¦¦4¦1-2 2-3¦
      g.mtx¦%%MatrixMarket matrix coordinate pattern symmetric\\n% 9 9 9\\n4 4 1\\n2 1¦¦4¦1-2¦
      g.adjlist¦(0, 0) (0, 1)\\n(0, 1)¦¦2¦(0, 0)-(0, 1)¦
      """)
  void anyOtherIsReadAsItsAuthorMeant(
      String name, String text, String flag, int vertices, String edges, String warning) {
    NamedGraph graph = read(name, text, Objects.toString(flag, ""));
    assertThat(String.join(" ", FormatsTest.edges(graph))).isEqualTo(edges);
    assertThat(graph.graph().vertexCount()).isEqualTo(vertices);
    if (warning == null) {
      assertThat(graph.warnings()).isEmpty();
    } else {
      assertThat(graph.warnings()).anyMatch(said -> said.contains(warning));
    }
  }

  @Test
  void aNameWithASpaceIsFoundFarBelowTheFirstRows() {
    assertThatThrownBy(() -> read("g.txt", "ant bee\nbee cat\n".repeat(1000) + "red ant bee", ""))
        .hasMessageContaining("g.txt:2001:");
  }

  @Test
  void aLongListOfNodesIsNotTakenForEdges() {
    String nodes =
        IntStream.rangeClosed(1, 1500)
            .mapToObj(id -> id + " " + (id + 5000) + "\n")
            .collect(Collectors.joining());
    assertThat(read("g.txt", nodes + "#\n1 2", "").graph().edgeCount()).isEqualTo(1);
    assertThat(read("g.txt", nodes, "").graph().edgeCount()).isEqualTo(1500);
  }

  @Test
  void theLimitOnNestingHoldsForEveryFormat() {
    Map.of(
            "g.dot",
            "graph " + "{".repeat(5000),
            "g.json",
            "{\"a\":" + "[".repeat(5000),
            "g.gexf",
            "<gexf>" + "<a>".repeat(5000))
        .forEach(
            (name, text) ->
                assertThatThrownBy(() -> read(name, text, ""))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining("200"));
    assertThatThrownBy(() -> read("g.net", "*Vertices 2000000000", ""))
        .isInstanceOf(LimitReached.class);
  }

  /** The properties give this JDK the limits that JDK 24 has by default. */
  @Test
  void largeXmlMayHaveAnyNumberOfEscapes() {
    List<String> limits =
        List.of("jdk.xml.totalEntitySizeLimit", "jdk.xml.maxGeneralEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      String text =
          "<graphml><graph><node id='a'><data>"
              + "&amp;".repeat(120_000)
              + "</data></node></graph></graphml>";
      assertThat(read("g.graphml", text, "").graph().vertexCount()).isEqualTo(1);
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Test
  void planarCodeWithoutAnOrderMayHaveEither() {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      for (int n : new int[] {256, 300, 512}) {
        ByteBuffer code =
            ByteBuffer.allocate(16 + 6 * n)
                .order(order)
                .put(">>planar_code<<\0".getBytes(UTF_8))
                .putShort((short) n);
        IntStream.rangeClosed(1, n)
            .flatMap(v -> IntStream.of(v - 1, v + 1, -1))
            .filter(v -> v != 0 && v <= n)
            .forEach(v -> code.putShort((short) Math.max(0, v)));
        assertThat(
                FormatsTest.read(new Bytes("g.pc", Arrays.copyOf(code.array(), code.position())))
                    .graph()
                    .edgeCount())
            .isEqualTo(n - 1);
      }
    }
  }

  @Property(tries = 300, seed = "1")
  void noMessageShowsBinaryBytes(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] noise = new byte[200];
    random.nextBytes(noise);
    for (String ending :
        "col txt graph mtx g6 gml graphml json dot tgf gal gwt parquet dat jsonl".split(" ")) {
      assertThatThrownBy(() -> DamagedFilesTest.load(new Bytes("g." + ending, noise)))
          .isInstanceOf(BadInput.class)
          .message()
          .doesNotContainPattern("[\\p{Cc}\\uFFFD]");
    }
    assertThatThrownBy(
            () ->
                FormatsTest.read(
                    new Bytes("g.txt", "\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))))
        .hasMessageContaining("a NumPy array");
  }
}
