package org.tokenjump.testing;

import static org.tokenjump.testing.Written.AWKWARD;
import static org.tokenjump.testing.Written.FROM_ONE;
import static org.tokenjump.testing.Written.edges;
import static org.tokenjump.testing.Written.lists;
import static org.tokenjump.testing.Written.whole;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;

/** A graph as drawing programs, spreadsheets and archivers export it. */
final class Exported {
  private Exported() {}

  static List<Written> inEveryFormat(Graph g) throws IOException {
    int n = g.vertexCount();
    IntFunction<String> escaped = v -> '"' + AWKWARD.apply(v).replace("\"", "\\\"") + '"';
    Bytes dimacs =
        Bytes.of("g.col", "p " + n + " " + g.edgeCount() + "\n" + edges(g, "e %2$s %3$s"));
    return List.of(
        named(
            "g.gv",
            "graph {\n"
                + each(g, v -> escaped.apply(v) + ";")
                + edges(g, "%2$s -- %3$s [weight=%1$s]", escaped)
                + "}"),
        whole(
            "g.txt",
            "",
            "digraph G {\n"
                + lists(g, v -> "} " + (v + 1) + " -> {", w -> " " + (w + 1)).substring(1)
                + "}}"),
        named(
            "g.json",
            "{\"nodes\":["
                + IntStream.range(0, n)
                    .mapToObj(v -> "{\"id\":" + escaped.apply(v) + "}")
                    .collect(Collectors.joining(","))
                + "],\"links\":["
                + String.join(
                    ",", edges(g, "{\"source\":%2$s,\"target\":%3$s}", escaped).lines().toList())
                + "]}"),
        whole(
            "g.gexf",
            "",
            "<gexf><graph><nodes>"
                + each(g, v -> "<node id='" + (v + 1) + "'/>")
                + "</nodes><edges>"
                + edges(g, "<edge id='%s' source='%s' target='%s'/>")
                + "</edges></graph></gexf>"),
        whole("g.net", "", "*Vertices " + n + "\n*Edges\n" + edges(g, "%2$s %3$s 1.0")),
        named(
            "g.tgf",
            each(g, v -> v + 1 + " " + AWKWARD.apply(v)) + "#\n" + edges(g, "%2$s %3$s a road")),
        whole(
            "g.gal",
            "",
            "0 "
                + n
                + " wards ID\n"
                + lists(g, v -> v + 1 + " " + g.degree(v) + "\n", w -> w + 1 + " ")),
        new Written(Bytes.of("g.gwt", edges(g, "%2$s %3$s 0.5")), "", false, FROM_ONE),
        new Written(
            Containers.workbook("g.xlsx", "Roads", "from|to\n" + edges(g, "%2$s|%3$s", AWKWARD)),
            "",
            false,
            AWKWARD),
        new Written(Containers.zip("g.zip", dimacs), "", true, FROM_ONE),
        new Written(Containers.tar("g.tar", dimacs).gzipped(), "", true, FROM_ONE));
  }

  private static Written named(String name, String text) {
    return new Written(Bytes.of(name, text), "", true, AWKWARD);
  }

  private static String each(Graph graph, IntFunction<String> line) {
    return IntStream.range(0, graph.vertexCount())
        .mapToObj(v -> line.apply(v) + "\n")
        .collect(Collectors.joining());
  }
}
