package org.tokenjump.io.graph;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Text;

/** A line for each vertex: its name, perhaps a colon, and then its neighbours. */
final class AdjacencyList {
  private static final Pattern TUPLE = Pattern.compile("(?<!\\S)\\([^(),]*+,[^()]*+\\)(?!\\S)");

  private AdjacencyList() {}

  static NamedGraph read(ByteSource file, TableSample sample) {
    NamesBuilder graph = new NamesBuilder(file.name());
    BitSet listed = new BitSet();
    char delimiter = sample.dialect().delimiter();
    String separators = namesHaveSpaces(sample) ? "" + delimiter : Words.SPACES + ",;" + delimiter;
    try (LineReader lines = LineReader.open(file)) {
      while (lines.next()) {
        Line line = lines.line();
        List<String> names =
            line.isComment()
                ? List.of()
                : Words.split(
                        withTuplesQuoted(line.text())
                            .replaceFirst("^([^\\s\":]++) ?:(\\s|$)", "$1" + delimiter),
                        separators)
                    .stream()
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
        if (line.text().indexOf('"') < 0 && names.stream().anyMatch(OtherSyntax::isUnbalanced)) {
          throw lines.fault(
              "a name has a bracket without its partner; put names with spaces or commas in quotes, or give another --graph-format");
        }
        if (names.isEmpty()) {
          continue;
        }
        int vertex = graph.vertex(names.get(0), line.number());
        if (listed.get(vertex)) {
          throw lines.fault(
              "vertex "
                  + Text.excerpt(names.get(0))
                  + " has a second list; put names with spaces in quotes, or give another --graph-format");
        }
        listed.set(vertex);
        names
            .subList(1, names.size())
            .forEach(name -> graph.edge(vertex, graph.vertex(name, line.number()), line.number()));
      }
    }
    if (graph.size() == 0) {
      throw EdgeFile.empty(file.name());
    }
    return graph.build(List.of());
  }

  /** Whether a cell with a space stands both at the head of a list and within another. */
  private static boolean namesHaveSpaces(TableSample sample) {
    Set<String> heads =
        sample.rows().stream()
            .map(row -> row.cell(0))
            .filter(head -> head.contains(" "))
            .collect(Collectors.toSet());
    return !sample.dialect().bySpaces()
        && sample.rows().stream()
            .flatMap(row -> row.cells().stream().skip(1))
            .anyMatch(heads::contains);
  }

  /** NetworkX writes a tuple as Python prints it, spaces and all. */
  private static String withTuplesQuoted(String text) {
    return text.indexOf('"') >= 0 ? text : TUPLE.matcher(text).replaceAll("\"$0\"");
  }
}
