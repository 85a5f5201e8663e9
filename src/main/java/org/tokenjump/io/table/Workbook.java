package org.tokenjump.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.io.text.Xml;

/**
 * An Excel workbook. Each sheet becomes the CSV file that Excel would save, with a line for each
 * row, so that tables are understood in one place.
 */
public final class Workbook {
  private static final int MOST_ROWS = 1 << 20;

  /** Excel keeps so many digits of a number, and a longer id may have lost some. */
  private static final int EXACT_DIGITS = 15;

  /** A sheet that is not empty. */
  public record SheetText(String sheet, ByteSource csv) {}

  private Workbook() {}

  public static boolean isOne(List<Archive.Member> members) {
    return members.stream().anyMatch(member -> member.path().matches("/?xl/workbook\\d*\\.xml"));
  }

  public static List<SheetText> tables(ByteSource file, List<Archive.Member> members) {
    // The library has no limits, so our own parser goes first, and also checks the checksums.
    for (Archive.Member member : members) {
      if (member.path().matches(".*\\.(xml|rels)")) {
        Xml.read(member.in(file), xml -> true);
      }
    }
    InputLimits.checkFitsInMemory(
        file.name(), 0, members.stream().mapToLong(Archive.Member::size).sum() / 8);
    List<SheetText> tables = new ArrayList<>();
    try (InputStream in = file.open(0);
        ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(in.readAllBytes()))) {
      for (Sheet sheet : book.getSheets().toList()) {
        byte[] text = csvOf(sheet, file.name());
        if (text.length > 0) {
          tables.add(new SheetText(sheet.getName(), new HeldBytes(file.name(), text)));
        }
      }
      return tables;
    } catch (IOException | RuntimeException failure) {
      throw BadInput.meaningOf(
          failure,
          () -> new BadInput(file.name(), 1, "not a valid workbook: " + failure.getMessage()));
    }
  }

  private static byte[] csvOf(Sheet sheet, String file) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    long[] width = {0};
    try (var all = sheet.openStream()) {
      all.forEach(
          row -> {
            List<String> texts = new ArrayList<>(row.stream().map(Workbook::textOf).toList());
            while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
              texts.remove(texts.size() - 1);
            }
            rows.addAll(
                Collections.nCopies(
                    Math.max(0, Math.min(MOST_ROWS, row.getRowNum()) - 1 - rows.size()),
                    List.of()));
            rows.add(texts);
            width[0] = Math.max(width[0], texts.size());
            InputLimits.checkFitsInMemory(file, rows.size() * width[0], 0);
          });
    }
    StringBuilder csv = new StringBuilder();
    for (List<String> row : width[0] == 0 ? List.<List<String>>of() : rows) {
      csv.append(String.join(",", row))
          .append(row.isEmpty() ? "" : ",".repeat((int) width[0] - row.size()))
          .append('\n');
    }
    return csv.toString().getBytes(UTF_8);
  }

  private static String textOf(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      BigDecimal bare = number.stripTrailingZeros();
      boolean exact = bare.scale() <= 0 && (long) bare.precision() - bare.scale() <= EXACT_DIGITS;
      return exact
          ? bare.toPlainString()
          : bare.scale() > 0 ? bare.toString() : bare.unscaledValue() + ".0E+" + -bare.scale();
    }
    // A formula that was never computed has no value, and must not pass for an empty cell.
    String text =
        cell.getValue() == null && cell.getFormula() != null
            ? "=" + cell.getFormula()
            : cell.getText();
    text = text.strip().replaceAll("[\\r\\n]+", "\u2028");
    return text.matches("(?s)[#%(\\[].*|.*[,;|\"\t].*")
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
