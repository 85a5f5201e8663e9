package org.tokenjump.io.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class MovesFileTest {
  private static String written(boolean changes, long... moves) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MovesFile.write(moves, changes, out);
    return new String(
        new GZIPInputStream(new ByteArrayInputStream(out.toByteArray())).readAllBytes(),
        StandardCharsets.UTF_8);
  }

  @Test
  void idsOfAnySizeAndSignAreWrittenInDecimal() throws IOException {
    assertThat(written(false, 0, -10, Long.MIN_VALUE, Long.MAX_VALUE))
        .isEqualTo("0 -10\n-9223372036854775808 9223372036854775807\n");
    assertThat(written(true, 7, 0, 80, 1)).isEqualTo("7 null\nnull 80\n");
  }
}
