package org.tokenjump.testing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.io.graph.GraphFormat;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.table.Columns;
import org.tokenjump.model.Graph;

/**
 * A graph as some program would save it.
 *
 * @param flag what a user has to say, as format or format:columns
 * @param keepsIsolated whether the format can hold a vertex without edges
 */
public record Written(Bytes file, String flag, boolean keepsIsolated, IntFunction<String> label) {
  static final IntFunction<String> FROM_ONE = v -> Integer.toString(v + 1);
  static final IntFunction<String> AWKWARD =
      v -> List.of("New York ", "Smith, J", "6\" pipe ", "Zürich", "a&b<", "#tag").get(v % 6) + v;

  public static List<Written> inEveryFormat(Graph graph) throws IOException {
    List<Written> all = new ArrayList<>(counted(graph));
    all.addAll(tables(graph));
    all.addAll(structured(graph));
    all.addAll(Exported.inEveryFormat(graph));
    all.add(new Written(parquet(graph, "int64"), "", false, FROM_ONE));
    all.add(new Written(parquet(graph, "binary"), "", false, v -> "n" + v));
    return all;
  }

  private static List<Written> counted(Graph g) {
    int n = g.vertexCount();
    long m = g.edgeCount();
    return List.of(
        whole(
            "g.txt",
            "",
            "c by hand\np edge "
                + n
                + " "
                + m
                + "\nx seed 7\n"
                + edges(g, "e %2$s %3$s")
                + "s 1\nt 2\n"),
        whole(
            "g.gr",
            "",
            "p sp " + n + " " + 2 * m + "\n" + edges(g, "a %2$s %3$s 7\na %3$s %2$s 7")),
        whole("g", "", "p td " + n + " " + m + "\n" + edges(g, "%2$s %3$s")),
        whole(
            "g.txt",
            "",
            "%%MatrixMarket matrix coordinate real symmetric\n%\n"
                + n
                + " "
                + n
                + " "
                + m
                + "\n"
                + edges(g, "%3$s %2$s 1.5")),
        whole(
            "out.g",
            "",
            "% sym positive\n% " + m + " " + n + " " + n + "\n" + edges(g, "%2$s %3$s 1 %1$s")),
        whole("g.txt", "counted-edges", n + " " + m + "\n" + edges(g, "%2$s %3$s")),
        whole("g.graph", "", "% mesh\n" + n + " " + m + "\n" + lists(g, v -> "", w -> w + 1 + " ")),
        whole("g.graph", "", n + " " + m + " 011 2\n" + lists(g, v -> "4 5 ", w -> w + 1 + " 9 ")),
        whole("g.txt", "", lists(g, v -> v + 1 + ":", w -> " " + (w + 1))),
        whole("g.csv", "adjacency-list", lists(g, FROM_ONE, w -> "," + (w + 1))),
        whole(
            "g.csv",
            "adjacency-matrix",
            IntStream.range(0, n).mapToObj(v -> "," + (v + 1)).collect(Collectors.joining())
                + "\n"
                + IntStream.range(0, n)
                    .mapToObj(
                        v ->
                            v
                                + 1
                                + IntStream.range(0, n)
                                    .mapToObj(w -> g.adjacent(v, w) ? ",2.5" : ",0.0")
                                    .collect(Collectors.joining())
                                + "\n")
                    .collect(Collectors.joining())));
  }

  private static List<Written> tables(Graph g) {
    IntFunction<String> quoted = v -> '"' + AWKWARD.apply(v).replace("\"", "\"\"") + '"';
    IntFunction<String> escaped = v -> '"' + AWKWARD.apply(v).replace("\"", "\\\"") + '"';
    IntFunction<String> tuple = v -> "(" + v / 3 + ", " + v % 3 + ")";
    return List.of(
        table("g.edgelist", "", edges(g, "%2$s %3$s {'w': 1, 'c': 2}")),
        table("g.csv", "", ",node_1,node_2\n" + edges(g, "%s,%s,%s")),
        table("g.csv", "", "\"\",\"V1\",\"V2\"\n" + edges(g, "\"%s\",%s,%s")),
        table("g.txt", "", "\"from\" \"to\"\n" + edges(g, "\"%s\" %s %s")),
        table(
            "g.tsv",
            "",
            "edge id\troad name\tnote\tStart Node\tEnd Node\n"
                + edges(g, "%s\tHigh Street\t\t%s\t%s")),
        table(
            "g.csv",
            "",
            "id;note;source;target;year;lanes;speed\n"
                + edges(g, "%s;\"a; \"\"b\"\"\";%s.0;%s.0;1998;2;50")),
        table("g.csv", "", "source,note,target\n" + edges(g, "%2$s,\"two\n1,2,3\nlines\",%3$s")),
        table("g.txt", "", "# id u v\n" + edges(g, "%s %s %s")),
        table("g.txt", ":3,2", edges(g, "%s %s %s 0.25")),
        table("g.csv", ":0,1", "0,1\n" + edges(g, "%2$s,%3$s")),
        table("g.edges", "", edges(g, "(%2$s,%3$s)")),
        table("g.edges", "", edges(g, "Edge(%2$s,%3$s,(1,x))")),
        new Written(
            Bytes.of("g.csv", "source,target\n" + edges(g, "%2$s,%3$s", quoted)),
            "",
            false,
            AWKWARD),
        new Written(
            Bytes.of("g.csv", "src,dst,w\n" + edges(g, "%2$s,%3$s,1", escaped)),
            "",
            false,
            AWKWARD),
        new Written(
            Bytes.of("g.tsv", edges(g, "%2$s\t%3$s", v -> "Smith, J " + v)),
            "names",
            false,
            v -> "Smith, J " + v),
        new Written(Bytes.of("g.txt", edges(g, "%2$s %3$s {}", tuple)), "names", false, tuple));
  }

