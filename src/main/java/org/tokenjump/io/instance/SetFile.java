package org.tokenjump.io.instance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.text.Line;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Text;

/**
 * A file with one independent set, as another solver has written it. Each way to read it gives an
 * end, or a {@link BadInput}.
 */
final class SetFile {
  private static final Pattern ATOM =
      Pattern.compile(
          "\\G[\\s.]*+([a-z_][\\w']*+)(?:\\((\"(?:[^\"\\\\]|\\\\.)*+\"|[^\\s\"]*)\\))?(?=[\\s.]|$)");
  private static final Pattern ANSWER = Pattern.compile("Answer: \\d+.*|ANSWER");

  /** These predicates state the graph, in a model that shows everything. */
  private static final Pattern OF_THE_GRAPH = Pattern.compile("node|vertex|vtx");

  private final String name;
  private final NamedGraph graph;
  private final List<Line> lines = new ArrayList<>();
  private final Map<Integer, List<String>> namesFrom = new HashMap<>();

  SetFile(ByteSource source, NamedGraph graph) {
    this.name = source.name();
    this.graph = graph;
    try (LineReader reader = LineReader.open(source)) {
      while (reader.next()) {
        if (!isComment(reader.text())) {
          lines.add(reader.line());
          InputLimits.checkFitsInMemory(name, 3L * lines.size(), 0);
        }
      }
    }
  }

  /** Returns the forms that the text has, whatever the graph says to them. */
  List<SetFormat> shapes() {
    if (lines.isEmpty()) {
      throw new BadInput(
          name, 0, "the file has no set; if the empty one is meant, give --ends-format list");
    }
    if (lines.stream()
            .anyMatch(
                line ->
                    ANSWER.matcher(line.text()).matches() || line.text().equals("UNSATISFIABLE"))
        || (lines.get(0).text().matches("[a-z_][\\w']*\\(.*")
            && !names(0).stream().allMatch(this::isVertex))) {
      return List.of(SetFormat.ATOMS);
    }
    List<SetFormat> shapes = new ArrayList<>();
    List<String> words = names(0);
    if (!words.isEmpty() && words.stream().allMatch(word -> word.matches("[01]"))) {
      shapes.add(SetFormat.MARKS);
    }
    if (hasPaceHeader() || lines.get(0).text().equals(Integer.toString(names(1).size()))) {
      shapes.add(SetFormat.COUNTED);
    }
    if (!hasPaceHeader()) {
      shapes.add(SetFormat.LIST);
    }
    return shapes;
  }

  Tokens.End read(SetFormat format) {
    return switch (format) {
      case MARKS -> end(marked());
      case ATOMS -> atoms();
      case COUNTED -> end(counted());
      case LIST -> end(names(0));
    };
  }

  String warning(String text) {
    return BadInput.locate(name, firstLine(), text);
  }

  private Tokens.End end(List<String> labels) {
    return new Tokens.End(labels, name, lines.size() == 1 ? firstLine() : 0);
  }

  private long firstLine() {
    return lines.isEmpty() ? 0 : lines.get(0).number();
  }

  /** A line that could be vertices is none. */
  private boolean isComment(String text) {
    return text.matches("(?s)[#%].*|c(\\s.*)?")
        && !Words.split(text, Words.SEPARATORS).stream().allMatch(this::isVertex);
  }

  private boolean isVertex(String label) {
    NamedGraph.OtherIds other = graph.other();
    return graph.ids().indexOf(label) >= 0 || (other != null && other.ids().indexOf(label) >= 0);
  }

  private List<String> names(int fromLine) {
    return namesFrom.computeIfAbsent(fromLine, this::split);
  }

  private List<String> split(int fromLine) {
    List<String> words =
        lines.stream()
            .skip(fromLine)
            .flatMap(line -> Words.split(line.text(), Words.SEPARATORS).stream())
            .toList();
    if (words.stream().allMatch(this::isVertex)) {
      return words;
    }
    List<String> whole = lines.stream().skip(fromLine).map(Line::text).toList();
    if (whole.stream().allMatch(this::isVertex)) {
      return whole;
    }
    // Python and JSON put a list in brackets, and its names in quotes.
    String text = String.join(" ", whole);
    return text.matches("(?s)[\\[{(].*[\\]})]")
        ? Words.split(
            text.substring(1, text.length() - 1).replaceAll("'([^'\"]*)'", "\"$1\""),
            Words.SEPARATORS)
        : words;
  }

