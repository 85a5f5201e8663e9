package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.Dialect;
import org.tokenjump.io.table.Rows;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.text.Fields;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Text;

/** Rows that each list vertices which all conflict, as the exams of one student do. */
public final class Cliques {
  static final String ADVICE =
      "if each row lists vertices that all conflict, give --graph-format cliques";

  private Cliques() {}

  static NamedGraph read(ByteSource file, Head head) {
    NamesBuilder graph = new NamesBuilder(file.name());
    List<String> warnings = new ArrayList<>();
    Dialect dialect = dialectOf(head);
    try (LineReader lines = LineReader.open(file)) {
      Rows rows = Rows.of(lines, dialect);
      List<Line> sampled = head.lines().stream().filter(line -> !line.isComment()).skip(1).toList();
      boolean numbered = sampled.stream().allMatch(line -> line.text().matches("[\\d\\s,;|.\"]*+"));
      TableRow row = rows.next();
      if (row != null && isHeader(row, numbered && !sampled.isEmpty(), sampled)) {
        warnings.add(
            BadInput.locate(
                file.name(),
                row.line().number(),
                Text.excerpt(row.line().text())
                    + " is taken for a header, and every column for vertices"));
        row = rows.next();
      }
      for (; row != null; row = rows.next()) {
        add(row, numbered, graph);
      }
    }
    if (graph.size() == 0) {
      throw EdgeFile.empty(file.name());
    }
    return graph.build(warnings);
  }

  /** Many rows may have one vertex, so the delimiter need not be in most. */
  private static Dialect dialectOf(Head head) {
    List<String> bare =
        head.lines().stream()
            .filter(line -> !line.isComment())
            .map(line -> line.text().replaceAll("\"[^\"]*+\"", ""))
            .toList();
    char delimiter = Fields.WHITESPACE;
    long most = 0;
    for (char sign : "\t|;,".toCharArray()) {
      long lines = bare.stream().filter(text -> text.indexOf(sign) >= 0).count();
      delimiter = lines > most ? sign : delimiter;
      most = Math.max(most, lines);
    }
    return new Dialect(delimiter, false);
  }

  /** A header is text above numbers, or one word with a count, as in exam1, exam2. */
  private static boolean isHeader(TableRow row, boolean aboveNumbers, List<Line> below) {
    if (aboveNumbers) {
      return row.isText(0);
    }
    String stem = row.cell(0).replaceFirst("1$", "");
    return row.width() > 1
        && IntStream.range(0, row.width()).allMatch(i -> row.cell(i).equals(stem + (i + 1)))
        && below.stream().noneMatch(line -> line.text().contains(stem));
  }

  private static void add(TableRow row, boolean numbered, NamesBuilder graph) {
    long line = row.line().number();
    int[] clique =
        row.cells().stream()
            .filter(cell -> !cell.isEmpty())
            .map(cell -> numbered ? plain(cell) : cell)
            .mapToInt(name -> graph.vertex(name, line))
            .distinct()
            .toArray();
    for (int i = 0; i < clique.length; i++) {
      for (int j = 0; j < i; j++) {
        graph.edge(clique[i], clique[j], line);
      }
    }
  }

  private static String plain(String cell) {
    OptionalLong id = Numbers.whole(cell);
    return id.isPresent() ? Long.toString(id.getAsLong()) : cell;
  }

  /**
   * Refuses a table whose further cells are all vertices of the plan, where weights would hardly be
   * so by chance: they are text, or vary in number, or name a vertex that has no edge.
   */
  public static void refuseAsEdges(Conflicts conflicts, Stream<String> vertices) {
    List<TableRow> rows = conflicts.wideRows();
    if (rows.isEmpty()) {
      return;
    }
    Set<String> planned = vertices.map(Cliques::plain).collect(Collectors.toSet());
    List<List<String>> lists =
        rows.stream()
            .map(
                row ->
                    row.cells().stream()
                        .filter(cell -> !cell.isEmpty())
                        .map(Cliques::plain)
                        .toList())
            .toList();
    List<String> further = lists.stream().flatMap(list -> list.stream().skip(2)).toList();
    if (lists.stream()
            .allMatch(list -> planned.containsAll(list) && Set.copyOf(list).size() == list.size())
        && (lists.stream().map(List::size).filter(size -> size > 1).distinct().count() > 1
            || further.stream()
                .anyMatch(
                    cell ->
                        !Numbers.isNumber(cell) || conflicts.named().ids().indexOf(cell) < 0))) {
      throw new BadInput(
          conflicts.account().file(),
          rows.get(0).line().number(),
          "the cells after the first two name vertices too; "
              + ADVICE
              + ", and if it is one edge, --graph-format edges");
    }
  }
}
