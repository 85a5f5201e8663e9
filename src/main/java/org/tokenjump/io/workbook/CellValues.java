package org.tokenjump.io.workbook;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.text.Moments;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Xml;

/** Turns what a workbook stores for a cell into the text that the cell stands for. */
final class CellValues {
  private static final int DAYS_FROM_1900_TO_1904 = 1462;
  private static final int LAST_SERIAL = 2_958_465;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Quoted text, escaped characters, and colours or conditions in brackets. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]]*+]");

  /** What a cell's number format shows. */
  private enum Shown {
    NUMBER,
    DATE,
    TIME,
    DURATION
  }

  private final boolean from1904;
  private final boolean asksForCalculation;
  private final List<String> strings = new ArrayList<>();
  private final List<Shown> styles = new ArrayList<>();

  CellValues(boolean from1904, boolean asksForCalculation) {
    this.from1904 = from1904;
    this.asksForCalculation = asksForCalculation;
  }

  CellValues readStrings(Xml xml) throws XMLStreamException {
    xml.forEach("si", () -> strings.add(richText(xml)));
    return this;
  }

  CellValues readStyles(Xml xml) throws XMLStreamException {
    Map<String, String> codes = new HashMap<>();
    while (xml.nextChild()) {
      String list = xml.element();
      while (xml.nextChild()) {
        String id = xml.attribute("numFmtId");
        if (list.equals("numFmts")) {
          codes.put(id, xml.attribute("formatCode"));
        } else if (list.equals("cellXfs")) {
          styles.add(shownBy(codes.getOrDefault(id, builtIn(id))));
        }
        xml.text();
      }
    }
    return this;
  }

  /** Returns a code of the same kind as that of a format which ECMA-376 gives a number. */
  private static String builtIn(String id) {
    if (id.matches("1[4-7]|2[27-9]|3[0146]|5[0-8]")) {
      return "d";
    }
    return id.equals("46") ? "[h]" : id.matches("1[89]|2[01]|3[235]|4[57]") ? "h" : "0";
  }

  private static Shown shownBy(String code) {
    String bare = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    if (bare.matches("(?s).*[hs].*") && !bare.matches("(?s).*[dy].*")) {
      return bare.contains("[") ? Shown.DURATION : Shown.TIME;
    }
    return bare.matches("(?s).*[dmy].*") ? Shown.DATE : Shown.NUMBER;
  }

  /** Reads the cell that has just been entered. */
  String read(Xml xml) throws XMLStreamException {
    String type = xml.attribute("t");
    int style = xml.attribute("s").isEmpty() ? 0 : Integer.parseInt(xml.attribute("s"));
    String value = null;
    boolean formula = false;
    while (xml.nextChild()) {
      String element = xml.element();
      String text = element.equals("is") ? richText(xml) : wholeText(xml);
      formula |= element.equals("f");
      value = element.equals("v") || element.equals("is") ? text : value;
    }
    if (formula && isUncomputed(type, value)) {
      return NonValues.UNCOMPUTED;
    }
    return value == null || value.isEmpty()
        ? ""
        : textOf(type, value, style < styles.size() ? styles.get(style) : Shown.NUMBER);
  }

  /** Libraries that cannot calculate store nothing, or store 0 and ask for a calculation. */
  private boolean isUncomputed(String type, @Nullable String value) {
    return value == null
        || (value.isEmpty() && !type.equals("str"))
        || (asksForCalculation && value.equals("0"));
  }

  private String textOf(String type, String value, Shown shown) {
    return switch (type) {
      case "s" -> strings.get(Integer.parseInt(value.strip()));
      case "b" -> Boolean.toString(value.matches("1|true"));
      case "d" -> Moments.spelling(value.replaceFirst("^(1899-12-3\\d)?T", "")).orElse(value);
      case "e" -> NonValues.errorIn(value).isPresent() ? value : "#ERROR!";
      case "str", "inlineStr" -> value;
      default -> ofNumber(new BigDecimal(value.strip()), shown);
    };
  }

  private String ofNumber(BigDecimal number, Shown shown) {
    double days = number.doubleValue();
    if (shown != Shown.NUMBER && days >= 0 && days <= LAST_SERIAL) {
      boolean isTime =
          shown == Shown.DURATION || days < (shown == Shown.TIME ? 2 : from1904 ? 0 : 1);
      return isTime
          ? Moments.ofTime(Math.round(days * Duration.ofDays(1).toSeconds()))
          : Moments.ofSerial(days + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
    }
    BigDecimal bare = number.stripTrailingZeros();
    if ((long) bare.precision() - bare.scale() > Numbers.SHOWN_DIGITS) {
      // A longer id may have lost digits, and this form is refused as one.
      return bare.scale() > 0 ? bare.toString() : bare.unscaledValue() + ".0E+" + -bare.scale();
    }
    BigDecimal rounded = Numbers.asShown(bare);
    return rounded.scale() > 0 ? rounded.toString() : rounded.toPlainString();
  }

  /** Joins the runs of a text, without the readings that stand above Japanese names. */
  private static String richText(Xml xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    while (xml.nextChild()) {
      String element = xml.element();
      String part = element.equals("r") ? richText(xml) : wholeText(xml);
      text.append(element.equals("r") || element.equals("t") ? part : "");
    }
    return text.toString();
  }

  private static String wholeText(Xml xml) throws XMLStreamException {
    String text = xml.text();
    if (text.length() >= Xml.LONGEST_TEXT) {
      throw xml.fault("a cell has " + Xml.LONGEST_TEXT + " characters or more, which is the limit");
    }
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
  }
}
