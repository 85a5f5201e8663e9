package org.tokenjump.io.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.io.BadInput;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Understood;

/** No gap, peer or column of a graph file is dropped in silence. */
class ConflictsInFilesTest {
  private static final Bytes PLAN =
      Bytes.of(
          "g.plan.csv", "vertex,start,target,allowed\n1,10,10,1..2\n2,20,20,1..2\n3,30,30,1..2\n");

  private static Understood read(String name, String text, String flags) {
    return Understood.of(Bytes.of(name, text.replace("\\n", "\n")), PLAN, flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      g.col¦p band 3 2\\ne 1 2 4\\ne 2 3¦¦
      g.col¦p band 3 3\\ne 1 1 9\\ne 1 2 4\\ne 2 3 1\\nn 1 2¦¦several colours
      g.col¦p edge 3 2\\ne 1 2 4\\ne 2 3 1¦--columns 1,2,3¦
      g.mtx¦%%MatrixMarket matrix coordinate integer symmetric\\n3 3 2\\n2 1 4\\n3 2 1¦--columns 1,2,3¦
      g.txt¦3\\n1 2 > 3\\n2 3 >= 1¦¦counted-edges
      g.txt¦1 2 C > 3\\n2 3 C > 0¦¦
      g.txt¦3 2\\n1 2 C > 3\\n2 3 C > 0¦¦counted-edges
      g.csv¦from,to,gap\\nid,id,kHz\\n1,2,4\\n2,3,1¦¦taken for a title
      g.edgelist¦1 2 {'gap': 4}\\n2 3 {}¦¦
      g.edgelist¦1 2 {'km': 0.5, 'gap': 4}\\n2 3 {'gap': 1}¦¦'km' is passed over
      g.csv¦0,4,0\\n4,0,1\\n0,1,0¦--graph-format matrix --columns 1,2,3¦
      g.csv¦,3,1,2\\n3,0,0,1\\n1,0,0,4\\n2,1,4,0¦--graph-format matrix --columns 1,2,3¦
      g.graph¦3 2 1\\n2 4\\n1 4 3 1\\n2 1¦--columns 1,2,3¦
      g.net¦*Vertices 3\\n*Edges\\n1 2 4\\n2 3 1¦--columns 1,2,3¦
      g.gwt¦3\\n1 2 4\\n2 3 1¦--columns 1,2,3¦
      g.tgf¦1\\n2\\n3\\n#\\n1 2 4\\n2 3¦--columns 1,2,3¦
      g.gml¦graph [ node [ id 3 ] node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 Gap 4 ] edge [ source 3 target 2 ] ]¦¦
      g.gml¦graph [ node [ id 0 label "3" ] node [ id 1 label "1" ] node [ id 2 label "2" ] edge [ source 1 target 2 sep 4.0 ] edge [ source 0 target 2 ] ]¦--columns u,v,sep¦
      g.dot¦graph { 1 -- 2 [gap=4]; 2 -- 3 }¦¦
      g.dot¦graph { { edge [gap=4]; 1 -- 2 } 2 -- 3; 1 -- 2 [gap=2] }¦¦
      g.dot¦graph { edge [gap=4]; 1 -- 2; 3 -- { 2 } [gap="1"] }¦¦
      g.json¦{"nodes":[{"id":3},{"id":2},{"id":1}],"links":[{"source":1,"target":2,"gap":4},{"source":2,"target":3,"gap":null}]}¦¦
      g.json¦{"elements":{"edges":[{"data":{"source":"1","target":"2","gap":4}},{"data":{"source":"2","target":"3"}}]}}¦¦
      g.json¦{"edges":[{"source":1,"target":2,"attributes":{"gap":4}},[2,3,{"gap":1}]]}¦¦
      g.graphml¦<graphml><key id="d" for="edge" attr.name="gap"><default>4</default></key><graph><node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2"/><edge source="2" target="3"><data key="d">1</data></edge></graph></graphml>¦¦
      g.gexf¦<gexf><graph><attributes class="edge"><attribute id="0" title="gap"/></attributes><attributes class="node"><attribute id="0" title="size"/></attributes><nodes><node id="1"/><node id="2"/><node id="3"/></nodes><edges><edge source="1" target="2"><attvalues><attvalue for="0" value="4"/></attvalues></edge><edge source="2" target="3"/></edges></graph></gexf>¦¦
      g.csv¦sep=;\\n1;2;4\\n2;3;1¦--columns 1,2,3¦
      """)
  void gapsAreReadWhereverAFormatHasThem(String name, String text, String flags, String warning) {
    assertThat(read(name, text, flags).warns(warning).conflicts()).isEqualTo("1-2:4 2-3:1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      g.csv¦from,to,shared_students\\n1,2,5\\n2,3,7¦¦'shared_students' is passed over
      g.csv¦from,to,both\\n1,2,5\\n2,3,0¦--columns from,to¦even where that says 0
      g.csv¦from,to,separation\\n1,2,5\\n2,3,7¦--columns from,to¦'separation'
      g.csv¦from,to,km\\n1,2,5\\n2,3,7¦--columns from,to¦
      g.csv¦id,from,to\\n7,1,2\\n8,2,3¦¦
      g.txt¦1 2 5\\n2 3 7¦¦the column '3'
      g.txt¦1 2 a remark\\n2 3¦--columns 1,2 --graph-format edges¦
      g.col¦p edge 3 2\\ne 1 2 4\\ne 2 3 1¦¦--graph-format dimacs --columns 1,2,3
      g.csv¦0,4,0\\n4,0,1\\n0,1,0¦--graph-format matrix¦--columns 1,2,3
      g.csv¦0,1,0\\n1,0,1\\n0,1,0¦--graph-format matrix¦
      g.dot¦graph { 1 -- 2 -- 3 [weight=4, color=red] }¦¦the attribute 'weight' is passed over
      g.txt¦0001 0002\\n0002 0003 0002\\n0003¦--graph-format cliques¦
      g.csv¦exam1,exam2\\n1,2\\n3\\n3,2¦--graph-format cliques¦taken for a header
      """)
  void whatIsPassedOverAndCouldMatterIsNamed(
      String name, String text, String flags, String warning) {
    assertThat(read(name, text, flags).warns(warning).conflicts()).isEqualTo("1-2:1 2-3:1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      g.csv¦CO,1,1,1,2\\nCO,2,2,1,2,3¦--columns 4,2,5,3¦g.csv:2: 'CO,2,2,1,2,3' has 6 cells where others have 5
      g.txt¦1 2 3\\n2 3¦--columns 1,2¦g.txt:2: '2 3' has 2 cells
      g.csv¦from,to\\n1,2\\n2,3,1¦--columns from,to¦g.csv:3:
      g.csv¦a,b\\n1,2¦--columns from,to¦of the header 'a', 'b'
      g.txt¦1 2 = 238\\n2 3 > 1¦¦g.txt:1: a gap is the least distance
      g.col¦p band 3 1\\ne 1 2 0.5¦¦g.col:2: the gap must be a whole number
      g.dot¦graph { 1 -- 2 [km=3] }¦--columns u,v,sep¦the edges have 'km'
      g.txt¦1 2 3¦¦--graph-format cliques
      g.txt¦1 2\\n1 3 2\\n2 3¦¦--graph-format cliques
      g.csv¦from,to\\n1,2\\n#REF!,3¦¦g.csv:3: a cell holds the spreadsheet error #REF!
      g.csv¦from,to,gap\\n1,2,#DIV/0!¦¦#DIV/0!
      g.csv¦CO,1,1,1,2\\nCO,1,1,2,x¦--graph-format fcc¦g.csv:2: expected a kind
      g.csv¦CO,1,1,1,2¦--rule jump¦give --rule recolour
      g.csv¦CO,NaN,1,1,2\\nCO,1,1,1,3\\nCO,2,2,1,3¦¦g.csv:1: expected a kind
      g.csv¦CO,1,1,1,2\\nCO,1,,1,2,3\\nCO,2,2,1,3¦¦g.csv:2: expected a kind
      g.csv¦from,to,gap\\nNaN,2,4\\n2,3,1\\n1,3,1¦¦g.csv:2: the edge's first vertex
      """)
  void whatWouldBeLostIsRefused(String name, String text, String flags, String fault) {
    assertThatThrownBy(() -> read(name, text, flags))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(fault);
  }

  @Test
  void eachPeerOfTheFccIsExcludedOnTheSecondChannel() {
    assertThat(
            read("g.csv", "kind,channel\nCO,1,1,1,2,3\nADJ+1\t1\t2\t3.0\t2,,\n", "")
                .warns(null)
                .conflicts())
        .isEqualTo("1=1/2=1 1=1/3=1 2=2/3=1");
  }

  @Test
  void aFirstRowThatLooksLikeNamesOfEndsKeepsItsExclusion() {
    assertThat(read("g.csv", "CO,1,1,1,2\nCO,2,2,1,2\n", "--columns 4,2,5,3").conflicts())
        .isEqualTo("1=1/2=1 1=2/2=2");
  }

  /** Quotes keep a row off the path that reads plain numbers from bytes. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void plainRowsOfExclusionsMeanWhatQuotedOnesDo(long seed) {
    Random random = new Random(seed);
    long step = seed % 2 == 0 ? 7 : 1_000_003;
    StringBuilder plan = new StringBuilder("vertex,start,target,allowed\n");
    StringBuilder rows = new StringBuilder("from_colour,from,to,to_colour\n");
    Set<String> expected = new TreeSet<>();
    for (int vertex = 0; vertex < 9; vertex++) {
      plan.append(vertex * step).append(",9,9,0..3 2000\n");
    }
    for (int row = 0; row < 400; row++) {
      long[] ends = {random.nextInt(9) * step, random.nextInt(9) * step};
      int[] colours = {random.nextInt(5), row % 50 == 0 ? 2000 : random.nextInt(4)};
      rows.append("%d,%d,%d,%d\n".formatted(colours[0], ends[0], ends[1], colours[1]));
      if (ends[0] != ends[1] && colours[0] < 4) {
        expected.add(
            String.join(
                "/",
                new TreeSet<>(List.of(ends[0] + "=" + colours[0], ends[1] + "=" + colours[1]))));
      }
    }
    Bytes ends = Bytes.of("g.plan.csv", plan.toString());
    Understood plain = Understood.of(Bytes.of("g.csv", rows.toString()), ends, "");
    Understood quoted =
        Understood.of(
            Bytes.of("g.csv", rows.toString().replaceFirst(",2000\n", ",\"2000\"\n")), ends, "");
    assertThat(plain.conflicts())
        .isEqualTo(String.join(" ", expected))
        .isEqualTo(quoted.conflicts());
    assertThat(plain.named().digest()).isEqualTo(quoted.named().digest());
  }
}
