package org.tokenjump.io.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Words;

/**
 * The shapes of rows that are no edges, though each begins with two cells. Each method returns the
 * sign that it has found, in words.
 *
 * @param rows those of the sample below its header; there is at least one
 */
record OtherShapes(Head head, TableSample sample, TableLayout layout, List<TableRow> rows) {
  /** More columns than this are seldom an edge and its weights. */
  private static final int USUAL_WIDTH = 4;

  private static final Pattern PRINTED_LIST = Pattern.compile("\\[.*]|\\{[^:]*}");

  Optional<String> find() {
    Optional<String> anywhere = indexColumn().or(this::listsInCells).or(this::sections);
    return layout.ends().surelyNamedIn(layout.header()) || sample.dialect().wrapped()
        ? anywhere
        : anywhere.or(this::firstRow).or(this::transposed).or(this::matrix).or(this::lists);
  }

  private static Optional<String> sign(boolean found, String words) {
    return found ? Optional.of(words) : Optional.empty();
  }

  /** As pandas and R print a table: the rows are numbered, and the header does not say so. */
  private Optional<String> indexColumn() {
    long from = Numbers.whole(rows.get(0).cell(0)).orElse(-1);
    return sign(
        layout.ends().source() == 0
            && !layout.header().isEmpty()
            && rows.size() > 2
            && (from == 0 || from == 1)
            && countsUp(0)
            && rows.stream().allMatch(row -> row.width() > layout.header().size())
            && IntStream.range(1, rows.size())
                .anyMatch(i -> !rows.get(i).cell(0).equals(rows.get(i - 1).cell(1))),
        "the first column seems to number the rows, as the header has no name for it; give --columns 2,3");
  }