  private List<String> marked() {
    List<String> marks = names(0);
    if (!(graph.ids() instanceof VertexIds.Numeric)) {
      throw new BadInput(
          name,
          firstLine(),
          "a 0 or 1 for each vertex needs numbered vertices, but the graph's have names");
    }
    List<String> vertices = allVertices();
    if (marks.size() != vertices.size() || !marks.stream().allMatch(mark -> mark.matches("[01]"))) {
      throw new BadInput(
          name,
          0,
          "expected a 0 or 1 for each of the "
              + vertices.size()
              + " vertices, but found "
              + marks.size()
              + " words; is the file cut short, or does the graph's file leave out isolated vertices?");
    }
    return IntStream.range(0, marks.size())
        .filter(i -> marks.get(i).equals("1"))
        .mapToObj(vertices::get)
        .toList();
  }

  private List<String> allVertices() {
    return graph.ids().name(IntStream.range(0, graph.graph().vertexCount())).stream()
        .map(String::valueOf)
        .toList();
  }

  private boolean hasPaceHeader() {
    return !lines.isEmpty() && lines.get(0).text().matches("s\\s+[a-z]+\\s+\\d+\\s+\\d+");
  }

  /** Under the header {@code s vc}, the ids are a vertex cover, and the set is the rest. */
  private List<String> counted() {
    List<String> ids = names(1);
    String head = lines.isEmpty() ? "" : lines.get(0).text();
    if (!(hasPaceHeader() ? head.replaceFirst(".*\\s", "") : head)
        .equals(Integer.toString(ids.size()))) {
      throw new BadInput(
          name,
          firstLine(),
          "expected the count of the "
              + ids.size()
              + " ids that follow, but found "
              + Text.excerpt(head)
              + "; is the file cut short?");
    }
    if (!head.matches("s\\s+vc\\s.*")) {
      return ids;
    }
    Set<String> cover = new HashSet<>(ids);
    List<String> rest = allVertices().stream().filter(vertex -> !cover.contains(vertex)).toList();
    if (rest.size() + ids.size() != graph.graph().vertexCount()) {
      throw new BadInput(
          name, 0, "the vertex cover repeats a vertex, or has one that the graph lacks");
    }
    return rest;
  }

  /** Of several answers, the last is the best. */
  private Tokens.End atoms() {
    int answer =
        IntStream.range(0, lines.size())
            .filter(i -> ANSWER.matcher(lines.get(i).text()).matches())
            .max()
            .orElse(-1);
    List<Line> model =
        answer < 0 ? lines : lines.subList(answer + 1, Math.min(lines.size(), answer + 2));
    Map<String, List<String>> byPredicate = new TreeMap<>();
    for (Line line : model) {
      Matcher atom = ATOM.matcher(line.text().replace(").", ") "));
      int end = 0;
      for (; atom.find(); end = atom.end()) {
        String term = atom.group(2);
        if (term != null && (term.startsWith("\"") || !term.contains(","))) {
          byPredicate
              .computeIfAbsent(atom.group(1), unused -> new ArrayList<>())
              .add(
                  term.startsWith("\"")
                      ? term.substring(1, term.length() - 1).replaceAll("\\\\(.)", "$1")
                      : term);
        }
      }
      if (end < line.text().length() - 1
          && !line.text().matches("SATISFIABLE|OPTIMUM FOUND|Optimization.*")) {
        throw new BadInput(
            name,
            line.number(),
            "expected atoms such as in(3), but found "
                + Text.excerpt(line.text().substring(end).strip()));
      }
    }
    if (byPredicate.size() > 1) {
      byPredicate.keySet().removeIf(OF_THE_GRAPH.asMatchPredicate());
    }
    long line = model.isEmpty() ? 0 : model.get(0).number();
    if (byPredicate.size() != 1) {
      throw new BadInput(
          name,
          line,
          "expected the atoms of one predicate with one argument, but found "
              + byPredicate.keySet()
              + "; choose one with #show");
    }
    return new Tokens.End(byPredicate.values().iterator().next(), name, line);
  }
}
