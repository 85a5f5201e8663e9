package org.tokenjump.io.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.Containers;
import org.tokenjump.testing.Understood;

/** A sheet holds what its user sees, whatever the workbook stores for that. */
class WorkbookTest {
  private static final String STYLES =
      "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]d\\-mmm;@'/><numFmt numFmtId='165' formatCode='0.0 \"days\"'/></numFmts>"
          + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='20'/>"
          + "<xf numFmtId='22'/><xf numFmtId='165'/><xf numFmtId='46'/></cellXfs></styleSheet>";

  /** The first sheet is visible, and the others are hidden. */
  private static Bytes book(String settings, String... sheets) throws IOException {
    List<Bytes> parts = new ArrayList<>();
    StringBuilder listed = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    for (int i = 0; i < sheets.length; i++) {
      listed.append(
          "<x:sheet name='S%d' state='%s' q:id='r%1$d'/>"
              .formatted(i, i == 0 ? "visible" : "hidden"));
      relations.append("<Relationship Id='r%d' Target='/xl/s%1$d.xml'/>".formatted(i));
      parts.add(Bytes.of("xl/s" + i + ".xml", "<worksheet>" + sheets[i] + "</worksheet>"));
    }
    parts.add(Bytes.of("xl/styles.xml", STYLES));
    parts.add(
        Bytes.of(
            "xl/sharedStrings.xml",
            "<sst><si><r><t>Old</t></r><r><t>_x0020_Mill</t></r><rPh><t>no</t></rPh></si></sst>"));
    parts.add(
        Bytes.of("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>"));
    parts.add(
        Bytes.of(
            "xl/workbook.xml",
            "<x:workbook><x:sheets>" + listed + "</x:sheets>" + settings + "</x:workbook>"));
    return Containers.zip("g.xlsx", parts.toArray(Bytes[]::new));
  }

  /** Rows are parted by slashes and cells by commas. */
  private static String sheet(String rows, String... merged) {
    return Stream.of(rows.split("/"))
            .map(
                row ->
                    Stream.of(row.split(","))
                        .map(cell -> "<c t='str'><v>" + cell + "</v></c>")
                        .collect(Collectors.joining("", "<row>", "</row>")))
            .collect(Collectors.joining("", "<sheetData>", "</sheetData>"))
        + Stream.of(merged)
            .map(range -> "<mergeCell ref='" + range + "'/>")
            .collect(Collectors.joining("", "<mergeCells>", "</mergeCells>"));
  }

  private static String csvOf(Bytes book) throws IOException {
    return new String(
            Workbook.tables(book, Archive.ZIP.members(book)).get(0).csv().open(0).readAllBytes(),
            UTF_8)
        .strip();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      <c><v>1.1000000000000001</v></c>¦¦1.1
      <c><v>2.9999999999999996</v></c>¦¦3
      <c><v>1234567890123456800</v></c>¦¦12345678901234568.0E+2
      <c t='s'><v>0</v></c>¦¦Old Mill
      <c t='b'><v>1</v></c>¦¦true
      <c s='1'><v>46510</v></c>¦¦2027-05-03
      <c s='1'><v>45048</v></c>¦<workbookPr date1904='1'/>¦2027-05-03
      <c s='2'><v>0.58333333333333337</v></c>¦¦14:00
      <c s='3'><v>46510.375</v></c>¦¦2027-05-03 09:00
      <c s='4'><v>2.5</v></c>¦¦2.5
      <c s='5'><v>2.5</v></c>¦¦60:00
      <c t='d'><v>2027-05-03T00:00:00.000</v></c>¦¦2027-05-03
      <c t='e'><f>X</f><v>#REF!</v></c>¦¦"#REF!"
      <c><f>1+1</f><v>2</v></c>¦<calcPr fullCalcOnLoad='1'/>¦2
      <c><f>1-1</f><v>0</v></c>¦¦0
      <c><f>1+1</f><v>0</v></c>¦<calcPr fullCalcOnLoad='1'/>¦"#FORMULA!"
      <c><f>1+1</f><v/></c>¦¦"#FORMULA!"
      <c t='str'><f>""</f><v/></c><c r='C1'><v>1</v></c>¦¦,,1
      """)
  void aCellIsWhatItShows(String cell, String settings, String text) throws IOException {
    assertThat(
            csvOf(
                book(
                    Objects.toString(settings, ""),
                    "<sheetData><row>" + cell + "</row></sheetData>")))
        .isEqualTo(text);
  }

  @Test
  void aMergedCellFillsItsRangeUnlessItIsATitle() throws IOException {
    assertThat(csvOf(book("", sheet("Title/a,1,2/,3,4/b,5", "A1:C1", "A2:A3", "B4:C4"))))
        .isEqualTo("Title,,\na,1,2\na,3,4\nb,5,5");
    assertThatThrownBy(() -> csvOf(book("", sheet("a,b/c,d", "A1:B2", "A1:B2"))))
        .hasMessageContaining("overlap");
  }

  @Test
  void aVisibleSheetComesBeforeAHiddenOneAndThatIsSaid() throws IOException {
    Bytes graph = book("", sheet("mast,near/a,b/b,c"), sheet("from,to/a,c"));
    Bytes plan =
        book(
            "", sheet("vertex,start,target/a,1,1/b,2,2/c,3,3"), sheet("vertex,start,target/a,1,1"));
    assertThat(
            Understood.of(graph, plan, "")
                .warns("'S1' (hidden) passed over")
                .warns("the hidden sheet 'S1' is passed over")
                .conflicts())
        .isEqualTo("a-b:1 b-c:1");
    assertThat(
            Understood.of(
                    book(
                        "",
                        sheet("Notes"),
                        sheet("from,to/a,c").replace("<row>", "<row hidden='1'>")),
                    plan,
                    "")
                .warns("hidden rows")
                .conflicts())
        .isEqualTo("a-c:1");
  }

  @Test
  void anUncomputedFormulaIsAnErrorOnlyWhereItIsUsed() throws IOException {
    Function<String, String> uncomputed =
        rows -> sheet(rows).replace("<c t='str'><v>?</v></c>", "<c><f>1</f></c>");
    Bytes plan = Bytes.of("p", "vertex,start,target\n1,1,1\n2,2,2\n");
    assertThat(Understood.of(book("", uncomputed.apply("from,to,km/1,2,?")), plan, "").conflicts())
        .isEqualTo("1-2:1");
    for (String rows : List.of("from,to,gap/1,2,?", "from,to/1,2/2,1/?,2")) {
      assertThatThrownBy(() -> Understood.of(book("", uncomputed.apply(rows)), plan, ""))
          .hasMessageContaining("formula");
    }
  }
}
