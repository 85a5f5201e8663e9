package org.tokenjump.io.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Containers;
import org.tokenjump.testing.Understood;

/** Each file holds the path a, b, c, d, or the path 1, 2, 3, 4, in a form that was once misread. */
class ShapesOfGraphsTest {
  private static NamedInstance read(Bytes file, String start) {
    NamedGraph graph = new GraphSource(file.name(), List.of(file), Reading.AUTO).read();
    return Tokens.read(Bytes.of("g.dat", "s " + start + "\nt " + start + "\n"))
        .on(graph, Rule.DEFAULT, NamedInstance.Expected.NOTHING);
  }

  private static void assertPath(Bytes file, String names, String warning) {
    List<String> path = List.of(names.split(","));
    NamedInstance named = read(file, Text.word(path.get(0)));
    assertThat(named.instance().graph().vertexCount()).isEqualTo(4);
    assertThat(named.instance().graph().edgeCount()).isEqualTo(3);
    for (int i = 1; i < 4; i++) {
      assertThat(
              named
                  .instance()
                  .graph()
                  .adjacent(named.ids().indexOf(path.get(i - 1)), named.ids().indexOf(path.get(i))))
          .isTrue();
    }
    new Understood(named).warns(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      g.adjlist¦a a;b b\\nb b;c\\nc;d\\nd¦a a,b b,c,d¦
      g.csv¦sep=,\\na,b\\nb,c\\nc,d¦a,b,c,d¦
      g.csv¦id,kind,bus0,bus1\\n7,x,1,2a\\n8,x,2a,3\\n9,y,3,4¦1,2a,3,4¦columns 3 and 4
      g.csv¦from,to\\n1,2\\n2,3\\n3,4_lv¦1,2,3,4_lv¦looks unlike most
      g.csv¦from,to\\na,b\\nb,c\\nc,?¦a,b,c,?¦missing value
      g.txt¦1.000 2.000 0.250\\n2.000 3.000 0.500\\n3.000 4.000 0.750¦1,2,3,4¦
      g.txt¦4\\n0 2 0 0\\n2 0 5 0\\n0 5 0 2\\n0 0 2 0¦1,2,3,4¦adjacency-matrix
      g.txt¦4\\n11 0 1 0 0\\n12 1 0 1 0\\n13 0 1 0 1\\n14 0 0 1 0¦11,12,13,14¦adjacency-matrix
      g.csv¦,a,b,c,d\\na,,x,,\\nb,,,x,\\nc,,,,x\\nd,,,,¦a,b,c,d¦adjacency-matrix
      g.csv¦name,a,b,c,d\\na,-,yes,no,no\\nb,yes,-,yes,no\\nc,no,yes,-,yes\\nd,no,no,yes,-¦a,b,c,d¦adjacency-matrix
      g.tsv¦~a~b~c~d\\na~~3\\nb~3~~3\\nc~~3~~3\\nd~~~3¦a,b,c,d¦adjacency-matrix
      g.csv¦FALSE,TRUE,FALSE,FALSE\\nTRUE,FALSE,TRUE,FALSE\\nFALSE,TRUE,FALSE,TRUE\\nFALSE,FALSE,TRUE,FALSE¦1,2,3,4¦adjacency-matrix
      g.gal¦0 4 2020 7\\n1 1\\n2\\n2 2\\n1 3\\n3 2\\n2 4\\n4 1\\n3¦1,2,3,4¦
      g.csv¦trafo,bus0,bus1\\n1,1,2\\n2,2,3\\n3,3,4_lv¦1,2,3,4_lv¦columns 2 and 3
      g.txt¦4 4\\n0 7 0 0\\n0 0 7 0\\n0 0 0 7\\n0 0 0 0¦1,2,3,4¦adjacency-matrix
      g.csv¦id,5,6,7,9\\n5,,Y,,\\n6,Y,,Y,\\n7,,Y,,Y\\n9,,,Y,¦5,6,7,9¦adjacency-matrix
      g.csv¦T,0,1,0,0\\nN,1,0,1,0\\nx,0,1,0,1\\ny,0,0,1,0¦T,N,x,y¦adjacency-matrix
      g.csv¦from,to\\n1,2 HV\\n2 HV,3\\n3,4\\n4,3\\n3,4¦1,2 HV,3,4¦looks unlike most
      g.gwt¦1 4 lots 7\\n1 2 1\\n2 3 1\\n3 4 1¦1,2,3,4¦
      g.net¦The lake\\n*Vertices 4\\n*Edges\\n1 2\\n2 3\\n3 4¦1,2,3,4¦taken for a title
      g.dot¦graph { subgraph p { subgraph s { a } } c -- subgraph s { b d }; a -- b }¦a,b,c,d¦
      g.json¦{"nodes":["d","c","b","a"],"links":[[3,2],[2,1],[1,0]]}¦a,b,c,d¦
      g.gexf¦<gexf><graph><nodes><node id="a"><parents><parent for="g"/></parents></node><node id="b"/><node id="c"/><node id="d"/><node id="g"/></nodes><edges><edge source="a" target="b"/><edge source="b" target="c"/><edge source="c" target="d"/></edges></graph></gexf>¦a,b,c,d¦
      g.graphml¦<graphml><key id="k" for="node" attr.name="Label"/><graph><node id="1"><data key="k">a</data></node><node id="2"><data key="k">b</data></node><node id="3"><data key="k">c</data></node><node id="4"><data key="k">d</data></node><edge source="1" target="2"/><edge source="2" target="3"/><edge source="3" target="4"/></graph></graphml>¦a,b,c,d¦
      g.graphml¦<graphml><key id="k" for="node" attr.name="name"/><graph><node id="1"><data key="k">2</data></node><node id="2"><data key="k">1</data></node><node id="3"><data key="k">3</data></node><node id="4"><data key="k">4</data></node><edge source="1" target="2"/><edge source="2" target="3"/><edge source="3" target="4"/></graph></graphml>¦1,2,3,4¦node-labels
      """)
  void thePathIsFound(String name, String text, String names, String warning) {
    assertPath(Bytes.of(name, text.replace("\\n", "\n").replace('~', '\t')), names, warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      g.csv¦site,near\\na,"{'b', 'c'}"\\nb,"{'a', 'c'}"\\nc,"{'a', 'b'}"¦a¦lists of neighbours
      g.csv¦site,near\\na,['b']\\nb,['a']\\nc,['a']¦a¦lists of neighbours
      g.json¦{"type":"FeatureCollection","features":[]}¦a¦GeoJSON
      g.json¦{"links":[[0,1]],"nodes":["a","b"]}¦a¦position
      g.txt¦1.000 2.000\\n2.000 12.500¦1¦must be a 64-bit integer
      g.gml¦graph [ node [ id 1 label "2" ] node [ id 2 label "3" ] node [ id 3 label "1" ] edge [ source 1 target 2 ] ]¦2 3¦node-ids
      """)
  void whatCannotBeReadIsRefusedWithItsCause(String name, String text, String start, String fault) {
    assertThatThrownBy(() -> read(Bytes.of(name, text.replace("\\n", "\n")), start))
        .hasMessageContaining(fault);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,b,c,d/b,a,c,d/c,a,b,d/d,a,b,c", "T,F,N,Y/F,T,N,Y/N,T,F,Y/Y,T,F,N"})
  void listsOfAllOtherVerticesAreNoMatrix(String rows) {
    NamedInstance named = read(Bytes.of("g.csv", rows.replace('/', '\n')), rows.substring(0, 1));
    assertThat(named.instance().graph().edgeCount()).isEqualTo(6);
  }

  @Test
  void aGraphInAnArchiveMayBeCalledLikeNotes() throws IOException {
    for (String name :
        List.of("citations.txt", "citation.csv", "license_plates.edges", "notices.tsv")) {
      Bytes graph = Bytes.of(name, "1 2\n2 3\n3 4\n");
      assertPath(
          Containers.zip(
              "g.zip", Bytes.of("LICENSE.txt", "MIT"), Bytes.of("CITATION.cff", "a: b"), graph),
          "1,2,3,4",
          null);
    }
  }
}