  private boolean countsUp(int column) {
    long from = Numbers.whole(rows.get(0).cell(column)).orElse(0);
    return IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).cell(column).equals(Long.toString(from + i)));
  }

  private Optional<String> listsInCells() {
    Set<String> sources = rows.stream().map(layout::source).collect(Collectors.toSet());
    long lists =
        rows.stream()
            .map(layout::target)
            .filter(cell -> !sources.contains(cell) && !cell.chars().allMatch(Character::isDigit))
            .map(
                cell ->
                    Words.split(cell, cell.matches("(?s).*[,;|].*") ? ",;|[]{}" : " []{}").stream()
                        .map(name -> name.strip().replaceAll("^['\"]|['\"]$", ""))
                        .toList())
            .filter(
                names ->
                    names.size() > 1
                        && (sample.whole()
                            ? sources.containsAll(names)
                            : names.stream().anyMatch(sources::contains)))
            .count();
    return sign(
        (sources.size() == rows.size() && 4 * lists > rows.size() && lists > 1)
            || TableSample.mostly(
                rows,
                row ->
                    PRINTED_LIST.matcher(layout.target(row)).matches()
                        && !layout.source(row).matches("[\\[{].*")),
        "the second column seems to hold lists of neighbours; give each edge a row, or try --graph-format adjacency-list");
  }

  /**
   * Comments or marks may carry the structure: LGL has a vertex in each, and others list vertices
   * first.
   */
  private Optional<String> sections() {
    Set<String> named = rows.stream().map(layout::source).collect(Collectors.toSet());
    List<Line> comments = head.lines().stream().filter(Line::isComment).toList();
    long vertices =
        comments.stream()
            .filter(
                line ->
                    line.number() > rows.get(0).line().number()
                        && line.text().startsWith("# ")
                        && named.contains(line.text().substring(2)))
            .count();
    List<Line> above = sample.comments();
    return sign(
            above.size() == 1
                && (sample.whole() ? 2 : 20) * vertices >= comments.size()
                && rows.stream().allMatch(row -> row.width() <= 2 || !row.isWhole(0)),
            "comments name vertices above their neighbours, as in LGL")
        .or(
            () ->
                sign(
                    (!above.isEmpty()
                            && above
                                .get(above.size() - 1)
                                .text()
                                .matches("(?i)[#%]\\s*+(nodes|vertices):?"))
                        || (!sample.whole()
                            && named.size() == 1
                            && rows.get(0).cell(0).matches("(?i)v|n|node|vertex")
                            && countsUp(1)),
                    "the first rows seem to list vertices, and not edges"));
  }

  private Optional<String> firstRow() {
    TableRow first = rows.get(0);
    List<TableRow> rest = rows.subList(1, rows.size());
    return sign(
            first.width() > 3
                && SpatialWeights.countIn(first.cells()).isPresent()
                && !rest.isEmpty()
                && rest.stream().allMatch(row -> row.width() == 3),
            "this line looks like the header of a GWT file; give --graph-format gwt")
        .or(
            () ->
                sign(
                    first.isAllWhole()
                        && countsTheRest(first)
                        && rest.size() > 1
                        && rest.stream().allMatch(row -> row.isText(0) && row.isText(1)),
                    "this line seems to count the vertices and the edges; remove it, and give each vertex without edges a row 'V V'"));
  }

  private boolean countsTheRest(TableRow first) {
    return first.width() == 2
        && (!sample.whole() || first.cell(1).equals(Integer.toString(rows.size() - 1)));
  }

  private int leastWidth() {
    return rows.stream().mapToInt(TableRow::plainWidth).min().orElse(0);
  }

  /** Whether the columns have no names, or only the numbers that pandas gives them. */
  private boolean hasBareColumns() {
    List<String> header = layout.header();
    return header.isEmpty()
        || (header.size() > 3 && Numbers.isNumber(header.get(header.size() - 1)));
  }

  private Optional<String> transposed() {
    int width = leastWidth();
    boolean few =
        width > USUAL_WIDTH
            ? rows.size() <= 3
            : width == USUAL_WIDTH && rows.size() <= 2 && layout.header().isEmpty();
    return sign(
        few
            && hasBareColumns()
            && (!layout.header().isEmpty() || rows.stream().allMatch(TableRow::isAllWhole)),
        "the file has a few long rows, as if each column or each pair were an edge; put each edge in a row of its own");
  }

  private Optional<String> matrix() {
    int width = leastWidth();
    boolean labelled =
        layout.header().size() > USUAL_WIDTH && layout.header().get(1).equals(rows.get(0).cell(0));
    long zeros = rows.stream().flatMap(row -> row.cells().stream()).filter(Numbers::isZero).count();
    boolean square =
        width > USUAL_WIDTH
            && rows.size() <= width
            && hasBareColumns()
            && (3 * zeros > (long) rows.size() * width || isSymmetric());
    boolean binary =
        rows.size() > 2
            && rows.stream().anyMatch(row -> row.width() > 3)
            && rows.stream().allMatch(OtherShapes::isOfZerosAndOnes);
    return sign(
        labelled || square || binary,
        "the rows look like those of a matrix; for a square one give --graph-format adjacency-matrix");
  }

  private boolean isSymmetric() {
    return rows.size() > 2
        && IntStream.range(0, rows.size())
            .allMatch(
                i ->
                    IntStream.range(0, i)
                        .allMatch(j -> rows.get(i).cell(j).equals(rows.get(j).cell(i))));
  }

  /** Whether all is 0, 1 or -1 after what may be the label of a row. */
  private static boolean isOfZerosAndOnes(TableRow row) {
    return row.cells().stream()
        .skip(1)
        .allMatch(cell -> Numbers.isZero(cell) || Math.abs(Numbers.whole(cell).orElse(0)) == 1);
  }

  private Optional<String> lists() {
    // A first row that counts the others is judged once all are read.
    boolean ragged =
        rows.stream()
                .skip(countsTheRest(rows.get(0)) ? 1 : 0)
                .map(TableRow::width)
                .distinct()
                .count()
            > 1;
    boolean padded =
        layout.header().size() > 2
            && layout.header().get(0).isEmpty()
            && layout.header().stream().skip(1).allMatch(Numbers::isNumber)
            && rows.stream().anyMatch(row -> row.cell(layout.header().size() - 1).isEmpty());
    return sign(
        padded
            || (ragged
                && rows.stream().allMatch(row -> row.isAllWhole() && row.width() > 1)
                && areLists(rows)),
        "the rows differ in length and hold vertices alone; for a vertex and its neighbours give --graph-format adjacency-list");
  }

  /**
   * Whether rows of whole numbers look like lists of neighbours: each begins with a vertex of its
   * own or with its length, and goes on with numbers that could be vertices.
   */
  static boolean areLists(List<TableRow> rows) {
    long largest =
        rows.stream()
            .flatMap(row -> row.cells().stream().limit(2))
            .mapToLong(cell -> Numbers.whole(cell).orElse(0))
            .max()
            .orElse(0);
    long[] further =
        rows.stream()
            .flatMap(row -> row.cells().stream().skip(2))
            .mapToLong(cell -> Numbers.whole(cell).orElse(-1))
            .toArray();
    return further.length > 0
        && Arrays.stream(further).allMatch(id -> id >= 0 && id <= largest + further.length)
        && (TableSample.distinct(rows, 0) || beginWithTheirLength(rows, 0));
  }

  /** Whether each row has in this column the number of cells that follow. */
  static boolean beginWithTheirLength(List<TableRow> rows, int column) {
    return rows.stream()
        .allMatch(row -> Numbers.whole(row.cell(column)).orElse(-1) == row.width() - 1 - column);
  }
}
