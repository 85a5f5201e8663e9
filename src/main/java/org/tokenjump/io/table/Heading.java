package org.tokenjump.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.Numbers;

/**
 * What stands above the rows of a table.
 *
 * @param above titles, and the header if there is one
 * @param names those of the columns; none without a header
 * @param unsure whether the first row may be a header or an edge between text names; it is then in
 *     the body
 */
record Heading(List<TableRow> above, List<String> names, List<TableRow> body, boolean unsure) {
  static final int MOST_LINES = 5;

  static Heading of(TableSample sample, @Nullable Columns columns) {
    List<TableRow> rows = sample.rows();
    int top = Math.min(rows.size(), MOST_LINES + 1);
    if (columns != null && columns.byName()) {
      return IntStream.range(0, top)
          .filter(i -> columns.in(rows.get(i).cells()).isPresent())
          .mapToObj(i -> below(i + 1, sample, true))
          .findFirst()
          .orElseGet(() -> below(0, sample, false));
    }
    OptionalInt numbers =
        IntStream.range(0, top)
            .filter(i -> rows.get(i).cell(0).matches("(?s)[-+]?\\d.*"))
            .findFirst();
    if (numbers.isPresent() && holdNumbers(rows.subList(numbers.getAsInt(), rows.size()))) {
      return aboveNumbers(numbers.getAsInt(), sample);
    }
    int titles = IntStream.range(1, top).filter(i -> isNamedHeader(rows, i)).findFirst().orElse(0);
    if (rows.isEmpty() || titles > 0 || differs(rows.get(0), rows.subList(1, rows.size()))) {
      return below(rows.isEmpty() ? 0 : titles + 1, sample, false);
    }
    List<String> first = rows.get(0).cells();
    boolean namesEnds =
        EndNames.in(first).stream().anyMatch(pair -> !rows.get(0).isNumber(pair.source()));
    return new Heading(List.of(), namesEnds ? first : inComment(sample), rows, true);
  }

  /**
   * The header need not be the last row of text. A row of units may follow it, and so may a first
   * edge that is damaged, which has numbers in it.
   */
  private static Heading aboveNumbers(int count, TableSample sample) {
    List<TableRow> rows = sample.rows();
    int named =
        IntStream.iterate(count - 1, i -> i >= 0, i -> i - 1)
            .filter(i -> rows.get(i).width() == rows.get(count).width())
            .filter(i -> EndColumns.areSurelyNamed(rows.get(i).cells()))
            .findFirst()
            .orElse(count - 1);
    int end =
        IntStream.range(named + 1, count)
            .filter(i -> rows.get(i).cells().stream().anyMatch(Numbers::isNumber))
            .findFirst()
            .orElse(count);
    return named == count - 1
        ? below(count, sample, false)
        : new Heading(
            rows.subList(0, end), rows.get(named).cells(), rows.subList(end, rows.size()), false);
  }

  private static boolean holdNumbers(List<TableRow> rows) {
    return 2
            * rows.stream()
                .filter(row -> row.isNumber(0) && (row.isNumber(1) || row.width() == 1))
                .count()
        >= rows.size();
  }

  /** Below titles: rows of another shape, or any rows if the names are plainly no vertices. */
  private static boolean isNamedHeader(List<TableRow> rows, int index) {
    TableRow row = rows.get(index);
    ToLongFunction<TableRow> filled =
        any -> any.cells().stream().filter(cell -> !cell.isEmpty()).count();
    boolean otherShape =
        rows.subList(0, index).stream()
            .allMatch(title -> filled.applyAsLong(title) != filled.applyAsLong(row));
    Predicate<String> noVertex =
        name ->
            !name.matches("(?i).|.*\\d")
                && rows.stream().filter(other -> other.cells().contains(name)).count() == 1;
    return EndNames.in(row.cells()).stream()
        .anyMatch(
            pair ->
                pair.sure()
                    && (otherShape
                        || (noVertex.test(row.cell(pair.source()))
                            && noVertex.test(row.cell(pair.target())))));
  }

