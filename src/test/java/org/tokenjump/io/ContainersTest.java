package org.tokenjump.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tokenjump.testing.Containers.tar;
import static org.tokenjump.testing.Containers.workbook;
import static org.tokenjump.testing.Containers.zip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.testing.Bytes;
import org.tokenjump.testing.ParquetTables;
import org.tokenjump.testing.Written;

/** What is packed, archived or kept in a workbook is read whole, or not at all. */
class ContainersTest {
  private static final Bytes PATH = Bytes.of("data/g.edges", "1 2\n2 3\n");

  private static String edges(Bytes file) {
    return String.join(" ", FormatsTest.edges(FormatsTest.read(file)));
  }

  private static void refused(Bytes file, String message) {
    assertThatThrownBy(() -> FormatsTest.read(file))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void anArchiveStandsForItsOneGraph() throws IOException {
    Bytes[] members = {
      Bytes.of("README.txt", "9 9"), PATH, Bytes.of("__MACOSX/data/._g.edges", "x")
    };
    for (Bytes archive :
        List.of(zip("g.zip", members), tar("g.tar", members), tar("g.tar", members).gzipped())) {
      assertThat(edges(archive)).isEqualTo("1-2 2-3");
      assertThat(FormatsTest.read(archive).warnings()).isEmpty();
    }
    assertThat(FormatsTest.read(zip("g.zip", PATH, Bytes.of("g.types", "1"))).warnings())
        .singleElement()
        .asString()
        .contains("g.types");
    refused(zip("g.zip", PATH, Bytes.of("more.edges", "3 4")), "several graphs");
    refused(zip("g.zip", Bytes.of("g.e", "1 2"), Bytes.of("g.v", "3")), "several graphs");
    refused(zip("g.zip", Bytes.of("README", "")), "no graph");
    refused(zip("g.zip", zip("inner", PATH)), "packed again");
    refused(zip("g.zip", Bytes.of("g.col", "p 2 1\ne 1 3")), "g.zip/g.col:2: vertex 3");
  }

  @Test
  void anArchiveThatIsCutOrDamagedIsRefused() throws IOException {
    Bytes zip = zip("g.zip", PATH, Bytes.of("more.edges", "3 4"));
    Bytes tar = tar("g.tar", PATH, Bytes.of("more.edges", "3 4"));
    for (Bytes archive : List.of(zip, tar)) {
      for (int kept = 16; kept < archive.size(); kept += 16) {
        refused(new Bytes(archive.name(), Arrays.copyOf(archive.content(), kept)), archive.name());
      }
    }
    byte[] sound = zip("g.zip", PATH).content();
    sound[new String(sound, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
    refused(new Bytes("g.zip", sound), "damaged");
  }

  @Test
  void archivesAndWorkbooksAreHeldToTheLimits() throws IOException {
    byte[] bomb = zip("g.zip", PATH).content();
    // The highest byte of the member's size, as the archive lists it.
    bomb[new String(bomb, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 27] = 0x70;
    refused(new Bytes("g.zip", bomb), "unpacks to more than");
    refused(
        zip("g.xlsx", Bytes.of("xl/workbook.xml", "<a>".repeat(500) + "</a>".repeat(500))), "200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "deflate", "bz2", "xz", "zstd", "lz4-framed"})
  void aFileThatIsCutAnywhereInALaterFrameIsRefused(String ending) throws IOException {
    Bytes first = RoundTripTest.packed(ending, PATH.content());
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(first.content());
    both.write(RoundTripTest.packed(ending, "3 4\n4 3\n".repeat(20).getBytes(UTF_8)).content());
    assertThat(edges(new Bytes(first.name(), both.toByteArray()))).isEqualTo("1-2 2-3 3-4");
    for (int kept = first.content().length + 1; kept < both.size(); kept++) {
      refused(new Bytes(first.name(), Arrays.copyOf(both.toByteArray(), kept)), first.name());
    }
  }

  @Test
  void aSheetIsATableWithItsOwnRowNumbers() throws IOException {
    assertThat(
            edges(
                workbook(
                    "g.xlsx",
                    "Sheet1",
                    "Roads\n\n|from|to|km\n|Mill, Old|#5|1.5\n|#5|7|2",
                    "Sheet2",
                    "")))
        .isEqualTo("#5-7 #5-Mill, Old");
    assertThat(edges(workbook("g.xlsx", "Sheet1", "100000|1E+6\n1.0|123456789012345")))
        .isEqualTo("1-123456789012345 100000-1000000");
    refused(
        workbook("g.xlsx", "Sheet1", "from|to\n1|2\n\n2|1.23456789012345E+17"),
        "g.xlsx:4: the edge's second vertex must be");
  }

  @Test
  void theSheetOfEdgesMustBeClear() throws IOException {
    Bytes clear =
        workbook("g.xlsx", "About", "Some roads", "Nodes", "1|5\n2|6", "Roads", "from|to\n1|2");
    assertThat(edges(clear)).isEqualTo("1-2");
    assertThat(FormatsTest.read(clear).warnings()).singleElement().asString().contains("'Nodes'");
    refused(workbook("g.xlsx", "North", "from|to\n1|2", "South", "3|4"), "'North', 'South'");
  }

  /** The frame has the edges 1-2, 2-3 and 3-4 unless its index is no end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      b weight|{"kind":"range","name":"a","start":1,"stop":4,"step":1}|1-2 2-3 3-4
      friend weight person|"person"|1-2 2-3 3-4
      friend weight __index_level_0__|"__index_level_0__"|1-2 2-3 3-4
      dst lanes src|"src"|1-2 2-3 3-4
      u v road|"road"|2-9 3-9 4-9
      """)
  void anIndexFromPandasMayBeAnEnd(String columns, String index, String edges) throws IOException {
    Bytes file =
        ParquetTables.ofIntegers(
            columns,
            Map.of("pandas", "{\"index_columns\":[" + index + "]}"),
            new long[][] {{2, 9, 1}, {3, 9, 2}, {4, 9, 3}});
    assertThat(edges(file)).isEqualTo(edges);
    assertThat(RoundTripTest.inSplits(new Written(file, "", false, null), 50).orElseThrow())
        .extracting(edge -> String.join("-", new TreeSet<>(edge)))
        .containsExactlyInAnyOrder(edges.split(" "));
  }

  @Test
  void parquetMayHaveDecimalsAndTheEndingOfItsCodec() throws IOException {
    Bytes file =
        ParquetTables.of(
            "required fixed_len_byte_array(2) src (DECIMAL(4,0)); required binary dst (DECIMAL(4,0));",
            Map.of(),
            1,
            (row, i) ->
                row.append("src", Binary.fromConstantByteArray(new byte[] {1, 0}))
                    .append("dst", Binary.fromConstantByteArray(new byte[] {-1})));
    assertThat(edges(new Bytes("g.parquet.snappy", file.content()))).isEqualTo("-1-256");
  }
}
