package org.tokenjump.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tokenjump.io.OtherFormatsTest.read;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Bytes;

/** Tokens and instances as scripts write them. */
class NamingTokensTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      s [1, 3]¦1|3
      s {2}¦2
      s []¦``
      s (1,)¦1
      s ['New York', "it's", np.int64(7)]¦New York|it's|7
      s [(0, 0), (1, 1)]¦(0, 0)|(1, 1)
      s [a] [b]¦[a]|[b]
      """)
  void tokensMayBeAListAsPythonPrintsIt(String line, String labels) {
    assertThat(String.join("|", Tokens.read(Bytes.of("g.dat", line + "\nt")).start().labels()))
        .isEqualTo(labels);
  }

  @Test
  void aLongPrintedListAndANameInBracketsAreRead() {
    List<String> ids = IntStream.range(0, 30_000).mapToObj(Integer::toString).toList();
    assertThat(Tokens.read(Bytes.of("g.dat", "s " + ids + "\nt")).start().labels()).isEqualTo(ids);
    assertThat(place("from,to\n[1],b", "s [1]\nt b").instance().misplaced()).isEqualTo(1);
  }

  @Test
  void aTokenThatIsNotInTheGraphGetsTheNearestName() {
    String graph = "from,to\nBridge,Old Mill";
    assertThatThrownBy(() -> place(graph, "s bridge\nt Bridge"))
        .hasMessageContaining("did you mean 'Bridge', which differs in letter case?");
    assertThatThrownBy(() -> place(graph, "s Brigde\nt Bridge"))
        .hasMessageContaining("did you mean 'Bridge'?");
    assertThatThrownBy(() -> place(graph, "s Old Mill\nt Bridge"))
        .hasMessageContaining("did you mean '\"Old Mill\"'?");
    assertThatThrownBy(() -> place(graph, "s Quay\nt Bridge"))
        .hasMessageNotContaining("did you mean");
  }

  private static NamedInstance place(String graph, String tokens) {
    return Tokens.read(Bytes.of("g.dat", tokens))
        .on(read("g.csv", graph, ""), Rule.JUMP, NamedInstance.Expected.NOTHING);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      'edges':[[1,'b']],'start':[1],'target':['b']¦2¦0
      'nodes':[0,1,2],'edges':[[0,1]],'start':[0],'target':[2]¦3¦0
      'nodes':[{'id':'a'},{'id':'b'},{'id':'c'}],'edges':[['a','b']],'start':['a'],'target':['c']¦3¦0
      'nodes':['a','b'],'edges':[[0,1]],'start':[0],'target':[1]¦2¦0
      'nodes':['a','b','c'],'edges':[[0,1]],'start':[0],'target':[1]¦2¦1
      'nodes':['a'],'vertices':3,'edges':[[1,2]],'start':[1],'target':[3]¦3¦0
      """)
  void jsonLinesMayHaveNamesAndAListOfNodes(String fields, int vertices, int warnings) {
    try (LineReader line =
        LineReader.open(Bytes.of("i.jsonl", "{" + fields.replace('\'', '"') + "}"))) {
      assertThat(line.next()).isTrue();
      NamedInstance named = JsonInstance.parse(line, Rule.JUMP);
      assertThat(named.instance().graph().vertexCount()).isEqualTo(vertices);
      assertThat(named.warnings()).hasSize(warnings);
    }
  }
}
