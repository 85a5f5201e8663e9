package org.tokenjump.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Written;

/** A file is read rightly, or the doubt is named with the flag that settles it. */
class DoubtsTest {
  private static NamedGraph read(String name, String text, String flag) {
    return new GraphSource(
            name,
            List.of(FormatsTest.file(name, text == null ? "" : text)),
            Written.reading(flag == null ? "" : flag))
        .read();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "g.csv|1,2\\n2,3\\n3,1||1-2 1-3 2-3|",
        "g.csv|0,1\\n1,2\\n2,0||0-1 0-2 1-2|",
        "g.csv|city_a,city_b\\n1,2\\n2,3||1-2 2-3|",
        "g.txt|ant bee\\nbee cat||ant-bee bee-cat|",
        "g.txt|u v\\nv w||u-v v-w|",
        "g.txt|v1 v2\\nv2 v3||v1-v2 v2-v3|",
        "g.txt|p q\\nq r||p-q q-r|",
        "g.csv|New York,Boston\\nBoston,Salem||Boston-New York Boston-Salem|",
        "g.txt|ant bee 0,5\\nbee cat 1,5||ant-bee bee-cat|",
        "g.csv|Source,Target,Type\\nant,bee,Undirected||ant-bee|",
        "g.csv|id,parent,weight\\n1,2,5\\n2,3,7||1-2 2-3|",
        "g.csv|from,to\\n1,1e+05\\n1.2e+07,1.0E7||1-100000 10000000-12000000|",
        "g.txt|1.000000000000000000e+00 2.000000000000000000e+00||1-2|",
        "g.csv|u,v,key\\n1,2,0\\n2,3,0||1-2 2-3|",
        "g.txt|1 2 1\\n1 3 1\\n2 3 1||1-2 1-3 2-3|",
        "g.txt|007 7\\n7 x|names|007-7 7-x|two vertices",
        "g.txt|1 2 5\\n2 3 7||1-2 2-3|--columns",
        "g.txt|1 2 5\\n2 3 7|:1,2|1-2 2-3|",
        "g.txt|900 1 2\\n900 2 3\\n920 3 1|:2,3|1-2 1-3 2-3|",
        "g.txt|900 1 2\\n900 2 3\\n920 3 1||1-900 2-900 3-920|--columns",
        "g.csv|road,A,B,km\\n11,1,2,0.5\\n12,2,3,1.5||1-2 2-3|--columns",
        "g.csv|user,friend,start,end\\n1,2,1990,1995\\n1,3,1991,1999||1-2 1-3|--columns",
        "g.csv|u,v,from,to\\n1,2,8,9||1-2|--columns",
        "g.csv|u,v,from,to\\n1,2,8,9|:from,to|8-9|",
        "g.csv|one,other\\nant,bee\\nbee,cat||ant-bee bee-cat|--columns one,other",
        "g.csv|one,other\\nant,bee\\nbee,cat|:one,other|ant-bee bee-cat|",
        "g.csv|Friends,,\\nsource,target,km\\nant,bee,1||ant-bee|a title",
        "g.csv|Who,Whom\\nsource,target\\nant,bee||ant-bee|a title",
        "g.csv|one,other\\nant,bee|names|ant-bee one-other|",
        "g.csv|source,target\\nant,bee\\n#tag,bee||ant-bee|in quotes",
        "g.csv|0,1\\n1,2\\n2,3||0-1 1-2 2-3|--columns 0,1",
        "g.txt|3 2\\n1 2\\n2 3|edges|1-2 2-3|",
        "g.txt|3\\n1 2||1-2|counted-edges",
        "g.txt|0 1 0\\n1 0 1\\n0 1 0||1-2 2-3|adjacency-matrix",
        "g.csv|,a,b,c\\na,0,1,0\\nb,1,0,1\\nc,0,1,0||a-b b-c|adjacency-matrix",
        "g.txt|1 2 3\\n2 3\\n3||1-2 1-3 2-3|adjacency-list",
        "g.txt|4 3\\n2\\n1 3\\n2 4\\n3||1-2 2-3 3-4|metis",
        "g.txt|# Nodes: 4 Edges: 1\\n1 2||1-2|taken for isolated",
        "g.txt|# Nodes: 4 Edges: 1\\n10 20||10-20|a NO may be wrong",
        "g.tsv|% sym unweighted\\nant bee\\nbee cat||ant-bee bee-cat|",
        "g.tsv|% bip unweighted\\n1 1\\n2 1||1-3 2-3|V + 2",
        "g.tsv|% bip unweighted\\n1 2\\n2 3|edges|1-2 2-3|",
        "g.mtx|%%MatrixMarket matrix coordinate pattern general\\n2 3 1\\n2 3||2-5|V + 2",
        "g.graphml|<graphml><graph><node id='a'><graph><node id='b'/></graph></node><edge source='a' target='b'/></graph></graphml>||a-b|has edges"
      })
  void aTableIsReadAsItsAuthorMeantOrWithAWarning(
      String name, String text, String flag, String edges, String warning) {
    NamedGraph graph = read(name, text, flag);
    assertThat(String.join(" ", FormatsTest.edges(graph))).isEqualTo(edges);
    if (warning == null) {
      assertThat(graph.warnings()).isEmpty();
    } else {
      assertThat(graph.warnings()).anyMatch(said -> said.contains(warning));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "g.csv||g.csv:1: the graph is empty",
        "g.csv|source,target|g.csv:1: the graph is empty",
        "g.txt|1 2\\n2 3\\n3|is the file cut short",
        "g.txt|1 2\\n2 3\\n3 x|--graph-format names",
        "g.csv|1,2\\n2,1.23457E+11|must be a 64-bit integer",
        "g.csv|1,2\\n2,1.23457e+06|must be a 64-bit integer",
        "g.csv|u,v,note\\n1,2,\"open\\n2,3,x|g.csv:2: a quote opens here",
        "g.csv|name,u,v\\nx,1,2\\nHigh St, 5,2,3|g.csv:3: the row has more cells",
        "g.edges|(1,2)\\n(2,3|g.edges:2: expected an edge in brackets",
        "g.xml|<?xml version='1.0'?><gxl><graph/></gxl>|none of the formats",
        "g.txt|p cnf 2 1\\n1 2 0|no graph",
        "g.gr|p td 4 4\\n1 2\\n2 3|cut short",
        "g.graph|3 2\\n2\\n1 3|cut short",
        "g.graph|1 2\\n2 3\\n3 4|--graph-format",
        "g.mtx|%%MatrixMarket matrix coordinate pattern general\\n3 3 2\\n1 2|cut short",
        "g.mtx|%%MatrixMarket matrix array real general\\n1 1\\n1|only the coordinate form",
        "g.gml|graph [ node [ id 1 ]|cut short",
        "g.gml|graph [ edge [ source 1 target 2 ] ]|no declared node",
        "g.txt|1: 2\\n2: 1\\n\\n1: 3|a second list",
        "g.parquet|PAR1!|not valid Parquet",
        "g.edges.snappy|1 2\\n2 3\\n3 4|not packed as its ending says"
      })
  void whatCannotBeReadIsRefusedWithItsCause(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text, null))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void declaredVerticesAreNeverLost() {
    assertThat(read("g.txt", "# Nodes: 5 Edges: 1\n0 1", null).graph().vertexCount()).isEqualTo(5);
    assertThat(read("g.graph", "5 1\n\n3\n2", null).graph().vertexCount()).isEqualTo(5);
    assertThat(read("g.s6", ":~??~", null).graph().vertexCount()).isEqualTo(63);
  }

  @Test
  void namesInAnOldCodePageStayApart() throws IOException {
    assertThat(
            FormatsTest.edges(
                FormatsTest.read(new Bytes("g.csv", "from,to\nBär,Bör".getBytes("windows-1252")))))
        .containsExactly("Bär-Bör");
  }

  @Test
  void tokensSettleWhetherGmlGoesByIdsOrLabels() {
    String gml =
        "graph [ node [ id 0 label \"1\" ] node [ id 1 label \"2\" ] node [ id 2 label \"x\" ] ]";
    BiFunction<String, String, String> place =
        (tokens, flag) -> {
          NamedInstance named =
              Tokens.read(FormatsTest.file("g.dat", tokens))
                  .on(read("g.gml", gml, flag), Rule.JUMP, NamedInstance.Expected.NOTHING);
          return named.instance().start()[0] + " " + named.warnings().size();
        };
    assertThat(place.apply("s 1\nt x", "")).isEqualTo("0 0");
    assertThat(place.apply("s 1\nt 0", "")).isEqualTo("1 0");
    assertThat(place.apply("s 1\nt 2", "")).isEqualTo("0 1");
    assertThat(place.apply("s 1\nt 2", "gml-ids")).isEqualTo("1 0");
    assertThat(place.apply("s 1\nt 2", "gml-labels")).isEqualTo("0 0");
  }

  @Test
  void aParquetFileIsNotBelievedAboutItsSizes() throws IOException {
    Bytes sound = Written.parquet(Cases.graph(4, 0, 1, 1, 2), "int64");
    byte[] content = sound.content();
    // Each page header begins with its type and then its two sizes, as integers of variable length.
    for (int at = 4; at < 120; at++) {
      byte[] damaged = content.clone();
      System.arraycopy(new byte[] {-2, -1, -1, -1, 15, 0x15}, 0, damaged, at, 6);
      Throwable thrown = catchThrowable(() -> FormatsTest.read(new Bytes(sound.name(), damaged)));
      assertThat(thrown == null || thrown instanceof BadInput).as("%s", thrown).isTrue();
    }
  }
}
