package org.tokenjump.io.table;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.tokenjump.io.text.Fields;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Words;

/**
 * How a line splits into cells.
 *
 * @param wrapped whether it stands in brackets, as Spark prints a tuple, an Edge or a Row
 * @param zeros what MATLAB or NumPy has put after each whole number, such as ".0000"; or nothing
 */
public record Dialect(char delimiter, boolean wrapped, String zeros) implements Serializable {
  private static final Pattern WITH_ZEROS = Pattern.compile("-?\\d++(\\.00++)");
  private static final Pattern WRAPPED =
      Pattern.compile(
          "\\([^(),]*+,[^()]*+\\)|Edge\\(.*\\)|\\(-?\\d++, ?-?\\d++,.*\\)|\\[[^\\[\\],]*+,[^\\[\\]]*+]");
  private static final Pattern TUPLES =
      Pattern.compile("(\\([^()]*+\\))[ \t]++(\\([^()]*+\\))(.*)");

  /** Quoted text, a dictionary of attributes, a tuple, and a decimal comma. */
  private static final Pattern NO_DELIMITERS =
      Pattern.compile("\"[^\"]*+\"|\\{.*|\\([^()]*+\\)|(?<=\\s)\\d++,\\d++(?=\\s|$)");

  private static final Pattern AFTER_FIRST_CELL =
      Pattern.compile("(?:\"[^\"]*+\"|[^,;|\\s]*+) *+([,;|])");

  public Dialect(char delimiter, boolean wrapped) {
    this(delimiter, wrapped, "");
  }

  /** 7.000 may be seven thousand, but not if both ends of every row have the same zeros. */
  static Dialect of(List<Line> lines) {
    Dialect plain = splitting(lines);
    Set<String> endings =
        lines.stream().noneMatch(line -> line.text().contains(".00"))
            ? Set.of()
            : lines.stream()
                .map(line -> plain.literally(line.text()))
                .filter(cells -> cells.size() > 1 && Numbers.isNumber(cells.get(0)))
                .flatMap(cells -> cells.stream().limit(2))
                .map(WITH_ZEROS::matcher)
                .map(number -> number.matches() ? number.group(1) : "")
                .collect(Collectors.toSet());
    return new Dialect(
        plain.delimiter, plain.wrapped, endings.size() == 1 ? endings.iterator().next() : "");
  }

  private static Dialect splitting(List<Line> lines) {
    List<String> texts = lines.stream().map(Line::text).toList();
    if (!texts.isEmpty() && WRAPPED.matcher(texts.get(0)).matches()) {
      return new Dialect(',', true);
    }
    Optional<Dialect> ofNumbers =
        texts.stream()
            .limit(Heading.MOST_LINES + 1)
            .map(Dialect::betweenNumbers)
            .flatMap(Optional::stream)
            .findFirst();
    if (ofNumbers.isPresent()) {
      return ofNumbers.get().bySpaces() && tabsMatter(lines)
          ? new Dialect('\t', false)
          : ofNumbers.get();
    }
    List<String> bare =
        texts.stream().map(text -> NO_DELIMITERS.matcher(text).replaceAll("x")).toList();
    char best = Fields.WHITESPACE;
    long most = (texts.size() - 1L) / 2;
    for (char candidate : "\t|;,".toCharArray()) {
      long count = bare.stream().filter(text -> text.indexOf(candidate) >= 0).count();
      if (count > most && (candidate != '\t' || !alignedByTabs(texts))) {
        best = candidate;
        most = count;
      }
    }
    return new Dialect(best, false);
  }

  /**
   * What follows the first cell, if the line begins with two numbers. A decimal comma further on is
   * then no delimiter.
   */
  private static Optional<Dialect> betweenNumbers(String text) {
    Matcher after = AFTER_FIRST_CELL.matcher(text);
    Dialect dialect =
        new Dialect(after.lookingAt() ? after.group(1).charAt(0) : Fields.WHITESPACE, false);
    List<String> cells = dialect.literally(text);
    return Optional.of(dialect)
        .filter(
            unused ->
                cells.size() > 1
                    && Numbers.isNumber(cells.get(0))
                    && Numbers.isNumber(cells.get(1)));
  }

