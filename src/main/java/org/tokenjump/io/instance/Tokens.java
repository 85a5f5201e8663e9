package org.tokenjump.io.instance;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;

/** The two ends of an instance as a file names them, before they are checked against a graph. */
public record Tokens(End start, End target) {
  /** The labels of one end, and where they stand. */
  public record End(List<String> labels, String file, long line) {}

  /** Reads a token file: a line {@code s 3 6 7} and a line {@code t 4 5 7}. */
  public static Tokens read(ByteSource source) {
    return read(source.name(), List.of(source), TokenCursor.Source.FILE);
  }

  /** Reads a file, or all parts of a folder. */
  public static Tokens read(
      String name, List<? extends ByteSource> parts, TokenCursor.Source kind) {
    Map<Boolean, End> ends = new HashMap<>();
    for (ByteSource part : parts) {
      try (TokenCursor cursor = new TokenCursor(part, kind)) {
        while (cursor.next()) {
          List<String> labels =
              ends.computeIfAbsent(
                      cursor.isStart(),
                      unused ->
                          new End(
                              new ArrayList<>(),
                              name,
                              kind == TokenCursor.Source.PART ? 0 : cursor.line()))
                  .labels();
          labels.addAll(cursor.labels());
          InputLimits.checkFitsInMemory(name, 3L * labels.size(), 0);
        }
      }
    }
    End start = ends.get(true);
    End target = ends.get(false);
    if (start == null || target == null) {
      throw new BadInput(name, 0, TokenCursor.missing(start == null));
    }
    return new Tokens(start, target);
  }

  public static void write(long[] start, long[] target, Writer out) throws IOException {
    writeLine("s", start, out);
    writeLine("t", target, out);
  }

  private static void writeLine(String kind, long[] ids, Writer out) throws IOException {
    out.write(kind);
    for (long id : ids) {
      out.write(" " + id);
    }
    out.write('\n');
  }

  /** Writes the tokens of an instance, with its vertices numbered from 1. */
  public static void write(Problem instance, Writer out) throws IOException {
    Function<int[], long[]> fromOne = end -> Arrays.stream(end).mapToLong(v -> v + 1L).toArray();
    write(fromOne.apply(instance.start()), fromOne.apply(instance.target()), out);
  }

  public static String line(String kind, Stream<String> labels) {
    return kind + labels.map(label -> " " + Text.word(label)).collect(Collectors.joining()) + "\n";
  }

  public Stream<String> labels() {
    return Stream.concat(start.labels().stream(), target.labels().stream());
  }

  /** The instance on the graph of a file. */
  public NamedInstance on(Conflicts graph, Rule rule) {
    return on(graph.named(), rule, NamedInstance.Expected.NOTHING)
        .accountedBy(graph.account(), new FileAccount(start.file(), "tokens", Map.of(), List.of()));
  }

  /** The instance on a graph, or {@link BadInput} if the tokens do not fit it or the rule. */
  public NamedInstance on(NamedGraph graph, Rule rule, NamedInstance.Expected expected) {
    VertexIds ids = graph.ids();
    List<String> warnings = graph.warnings();
    NamedGraph.OtherIds other = graph.other();
    if (other != null) {
      boolean taken =
          labels()
              .anyMatch(label -> graph.ids().indexOf(label) < 0 && other.ids().indexOf(label) >= 0);
      boolean bothFit =
          !taken
              && !other.ifBothFit().isEmpty()
              && labels().allMatch(label -> other.ids().indexOf(label) >= 0);
      String warning = taken ? other.ifTaken() : bothFit ? other.ifBothFit() : "";
      ids = taken ? other.ids() : ids;
      warnings =
          warning.isEmpty()
              ? warnings
              : Stream.concat(
                      warnings.stream(),
                      Stream.of(BadInput.locate(start.file(), start.line(), warning)))
                  .toList();
    }
    String doubt = NamedGraph.doubtAmong(warnings);
    int[] from = resolve("start", start, graph.graph(), ids, doubt);
    int[] to = resolve("target", target, graph.graph(), ids, doubt);
    rule.faultInSizes(from.length, to.length)
        .ifPresent(
            fault -> {
              throw new BadInput(target.file(), target.line(), fault);
            });
    return new NamedInstance(
        new Instance(graph.graph(), from, to),
        ids,
        warnings,
        expected,
        graph.digest() + Digest.ofEnd(from, true, ids) + Digest.ofEnd(to, false, ids));
  }

  /** A doubt about the graph may be why the tokens do not fit, so a fault names it. */
  private int[] resolve(String role, End end, Graph graph, VertexIds ids, String doubts) {
    int[] vertices = new int[end.labels().size()];
    for (int i = 0; i < vertices.length; i++) {
      String label = end.labels().get(i);
      vertices[i] = ids.indexOf(label);
      if (vertices[i] < 0 && vertices.length == 1) {
        // A single name in brackets has been taken for a list.
        vertices[i] = PrintedList.around(label).mapToInt(ids::indexOf).max().orElse(-1);
      }
      if (vertices[i] < 0) {

        throw new BadInput(
            end.file(), end.line(), outOfRange(role, label, ids.hintFor(label)) + doubts);
      }
    }
    Instance.faultIn(graph, role, vertices, ids::label)
        .ifPresent(
            fault -> {
              throw new BadInput(end.file(), end.line(), fault + doubts);
            });
    return vertices;
  }

  public static String outOfRange(String role, String label, String hint) {
    return role
        + " vertex "
        + (VertexIds.parse(label).isPresent() ? label : Text.excerpt(label))
        + " is out of range: it is not in the graph"
        + hint;
  }
}
