package org.tokenjump.io.table;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of an edge's ends, from 0.
 *
 * @param inDoubt whether other columns could be meant
 */
public record EndColumns(int source, int target, boolean inDoubt) implements Serializable {
  private static final String INDEX = "(?i)|unnamed: ?\\d+|__index_level_\\d+__";
  private static final String EDGE_ID =
      "(?i)(edge|link|row|arc|e|f)?[ _]?(id|no|nr|index|idx|number)|edge|link|row|x";
  private static final String NUMBERED_END = "(?i)\\p{L}{3,}[ _]?[01]|from[ _]?\\p{L}+";
  private static final String ATTRIBUTE =
      "(?i)w|.*(weight|cost|length|dist|time|value|count|capacity|label|type|rating).*";

  private static final String MEASURE =
      "(?i)(.*[_ ])?(weight|cost|length|dist|distance|time|value|count|capacity|rating|score|km|metre|meter)s?";

  public int last() {
    return Math.max(source, target);
  }

  /** Whether the header calls these two columns the ends of an edge. */
  public boolean namedIn(List<String> header) {
    return pairsIn(header).findAny().isPresent();
  }

  /** Whether their names can hardly mean anything else. */
  public boolean surelyNamedIn(List<String> header) {
    return pairsIn(header).anyMatch(EndNames.NamePair::sure);
  }

  private Stream<EndNames.NamePair> pairsIn(List<String> header) {
    return EndNames.in(header).stream()
        .filter(pair -> pair.source() == source && pair.target() == target);
  }

  /** Whether any two of these names can hardly mean anything but the ends of an edge. */
  public static boolean areSurelyNamed(List<String> header) {
    return EndNames.in(header).stream().anyMatch(EndNames.NamePair::sure);
  }

  /** Whether the column with this index and some other are called the ends of an edge. */
  public static boolean isPaired(List<String> header, int column) {
    return EndNames.in(header).stream()
        .anyMatch(pair -> pair.source() == column || pair.target() == column);
  }

  /** Whether a column of this name surely holds a weight or the like, and so no vertices. */
  public static boolean isAttribute(String name) {
    return name.matches(MEASURE);
  }

  /** By the names in the header, which may be missing, and by what the first rows hold. */
  public static EndColumns choose(List<String> header, List<TableRow> rows) {
    List<EndNames.NamePair> pairs =
        header.stream().anyMatch("V3"::equals) ? List.of() : EndNames.in(header);
    Optional<EndNames.NamePair> sure = pairs.stream().filter(EndNames.NamePair::sure).findFirst();
    if (sure.isPresent()) {
      EndNames.NamePair pair = sure.get();
      return new EndColumns(
          pair.source(),
          pair.target(),
          pairs.stream()
              .anyMatch(
                  other ->
                      !other.equals(pair) && (other.sure() || other.source() < pair.source())));
    }
    int index = 0;
    while (index + 2 < header.size() && header.get(index).matches(INDEX)) {
      index++;
    }
    if (header.size() <= index + 2) {
      return new EndColumns(
          index,
          index + 1,
          header.isEmpty() ? thirdCouldBeAnEnd(rows) : isAttribute(header.get(header.size() - 1)));
    }
    return amongMany(header, rows, index, pairs);
  }

  private static EndColumns amongMany(
      List<String> header, List<TableRow> rows, int first, List<EndNames.NamePair> pairs) {
    if (pairs.stream().anyMatch(pair -> pair.source() == first && pair.target() == first + 1)) {
      return new EndColumns(first, first + 1, false);
    }
    Optional<EndNames.NamePair> afterName =
        pairs.stream()
            .filter(pair -> header.get(pair.source()).matches(NUMBERED_END))
            .filter(pair -> !header.get(pair.source()).matches(ATTRIBUTE))
            .filter(pair -> rows.stream().allMatch(row -> couldBeAVertex(row, pair.source())))
            .findFirst();
    if (afterName.isPresent()
        && namesEdges(header, first, afterName.get())
        && TableSample.distinct(rows, first)) {
      return new EndColumns(afterName.get().source(), afterName.get().target(), true);
    }
    boolean pairFollows =
        pairs.stream().anyMatch(pair -> pair.source() == first + 1 && pair.target() == first + 2);
    boolean numbersEdges =
        header.get(first).matches(EDGE_ID) && !header.get(first + 2).matches(ATTRIBUTE);
    if ((pairFollows || numbersEdges)
        && TableSample.distinct(rows, first)
        && alike(rows, first + 1, first + 2)) {
      return new EndColumns(first + 1, first + 2, !(pairFollows && numbersEdges));
    }
    return new EndColumns(
        first,
        first + 1,
        !pairs.isEmpty()
            || IntStream.range(first + 2, header.size())
                .anyMatch(
                    column ->
                        !header.get(column).matches(ATTRIBUTE)
                            && (alike(rows, first, column) || alike(rows, first + 1, column))));
  }

  private static boolean couldBeAVertex(TableRow row, int column) {
    return row.isWhole(column) || row.isText(column);
  }

  /** Whether two columns hold the same kind of thing: whole numbers, or text. */
  static boolean alike(List<TableRow> rows, int first, int second) {
    return rows.stream().allMatch(row -> row.isWhole(first) && row.isWhole(second))
        || (TableSample.mostly(rows, row -> row.isText(first))
            && TableSample.mostly(rows, row -> row.isText(second)));
  }

  /**
   * Without a header, a first column of edge ids, times or marks looks just like a third one of
   * weights.
   */
  private static boolean thirdCouldBeAnEnd(List<TableRow> rows) {
    List<TableRow> wide = rows.stream().filter(row -> !row.cell(2).isEmpty()).toList();
    if (wide.isEmpty()) {
      return false;
    }
    if (!TableSample.mostly(rows, row -> row.isWhole(0) && row.isWhole(1))) {
      return !alike(rows, 0, 1) || wide.stream().anyMatch(row -> row.isText(2));
    }
    Set<String> second = rows.stream().map(row -> row.cell(1)).collect(Collectors.toSet());
    Set<String> third = wide.stream().map(row -> row.cell(2)).collect(Collectors.toSet());
    boolean likeVertices =
        !Collections.disjoint(second, third) && (third.size() > 1 || wide.size() < rows.size());
    return wide.stream().allMatch(row -> row.isWhole(2))
        && (likeVertices
            || TableSample.distinct(rows, 0)
            || wide.stream().anyMatch(row -> row.isWhole(3)));
  }

  /** Whether a column is called like the name of an edge, or stands right before both ends. */
  private static boolean namesEdges(List<String> header, int column, EndNames.NamePair ends) {
    return header.get(column).matches(EDGE_ID + "|name")
        || (ends.source() == column + 1 && ends.target() == column + 2);
  }
}
