package org.tokenjump.io.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.model.LimitReached;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.ParquetTables;
import org.tokenjump.testing.Understood;

/**
 * No text of a plan becomes a spare colour in silence, and no column that lists colours is lost.
 */
class ColoursInCellsTest {
  private static final Bytes EDGE = Bytes.of("g.csv", "from,to\na,b\n");

  /** The vertices a and b swap two colours, and a has this cell of allowed ones. */
  private static Understood swap(String first, String second, String allowed) {
    Function<String, String> quoted = cell -> '"' + cell.replace("\"", "\"\"") + '"';
    return plan(
        "vertex,start,target,allowed\na,%s,%s,%s\nb,%2$s,%1$s,\n"
            .formatted(quoted.apply(first), quoted.apply(second), quoted.apply(allowed)),
        "");
  }

  private static Understood plan(String text, String flags) {
    return Understood.of(EDGE, Bytes.of("g.plan.csv", text.replace("\\n", "\n")), flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      Mon¦Tue¦['Mon', 'Wed']¦Mon;Tue;Wed¦
      Mon¦Tue¦['Mon' 'Tue' 'Wed am']¦Mon;Tue;Wed am¦
      Mon¦Tue¦{Mon,Wed}¦Mon;Tue;Wed¦
      Mon¦Tue¦c("Mon", "Wed")¦Mon;Tue;Wed¦
      Mon¦Tue¦frozenset({'Wed'})¦Mon;Tue;Wed¦
      Mon¦Tue¦('Wed',)¦Mon;Tue;Wed¦
      Mon¦Tue¦[np.str_('Wed')]¦Mon;Tue;Wed¦
      Mon¦Tue¦[]¦Mon;Tue¦
      Mon¦Tue¦'Mon', 'Wed'¦Mon;Tue;Wed¦
      Mon¦Tue¦Tue?¦Mon;Tue;Tue?¦are taken for two colours
      Mon 9:00¦Mon 09:00¦[]¦Mon 09:00;Mon 9:00¦zeros or signs
      Mon¦pending¦[]¦Mon;pending¦missing value
      Mon¦Tue¦["St John's", "TBD"]¦Mon;St John's;TBD;Tue¦missing value
      Mon¦Tue¦Wed-am mon¦Mon;Tue;Wed-am;mon¦letter case
      Mon¦Tue¦7¦7;Mon;Tue¦g.plan.csv:2: '7' is taken for a colour, though it looks unlike most
      [A]¦[B]¦[A] [C]¦[A];[B];[C]¦
      (0, 1)¦(1, 0)¦(0, 1)¦(0, 1);(1, 0)¦
      +¦-¦+¦+;-¦missing value
      1¦2¦[np.int64(3), np.int64(4)]¦1;2;3;4¦
      1¦2¦[ 1.  3.]¦1;2;3¦
      1¦2¦array([3, 4], dtype=int32)¦1;2;3;4¦
      1¦2¦1,100¦1;100;2¦
      88,1¦88,3¦88,1 88,5¦88,1;88,3;88,5¦
      88.1¦88.3¦88.10¦88.1;88.10;88.3¦final zeros
      88,100¦88100¦88100¦88,100;88100¦zeros or signs
      1.1¦2.2¦1.1000000000000001¦1.1;2.2¦is taken for the colour '1.1'
      9:00¦14:00¦09:00:00 2:00pm¦14:00;9:00¦'09:00:00' is taken for the colour '9:00'
      2027-05-03¦2027-05-04¦2027-05-03T00:00:00¦2027-05-03;2027-05-04¦is taken for the colour
      2027-05-03¦2027-05-04¦03/05/2027¦03/05/2027;2027-05-03;2027-05-04¦looks unlike most
      """)
  void whatIsPlainIsRead(
      String first, String second, String allowed, String colours, String warning) {
    assertThat(swap(first, second, allowed).warns(warning).coloursOf("a")).isEqualTo(colours);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      Mon¦TBD¦Mon¦has no colour at the start, but 'TBD'
      -¦Tue¦Tue¦but '-'
      Mon¦#REF!¦Mon¦spreadsheet error #REF!
      Mon¦Tue¦#N/A¦spreadsheet error #N/A
      Mon¦Tue¦NA¦'NA' is no colour
      Mon¦Tue¦-¦'-' is no colour
      Mon¦Tue¦['Mon', nan]¦'nan' is no colour
      Mon¦Tue¦Mon or Tue¦'or' is no colour
      Mon¦Tue¦Mon & Tue¦'&' is no colour
      Mon¦Tue¦unknown¦'unknown' is no colour
      Mon¦Tue¦Mon-Tue¦several colours or a range
      Mon¦Tue¦Mon/Tue/Wed¦several colours or a range
      9:00¦14:00¦9:00-14:00¦several colours or a range
      88.1¦88.3¦88.1-88.9¦several colours or a range
      88.1¦88.3¦88,1 88,5¦write it as 88.1
      88100¦88300¦88,500¦write it as 88500
      """)
  void whatIsNoColourIsRefused(String first, String second, String allowed, String fault) {
    assertThatThrownBy(() -> swap(first, second, allowed))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      vertex,start,target,rooms\\na,1,2,1 2\\nb,2,1,2 3¦'rooms' is passed over
      vertex,start,target,allowed,banned\\na,1,2,1..4,3 1\\nb,2,1,1..4,¦'banned'
      vertex,start,target,pinned\\na,1,2,yes\\nb,2,1,no¦'pinned'
      vertex,start,target,available\\na,1,2,\\nb,2,1,¦--plan-columns
      ,vertex,start,target,x,y,note\\n0,a,1,2,1,2,old mast\\n1,b,2,1,2,1,¦
      """)
  void aColumnThatCouldHoldARuleIsNamed(String text, String warning) {
    assertThat(plan(text, "").warns(warning).conflicts()).isEqualTo("a-b:1");
  }

  @Test
  void theUsersOwnHeadersAreNamedByAFlagAndShownInAFault() {
    String text = "Slots of May\nExam,Old slot,new,free\na,1,2,3\nb,2,1,1..4\n";
    assertThat(plan(text, "--plan-columns exam,old_slot,new,free").warns(null).coloursOf("a"))
        .isEqualTo("1;2;3");
    assertThatThrownBy(() -> plan(text, ""))
        .hasMessageContainingAll(
            "this one has 'Exam', 'Old slot', 'new', 'free'", "--plan-columns");
    assertThatThrownBy(() -> plan(text, "--plan-columns exam,old_slot,new,spare"))
        .hasMessageContaining("new and spare");
    assertThatThrownBy(() -> PlanColumns.parse("a,b,A")).hasMessageContaining("different names");
    assertThatThrownBy(() -> PlanColumns.parse("a,,b,c")).hasMessageContaining("different names");
  }

  @Test
  void aGapBetweenDatesCountsDays() {
    Bytes graph = Bytes.of("g.csv", "from,to,gap\na,b,2\n");
    String text = "vertex,start,target\na,2027-02-28,2027-02-28\nb,2027-03-02,%s\n";
    assertThat(Understood.of(graph, Bytes.of("p", text.formatted("2027-03-03")), "").coloursOf("b"))
        .isEqualTo("2027-02-28;2027-03-02;2027-03-03");
    assertThatThrownBy(() -> Understood.of(graph, Bytes.of("p", text.formatted("2027-03-01")), ""))
        .hasMessageContaining("at least 2 apart");
  }

  @Test
  void parquetMayHaveListsAndDates() throws IOException {
    Bytes plan =
        ParquetTables.of(
            "required binary vertex (STRING); required int32 start (DATE); required int64 target (TIMESTAMP(MICROS,false));"
                + "optional group allowed (LIST) { repeated group list { optional int32 element (DATE); } }",
            Map.of(),
            4,
            (row, i) -> {
              row.append("vertex", "abcd".substring(i, i + 1))
                  .append("start", i)
                  .append("target", i * 86_400_000_000L);
              if (i != 2) {
                Group list = row.addGroup("allowed");
                IntStream.range(0, new int[] {2, 0, 0, 1}[i])
                    .forEach(day -> list.addGroup("list").append("element", 10 + day));
              }
            });
    Understood read = Understood.of(EDGE, plan, "");
    assertThat(read.coloursOf("a")).isEqualTo("1970-01-01;1970-01-11;1970-01-12");
    assertThat(read.coloursOf("b")).isEqualTo("1970-01-02");
    assertThat(read.coloursOf("c").split(";")).hasSize(6);
    assertThat(read.coloursOf("d")).isEqualTo("1970-01-04;1970-01-11");
  }

  @Test
  @Timeout(20)
  void hugeRangesAreRefusedBeforeTheyAreWrittenOut() {
    String rows =
        IntStream.range(0, 2000)
            .mapToObj(i -> "v%d,1,1,%d..%d\n".formatted(i, i, i + 900_000))
            .collect(Collectors.joining());
    assertThatThrownBy(() -> plan("vertex,start,target,allowed\na,1,1,\nb,2,2,\n" + rows, ""))
        .isInstanceOf(LimitReached.class);
  }

  @Test
  @Timeout(20)
  void manyUnknownColoursOfATableAreNotEachComparedWithAll() {
    String names =
        IntStream.range(0, 50_000).mapToObj(i -> "own" + i).collect(Collectors.joining(" "));
    String pairs =
        IntStream.range(0, 50_000)
            .mapToObj(i -> "a,other" + i + ",b,own1\n")
            .collect(Collectors.joining());
    assertThat(
            Understood.of(
                    Bytes.of("g.csv", "from,from_colour,to,to_colour\n" + pairs),
                    Bytes.of(
                        "p",
                        "vertex,start,target,allowed\na,own1,own1,"
                            + names
                            + "\nb,own2,own2,own1\n"),
                    "")
                .conflicts())
        .isEmpty();
  }
}
