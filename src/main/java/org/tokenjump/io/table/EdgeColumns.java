package org.tokenjump.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.text.YesNo;
import org.tokenjump.model.Text;

/**
 * Decides what the columns of a table of edges mean. Files, workbooks, objects in JSON, SQL structs
 * and data frames all ask here. A mistake is an IllegalArgumentException.
 *
 * @param further the column of the gap, or those of the two colours, or none
 * @param modulus the column of the modulus, or -1
 */
public record EdgeColumns(
    List<String> header, EndColumns ends, List<Integer> further, int modulus) {
  public static final String GAP = "gap";
  public static final String MODULUS = "modulus";

  /** These number the rows or say how an edge is drawn. */
  private static final Pattern IRRELEVANT =
      Pattern.compile(
          "(?i)unnamed: ?\\d+|__index_level_\\d+__|(edge_?|osm)?id|index|key|networkx_key|geometry|pos|style|colou?r|penwidth");

  private static final Pattern LIKE_A_GAP =
      Pattern.compile("(?i).*(gap|separation|spacing).*|(min_?)?sep|d");

  private static final String BY_FLAG =
      "for a gap give --columns U,V,GAP, and for choices that exclude each other U,A,V,B";
  private static final String UNNAMED = "(col|_|_c)?\\d+";

  /** The ends are known. Without colours nothing else is read. */
  public static EdgeColumns of(
      List<String> header, EndColumns ends, @Nullable Columns stated, boolean hasColours) {
    List<Integer> further =
        stated != null && !stated.further().isEmpty()
            ? stated.further().stream().map(name -> stated.indexOf(name, header)).toList()
            : hasColours ? byName(header, ends) : List.of();
    int modulus = hasColours ? Header.find(header, MODULUS) : -1;
    if (modulus >= 0 && further.size() == 2) {
      throw new IllegalArgumentException(
          "a column 'modulus' does not go with colours that exclude each other; list each pair that it forbids instead");
    }
    EdgeColumns columns =
        new EdgeColumns(header, ends, further, further.contains(modulus) ? -1 : modulus);
    if (further.size() > 2
        || Arrays.stream(columns.used()).filter(column -> column >= 0).distinct().count()
            < columns.used().length) {
      throw new IllegalArgumentException(
          "the columns "
              + (header.isEmpty() ? "" : Header.shown(header) + " ")
              + "are not those of two ends with either a gap or two colours; name them with --columns U,V,GAP or --columns U,A,V,B");
    }
    return columns;
  }

  /**
   * For the fields of a struct or a data frame, whose first rows are given. Where no names tell the
   * ends, a plain triple ends in a gap, and four cells are two vertices with a colour each.
   */
  public static EdgeColumns ofFields(List<String> names, List<TableRow> rows, boolean hasColours) {
    if (names.size() < 2) {
      throw new IllegalArgumentException(
          "an edge needs two ends, but has only the fields " + Header.shown(names));
    }
    if (Header.find(names, MODULUS) >= 0) {
      return of(names, EndColumns.choose(names, rows), null, hasColours);
    }
    boolean unnamed = names.stream().allMatch(name -> name.matches(UNNAMED));
    EndColumns ends = unnamed ? new EndColumns(0, 1, false) : EndColumns.choose(names, rows);
    boolean byPosition =
        unnamed || (!ends.namedIn(names) && ends.source() == 0 && byName(names, ends).isEmpty());
    if (hasColours && names.size() == 4 && (unnamed || areEndsWithColours(names, ends))) {
      return new EdgeColumns(names, new EndColumns(0, 2, false), List.of(1, 3), -1);
    }
    boolean endsInAGap =
        names.size() == 3
            && ends.last() == 1
            && (byPosition
                ? !EndColumns.isAttribute(names.get(2))
                : LIKE_A_GAP.matcher(names.get(2)).matches());
    return hasColours && endsInAGap
        ? new EdgeColumns(names, ends, List.of(2), -1)
        : of(names, ends, null, hasColours);
  }

  /** Whether no name speaks against taking four fields as u, a, v, b are taken. */
  private static boolean areEndsWithColours(List<String> names, EndColumns ends) {
    return (!ends.namedIn(names) || (ends.source() == 0 && ends.target() == 2))
        && byName(names, ends).isEmpty()
        && names.stream().noneMatch(EndColumns::isAttribute)
        && Stream.of(names.get(1), names.get(3))
            .allMatch(name -> couldMatter(name) || name.matches("(?i)colou?r"));
  }

  private static List<Integer> byName(List<String> header, EndColumns ends) {
    int first = colourColumn(header, ends.source(), "from");
    int second = colourColumn(header, ends.target(), "to");
    IntStream gap = IntStream.of(Header.find(header, GAP)).filter(column -> column >= 0);
    return (first >= 0 || second >= 0 ? IntStream.concat(IntStream.of(first, second), gap) : gap)
        .boxed()
        .toList();
  }

  private static int colourColumn(List<String> header, int end, String role) {
    String own = Header.nameOf(header, end);
    return Header.find(header, own + "_colour", own + "_color", role + "_colour", role + "_color");
  }

  /** Returns the columns of the two ends, then the further ones, and last that of the modulus. */
  public int[] used() {
    return IntStream.concat(
            IntStream.concat(
                IntStream.of(ends.source(), ends.target()), further.stream().mapToInt(i -> i)),
            IntStream.of(modulus).filter(column -> column >= 0))
        .toArray();
  }

  /** Returns the columns that are not read, of a table with these first rows. */
  public int[] unread(List<TableRow> rows) {
    int width = rows.stream().mapToInt(TableRow::plainWidth).max().orElse(0);
    return IntStream.range(0, Math.max(width, header.size()))
        .filter(column -> Arrays.stream(used()).noneMatch(used -> used == column))
        .toArray();
  }

  public FileAccount account(String file, String format, List<TableRow> rows) {
    Map<String, String> roles = new LinkedHashMap<>();
    roles.put("from", nameOf(ends.source()));
    roles.put("to", nameOf(ends.target()));
    roles.putAll(rolesOf(further.stream().map(this::nameOf).toList()));
    if (modulus >= 0) {
      roles.put(MODULUS, nameOf(modulus));
    }
    return new FileAccount(
        file, format, roles, Arrays.stream(unread(rows)).mapToObj(this::nameOf).toList());
  }

  /** Gives the names of the further columns their roles. */
  public static Map<String, String> rolesOf(List<String> further) {
    Map<String, String> roles = new LinkedHashMap<>();
    List<String> names = further.size() == 1 ? List.of(GAP) : List.of("from_colour", "to_colour");
    IntStream.range(0, further.size()).forEach(i -> roles.put(names.get(i), further.get(i)));
    return roles;
  }

  /**
   * Names the columns that are passed over and could have changed the answer. With colours that is
   * any, unless the user has chosen. Without them it is one that marks some rows with a 0.
   */
  public List<String> doubts(List<TableRow> rows, boolean hasColours, boolean stated) {
    List<Integer> open =
        Arrays.stream(unread(rows))
            .filter(column -> couldMatter(nameOf(column)))
            .filter(column -> column >= header.size() || !header.get(column).isEmpty())
            .boxed()
            .toList();
    List<String> doubts = new ArrayList<>();
    String gap = further.size() == 1 && !stated ? nameOf(further.get(0)) : GAP;
    if (!Header.means(gap, GAP) && !gap.matches(UNNAMED)) {
      doubts.add(
          "the column "
              + Text.excerpt(gap)
              + " is taken for the gap; call it gap, or leave it out");
    }
    List<String> names =
        open.stream()
            .map(this::nameOf)
            .filter(name -> hasColours && (!stated || LIKE_A_GAP.matcher(name).matches()))
            .toList();
    if (!names.isEmpty()) {
      doubts.add(passedOver("column", names, used().length == 2));
    }
    open.stream()
        .filter(column -> column < header.size() && marksSomeRows(rows, column))
        .forEach(
            column ->
                doubts.add(
                    "the column "
                        + Text.excerpt(nameOf(column))
                        + " is passed over, so each row is an edge even where that says 0 or no; remove any rows that are none"));
    return doubts;
  }

  /** The same where no flags exist, so that the mend is to rename a field. */
  public List<String> doubtsAboutFields(List<TableRow> rows, boolean hasColours) {
    Stream<String> aboutEnds =
        Stream.of(
                "the fields "
                    + Header.shown(List.of(nameOf(ends.source()), nameOf(ends.target())))
                    + " are taken for the ends of an edge; call those from and to")
            .filter(unused -> ends.inDoubt() && further.isEmpty());
    return Stream.concat(
            aboutEnds,
            doubts(rows, hasColours, false).stream()
                .map(
                    doubt ->
                        doubt.replace(
                            BY_FLAG,
                            "call a gap 'gap', and two colours that exclude each other 'from_colour' and 'to_colour'")))
        .toList();
  }

  private static boolean marksSomeRows(List<TableRow> rows, int column) {
    Predicate<TableRow> saysNo =
        row -> !row.cell(column).isEmpty() && !YesNo.valueOf(row.cell(column)).orElse(true);
    boolean numbersRows =
        rows.size() > 2
            && IntStream.range(0, rows.size())
                .allMatch(i -> rows.get(i).cell(column).equals(Integer.toString(i)));
    return rows.stream().anyMatch(saysNo) && !rows.stream().allMatch(saysNo) && !numbersRows;
  }

  public static boolean couldMatter(String name) {
    return !IRRELEVANT.matcher(name).matches();
  }

  /** Says that columns or attributes are passed over, and how to have them read. */
  public static String passedOver(String noun, List<String> names, boolean onlyEndsAreRead) {
    return "the "
        + noun
        + (names.size() == 1 ? " " : "s ")
        + Header.shown(names)
        + (names.size() == 1 ? " is" : " are")
        + " passed over"
        + (onlyEndsAreRead ? ", so neighbours just never share a colour; " + BY_FLAG : "");
  }

  private String nameOf(int column) {
    return Header.nameOf(header, column);
  }
}
