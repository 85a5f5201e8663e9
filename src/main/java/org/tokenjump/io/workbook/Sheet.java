package org.tokenjump.io.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.Xml;
import org.tokenjump.model.Text;

/** The cells of one sheet. A merged cell holds its value in each row and column that it covers. */
final class Sheet {
  private static final int MOST_ROWS = 1 << 20;
  private static final Pattern REFERENCE = Pattern.compile("\\$?([A-Z]{1,3})\\$?(\\d{1,7})");

  /** A cell's place, from 0. */
  private record Location(int row, int column) {
    static Location of(String reference) {
      Matcher parts = REFERENCE.matcher(reference);
      if (!parts.matches()) {
        throw new NumberFormatException(Text.excerpt(reference) + " names no cell");
      }
      return new Location(
          Math.min(MOST_ROWS, Integer.parseInt(parts.group(2))) - 1,
          parts.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1);
    }
  }

  private final String file;
  private final CellValues values;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int width;
  private int row = -1;
  private long mergedCells;

  Sheet(String file, CellValues values) {
    this.file = file;
    this.values = values;
  }

  Sheet read(Xml xml) throws XMLStreamException {
    while (xml.nextChild()) {
      if (xml.element().equals("sheetData")) {
        xml.forEach("row", () -> readRow(xml));
      } else {
        xml.forEach("mergeCell", () -> readMerged(xml));
      }
    }
    return this;
  }

  List<String> warnings() {
    return warnings;
  }

  byte[] csv() {
    StringBuilder csv = new StringBuilder();
    for (List<String> cells : rows) {
      csv.append(cells.stream().map(Sheet::quoted).collect(Collectors.joining(",")))
          .append(cells.isEmpty() ? "" : ",".repeat(width - cells.size()))
          .append('\n');
    }
    return csv.toString().getBytes(UTF_8);
  }

  private void readRow(Xml xml) throws XMLStreamException {
    row = xml.attribute("r").isEmpty() ? row + 1 : Location.of("A" + xml.attribute("r")).row;
    boolean hidden = xml.attribute("hidden").matches("1|true");
    int[] column = {-1};
    xml.forEach(
        "c",
        () -> {
          String reference = xml.attribute("r");
          column[0] = reference.isEmpty() ? column[0] + 1 : Location.of(reference).column;
          put(row, column[0], values.read(xml).strip());
        });
    if (hidden && row < rows.size() && warnings.isEmpty()) {
      warnings.add(
          BadInput.locate(
              file,
              row + 1L,
              "hidden rows such as this one are read; delete those that do not count"));
    }
  }

  private void readMerged(Xml xml) throws XMLStreamException {
    String range = xml.attribute("ref");
    xml.text();
    Location first = Location.of(range.replaceFirst(":.*", ""));
    Location last = Location.of(range.replaceFirst(".*:", ""));
    List<String> cells = first.row < rows.size() ? rows.get(first.row) : List.of();
    String value = first.column < cells.size() ? cells.get(first.column) : "";
    boolean isTitle =
        last.column > first.column && cells.stream().filter(cell -> !cell.isEmpty()).count() == 1;
    if (value.isEmpty() || isTitle) {
      return;
    }
    int lastRow = Math.min(last.row, rows.size() - 1);
    int lastColumn = Math.min(last.column, width - 1);
    mergedCells +=
        Math.max(0, lastRow - first.row + 1L) * Math.max(0, lastColumn - first.column + 1);
    if (mergedCells > (long) rows.size() * width) {
      throw new BadInput(file, first.row + 1L, "not a valid workbook: merged cells overlap");
    }
    for (int at = first.row; at <= lastRow; at++) {
      for (int column = first.column; column <= lastColumn && !rows.get(at).isEmpty(); column++) {
        put(at, column, value);
      }
    }
  }

  private void put(int at, int column, String text) {
    if (text.isEmpty()) {
      return;
    }
    if (at >= rows.size() || column >= width) {
      width = Math.max(width, column + 1);
      InputLimits.checkFitsInMemory(file, Math.max(at + 1L, rows.size()) * width, 0);
    }
    while (rows.size() <= at) {
      rows.add(new ArrayList<>());
    }
    List<String> cells = rows.get(at);
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  private static String quoted(String cell) {
    String text = cell.replaceAll("[\\r\\n]+", "\u2028");
    return text.matches("(?s)[#%(\\[].*|.*[,;|\"\t].*")
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