  private static List<Written> structured(Graph g) {
    int n = g.vertexCount();
    IntFunction<String> xml =
        v -> AWKWARD.apply(v).replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    StringBuilder graph6 = new StringBuilder().append((char) (63 + n));
    int[] bits =
        IntStream.range(0, n)
            .flatMap(v -> IntStream.range(0, v).map(u -> g.adjacent(u, v) ? 1 : 0))
            .toArray();
    for (int at = 0; at < bits.length; at += 6) {
      graph6.append(
          (char)
              (63
                  + IntStream.range(at, at + 6)
                      .map(i -> i < bits.length ? bits[i] : 0)
                      .reduce(0, (sum, bit) -> 2 * sum + bit)));
    }
    return List.of(
        new Written(Bytes.of("g.txt", graph6 + "\n"), "", true, Integer::toString),
        new Written(Bytes.of("g.bin", ">>planar_code<<" + planarCode(g, "")), "", true, FROM_ONE),
        new Written(
            Bytes.of("g.pc", ">>planar_code be<<\0" + planarCode(g, "\0")), "", true, FROM_ONE),
        new Written(
            Bytes.of(
                "g.xml",
                "<!DOCTYPE graphml SYSTEM 'graphml.dtd'><graphml><key id='k' attr.type='Expression'/><graph>\n"
                    + edges(g, "<edge source=\"%2$s\" target=\"%3$s\"/>", xml)
                    + "<node id='box'><data><graph><node id='no'/></graph></data><graph>"
                    + IntStream.range(0, n)
                        .mapToObj(v -> "<node id=\"" + xml.apply(v) + "\"/>")
                        .collect(Collectors.joining())
                    + "</graph></node></graph></graphml>"),
            "",
            true,
            AWKWARD),
        new Written(
            Bytes.of(
                "g.txt",
                "Creator \"yFiles\"\ngraph\n[ # nodes\n"
                    + IntStream.range(0, n)
                        .mapToObj(
                            v ->
                                "node [id "
                                    + v
                                    + " label \""
                                    + xml.apply(v)
                                    + "\" graphics [ id 99 text \"]\" ]]\n")
                        .collect(Collectors.joining())
                    + edges(g, "edge [ source %2$s target %3$s ]", Integer::toString)
                    + "]"),
            "",
            true,
            AWKWARD));
  }

  /** Each number follows the padding. */
  public static String planarCode(Graph g, String padding) {
    return padding
        + (char) g.vertexCount()
        + IntStream.range(0, g.vertexCount())
            .mapToObj(
                v ->
                    Arrays.stream(g.neighbours(v))
                            .mapToObj(w -> padding + (char) (w + 1))
                            .collect(Collectors.joining())
                        + padding
                        + "\0")
            .collect(Collectors.joining());
  }

  public static Bytes parquet(Graph graph, String type) throws IOException {
    List<long[]> edges = new ArrayList<>();
    graph.forEachEdge((u, v) -> edges.add(new long[] {u, v}));
    return ParquetTables.of(
        "required double w; optional " + type + " src; optional " + type + " dst;",
        Map.of(),
        edges.size(),
        (row, i) -> {
          long[] edge = edges.get(i);
          row.append("w", 0.5);
          if (type.equals("int64")) {
            row.append("src", edge[0] + 1).append("dst", edge[1] + 1);
          } else {
            row.append("src", "n" + edge[0]).append("dst", "n" + edge[1]);
          }
        });
  }

  public Reading reading() {
    return reading(flag);
  }

  public static Reading reading(String flag) {
    String[] halves = (flag + ":").split(":", -1);
    return new Reading(
        halves[0].isEmpty() ? null : GraphFormat.parse(halves[0]),
        halves[1].isEmpty() ? null : Columns.parse(halves[1]));
  }

  static Written whole(String name, String flag, String text) {
    return new Written(Bytes.of(name, text), flag, true, FROM_ONE);
  }

  private static Written table(String name, String flag, String text) {
    return new Written(Bytes.of(name, text), flag, false, FROM_ONE);
  }

  static String edges(Graph graph, String format) {
    return edges(graph, format, FROM_ONE);
  }

  /** The format gets the edge's number, and its two ends. */
  static String edges(Graph graph, String format, IntFunction<String> label) {
    List<String> lines = new ArrayList<>();
    graph.forEachEdge(
        (u, v) ->
            lines.add(
                format.formatted(lines.size() + 1, label.apply((int) u), label.apply((int) v))
                    + "\n"));
    return String.join("", lines);
  }

  static String lists(Graph graph, IntFunction<String> head, IntFunction<String> neighbour) {
    return IntStream.range(0, graph.vertexCount())
        .mapToObj(
            v ->
                head.apply(v)
                    + Arrays.stream(graph.neighbours(v))
                        .mapToObj(neighbour)
                        .collect(Collectors.joining())
                    + "\n")
        .collect(Collectors.joining());
  }
}
