package org.tokenjump.io.workbook;

import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.packing.Archive;
import org.tokenjump.io.text.Xml;
import org.tokenjump.model.Text;

/**
 * An Excel workbook. Each sheet becomes the CSV file that Excel would save, with a line for each
 * row, so that tables are understood in one place. The small libraries see neither merged cells nor
 * uncomputed formulas, and Apache POI needs a newer Commons Compress than Spark 3.5 has.
 */
public final class Workbook {
  private static final String MAIN_PART = "/?xl/workbook\\d*\\.xml";

  /** A sheet that is not empty. */
  public record SheetText(String sheet, boolean hidden, ByteSource csv, List<String> warnings) {}

  private record Listed(String name, boolean hidden, String relation) {}

  private final ByteSource file;
  private final List<Archive.Member> members;
  private final List<Listed> sheets = new ArrayList<>();

  /** This maps the id of each relation, and the last word of its type, to the part's path. */
  private final Map<String, String> paths = new HashMap<>();

  private boolean from1904;
  private boolean asksForCalculation;

  private Workbook(ByteSource file, List<Archive.Member> members) {
    this.file = file;
    this.members = members;
  }

  public static boolean isOne(List<Archive.Member> members) {
    return members.stream().anyMatch(member -> member.path().matches(MAIN_PART));
  }

  public static List<SheetText> tables(ByteSource file, List<Archive.Member> members) {
    InputLimits.checkFitsInMemory(
        file.name(), 0, members.stream().mapToLong(Archive.Member::size).sum() / 8);
    try {
      return new Workbook(file, members).read();
    } catch (NumberFormatException | IndexOutOfBoundsException | DateTimeException damaged) {
      throw new BadInput(file.name(), 1, "not a valid workbook: " + damaged.getMessage());
    }
  }

  private List<SheetText> read() {
    String main =
        members.stream()
            .map(Archive.Member::path)
            .filter(path -> path.matches(MAIN_PART))
            .findFirst()
            .orElseThrow();
    Xml.read(part(main), this::readMain);
    Xml.read(part(main.replace("xl/", "xl/_rels/") + ".rels"), this::readRelations);
    CellValues values = new CellValues(from1904, asksForCalculation);
    find(paths.getOrDefault("sharedStrings", "xl/sharedStrings.xml"))
        .ifPresent(part -> Xml.read(part, values::readStrings));
    find(paths.getOrDefault("styles", "xl/styles.xml"))
        .ifPresent(part -> Xml.read(part, values::readStyles));
    List<SheetText> tables = new ArrayList<>();
    for (Listed listed : sheets) {
      Sheet sheet =
          Xml.read(
              part(paths.getOrDefault(listed.relation, listed.name)),
              xml -> new Sheet(file.name(), values).read(xml));
      byte[] csv = sheet.csv();
      if (csv.length > 0) {
        tables.add(
            new SheetText(
                listed.name, listed.hidden, new HeldBytes(file.name(), csv), sheet.warnings()));
      }
    }
    return tables;
  }

  private Workbook readMain(Xml xml) throws XMLStreamException {
    while (xml.nextChild()) {
      from1904 |= xml.attribute("date1904").matches("1|true");
      asksForCalculation |= xml.attribute("fullCalcOnLoad").matches("1|true");
      xml.forEach(
          "sheet",
          () -> {
            sheets.add(
                new Listed(
                    xml.attribute("name"),
                    xml.attribute("state").matches("hidden|veryHidden"),
                    xml.prefixedAttribute("id")));
            xml.text();
          });
    }
    return this;
  }

  private Workbook readRelations(Xml xml) throws XMLStreamException {
    while (xml.nextChild()) {
      String target = xml.attribute("Target");
      String path = target.startsWith("/") ? target : "xl/" + target;
      paths.put(xml.attribute("Id"), path);
      paths.putIfAbsent(xml.attribute("Type").replaceFirst(".*/", ""), path);
      xml.text();
    }
    return this;
  }

  private ByteSource part(String path) {
    return find(path)
        .orElseThrow(
            () ->
                new BadInput(
                    file.name(), 1, "not a valid workbook: it lacks " + Text.excerpt(path)));
  }

  private Optional<ByteSource> find(String path) {
    String bare = path.replaceFirst("^/", "");
    return members.stream()
        .filter(member -> member.path().replaceFirst("^/", "").equalsIgnoreCase(bare))
        .findFirst()
        .map(member -> member.in(file));
  }
}
