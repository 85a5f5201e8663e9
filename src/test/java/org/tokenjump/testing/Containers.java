package org.tokenjump.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.tokenjump.io.text.Numbers;

/** Archives and workbooks in memory. */
public final class Containers {
  private Containers() {}

  public static Bytes zip(String name, Bytes... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Bytes member : members) {
        zip.putNextEntry(new ZipEntry(member.name()));
        zip.write(member.content());
      }
    }
    return new Bytes(name, bytes.toByteArray());
  }

  public static Bytes tar(String name, Bytes... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (Bytes member : members) {
        TarArchiveEntry entry = new TarArchiveEntry(member.name());
        entry.setSize(member.size());
        tar.putArchiveEntry(entry);
        tar.write(member.content());
        tar.closeArchiveEntry();
      }
    }
    return new Bytes(name, bytes.toByteArray());
  }

  /** Takes the name of each sheet and its rows in turn, with a bar between two cells. */
  public static Bytes workbook(String name, String... namesAndRows) throws IOException {
    List<Bytes> parts = new ArrayList<>();
    StringBuilder sheets = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    for (int i = 0; i < namesAndRows.length; i += 2) {
      sheets.append(
          "<sheet name='%s' sheetId='%d' r:id='r%2$d'/>".formatted(namesAndRows[i], i + 1));
      relations.append("<Relationship Id='r%d' Target='s%1$d.xml'/>".formatted(i + 1));
      parts.add(
          Bytes.of(
              "xl/s" + (i + 1) + ".xml",
              "<worksheet><sheetData>" + rowsOf(namesAndRows[i + 1]) + "</sheetData></worksheet>"));
    }
    parts.add(Bytes.of("[Content_Types].xml", "<Types/>"));
    parts.add(
        Bytes.of("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>"));
    parts.add(
        Bytes.of(
            "xl/workbook.xml",
            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                + sheets
                + "</sheets></workbook>"));
    return zip(name, parts.toArray(Bytes[]::new));
  }

  private static String rowsOf(String text) {
    StringBuilder xml = new StringBuilder();
    List<String> rows = text.lines().toList();
    for (int row = 0; row < rows.size(); row++) {
      xml.append("<row r='" + (row + 1) + "'>");
      String[] cells = rows.get(row).split("\\|");
      for (int column = 0; column < cells.length; column++) {
        String cell = cells[column].replace("&", "&amp;").replace("<", "&lt;");
        String place = "<c r='" + (char) ('A' + column) + (row + 1) + "'";
        xml.append(
            cell.isEmpty()
                ? ""
                : Numbers.isNumber(cell)
                    ? place + "><v>" + cell + "</v></c>"
                    : place + " t='inlineStr'><is><t>" + cell + "</t></is></c>");
      }
      xml.append("</row>");
    }
    return xml.toString();
  }
}