  /** Whether a row is surely a header: it lacks the name of an index, or has text above numbers. */
  private static boolean differs(TableRow first, List<TableRow> rest) {
    if (rest.isEmpty()) {
      return EndNames.in(first.cells()).stream().anyMatch(EndNames.NamePair::sure);
    }
    return first.cell(0).isEmpty()
        || (first.line().text().startsWith("\"")
            && rest.stream().allMatch(row -> row.width() == first.width() + 1))
        || IntStream.range(0, first.width())
            .anyMatch(
                column ->
                    !first.isNumber(column)
                        && !first.cell(column).matches("(?i)|na|nan|null|none")
                        && rest.stream().allMatch(row -> row.isNumber(column))
                        && (column > 1
                            || rest.size() > 2
                            || !EndNames.in(first.cells()).isEmpty()));
  }

  private static Heading below(int count, TableSample sample, boolean stated) {
    List<TableRow> above = sample.rows().subList(0, count);
    List<TableRow> body = sample.rows().subList(count, sample.rows().size());
    if (count == 0) {
      return new Heading(above, inComment(sample), body, false);
    }
    TableRow header = above.get(count - 1);
    List<String> names = new ArrayList<>(header.cells());
    if (lacksNameOfIndex(header, body)) {
      names.add(0, "");
    }
    int width = body.isEmpty() ? names.size() : body.get(0).width();
    // A sentence may hold "from" and "to" as well.
    boolean fits =
        names.size() == width
            || EndNames.in(names).stream()
                .anyMatch(
                    pair ->
                        pair.sure()
                            && Math.max(pair.source(), pair.target())
                                < Math.min(width, sample.dialect().bySpaces() ? 3 : width + 1));
    return new Heading(
        above,
        stated || fits || (names.size() > width && !sample.dialect().bySpaces())
            ? names
            : List.of(),
        body,
        false);
  }

  /** R names no column for its row names, and puts them in quotes. */
  private static boolean lacksNameOfIndex(TableRow header, List<TableRow> body) {
    return header.width() > 1
        && !body.isEmpty()
        && body.stream().allMatch(row -> row.width() == header.width() + 1)
        && TableSample.distinct(body, 0)
        && EndColumns.alike(body, 1, 2)
        && (body.get(0).line().text().startsWith("\"") || header.line().leadingTabs() == 1);
  }

  /** NumPy and SNAP put the header in the last comment. */
  private static List<String> inComment(TableSample sample) {
    if (sample.comments().isEmpty() || sample.rows().isEmpty()) {
      return List.of();
    }
    Line last = sample.comments().get(sample.comments().size() - 1);
    List<String> names =
        sample
            .dialect()
            .cells(new Line(last.text().substring(1).strip(), last.number(), 0))
            .orElse(List.of());
    return names.size() == sample.rows().get(0).width()
            && EndNames.in(names).stream().anyMatch(EndNames.NamePair::sure)
        ? names
        : List.of();
  }

  /** The rows above that are passed over without being understood. */
  List<TableRow> titles() {
    boolean understood =
        !above.isEmpty()
            && !names.isEmpty()
            && (names.get(0).isEmpty()
                || names.contains("0")
                || names.stream().noneMatch(Numbers::isNumber));
    boolean isHigher =
        above.stream()
            .limit(Math.max(0, above.size() - 1))
            .anyMatch(row -> row.cells().equals(names));
    return isHigher
        ? above.stream().filter(row -> !row.cells().equals(names)).toList()
        : above.subList(0, above.size() - (understood ? 1 : 0));
  }

  /** Whether the rows have one cell more than the header, though the first is no plain index. */
  boolean isShort() {
    return !above.isEmpty()
        && !names.isEmpty()
        && !body.isEmpty()
        && body.get(0).width() == names.size() + 1
        && TableSample.distinct(body, 0)
        && EndColumns.alike(body, 1, 2);
  }

  long lastLine() {
    return above.isEmpty() ? 0 : above.get(above.size() - 1).lastLine();
  }
}