  /** Under a header, tabs may part cells that are empty or have spaces in them. */
  private static boolean tabsMatter(List<Line> lines) {
    List<String> texts = lines.stream().map(Line::text).toList();
    return betweenNumbers(texts.get(0)).isEmpty()
        && !alignedByTabs(texts)
        && texts.stream()
            .allMatch(text -> text.indexOf('\t') > 0 && !text.matches("\\d++ ++\\d.*"));
  }

  private static boolean alignedByTabs(List<String> texts) {
    return texts.stream().anyMatch(text -> text.startsWith("\t", text.indexOf('\t') + 1))
        && texts.stream().map(text -> text.split("\t+").length).distinct().count() == 1;
  }

  public boolean bySpaces() {
    return delimiter == Fields.WHITESPACE;
  }

  /** A cursor that is right for a line without awkward quotes. */
  public Fields fields(LineReader line) {
    if (!wrapped) {
      return new Fields(line, delimiter);
    }
    byte[] bytes = line.bytes();
    int start = line.start() + (line.initial() == 'e' ? "Edge(".length() : 1);
    int end = line.end() - 1;
    if (start > end || !isWrapping((char) bytes[start - 1], (char) bytes[end])) {
      throw line.expected("an edge in brackets");
    }
    return new Fields(line, delimiter, start, end);
  }

  private static boolean isWrapping(char opening, char closing) {
    return opening == '(' ? closing == ')' : opening == '[' && closing == ']';
  }

  /**
   * Returns nothing if a quoted cell goes on in the next line. A line that lacks its brackets is
   * one cell.
   */
  public Optional<List<String>> cells(Line line) {
    return zeros.isEmpty()
        ? split(line)
        : split(line).map(cells -> cells.stream().map(this::withoutZeros).toList());
  }

  private String withoutZeros(String cell) {
    return cell.endsWith(zeros) && WITH_ZEROS.matcher(cell).matches()
        ? cell.substring(0, cell.length() - zeros.length())
        : cell;
  }

  private Optional<List<String>> split(Line line) {
    String text = line.text();
    if (wrapped) {
      int start = text.startsWith("Edge(") ? "Edge(".length() : 1;
      return Optional.of(
          start < text.length()
                  && isWrapping(text.charAt(start - 1), text.charAt(text.length() - 1))
              ? literally(text.substring(start, text.length() - 1)).stream()
                  .map(cell -> cell.replaceFirst("^'(.*)'$", "$1"))
                  .toList()
              : List.of(text));
    }
    String padded =
        delimiter == '\t' && line.leadingTabs() > 0 ? "\t".repeat(line.leadingTabs()) + text : text;
    return bySpaces() || text.indexOf('"') < 0 ? Optional.of(literally(padded)) : parse(padded);
  }

  /** As the standard has it, and else with quotes escaped by a backslash, as Spark writes them. */
  private Optional<List<String>> parse(String text) {
    CSVFormat standard =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .build();
    boolean open = false;
    for (CSVFormat format :
        text.contains("\\\"")
            ? List.of(standard, standard.builder().setEscape('\\').build())
            : List.of(standard)) {
      try (CSVParser parser = CSVParser.parse(text, format)) {
        var records = parser.getRecords();
        if (records.size() == 1) {
          return Optional.of(records.get(0).toList());
        }
      } catch (IOException | UncheckedIOException malformed) {
        open |= String.valueOf(malformed.getMessage()).contains("EOF");
      }
    }
    return open || text.indexOf('\n') >= 0 ? Optional.empty() : Optional.of(literally(text));
  }

  private List<String> literally(String text) {
    if (bySpaces()) {
      Matcher tuples = text.startsWith("(") ? TUPLES.matcher(text) : null;
      return tuples != null && tuples.matches()
          ? Stream.concat(
                  Stream.of(tuples.group(1), tuples.group(2)),
                  Words.split(tuples.group(3), Words.SPACES).stream())
              .toList()
          : Words.split(text, Words.SPACES);
    }
    List<String> cells = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int found = text.indexOf(delimiter, start);
      int end = found < 0 ? text.length() : found;
      String cell = text.substring(start, end).trim();
      cells.add(
          cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
              ? cell.substring(1, cell.length() - 1)
              : cell);
      start = end + 1;
    }
    return cells;
  }
}
