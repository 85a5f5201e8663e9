package org.tokenjump.io.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tokenjump.io.FileName;
import org.tokenjump.model.Text;

/** The formats of graph files, under the names that --graph-format takes. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum GraphFormat {
  DIMACS("dimacs col pace gr", "col clq mis dimacs gr"),
  EDGES("edges edge-list edgelist csv tsv graphalytics", "edges txt csv tsv edgelist el e"),
  /** An edge list whose vertices all go by text, even those that look like numbers. */
  NAMES("names", "ncol"),
  /** An edge list under a row that counts its vertices, and perhaps its edges. */
  COUNTED_EDGES("counted-edges", ""),
  ADJACENCY_LIST("adjacency-list adjlist", "adjlist adj lst"),
  ADJACENCY_MATRIX("adjacency-matrix matrix", ""),
  METIS("metis", "graph metis"),
  MATRIX_MARKET("matrix-market mtx", "mtx"),
  KONECT("konect", ""),
  GRAPH6("graph6 sparse6 g6", "g6 s6"),
  PLANAR_CODE("planar-code plantri", "pc plc planar_code"),
  GRAPHML("graphml", "graphml"),
  GML("gml", "gml"),
  GML_IDS("gml-ids", ""),
  GML_LABELS("gml-labels", ""),
  PARQUET("parquet", "parquet"),
  DOT("dot graphviz gv", "dot gv"),
  GEXF("gexf", "gexf"),
  NODE_LINK("node-link json", "json cyjs"),
  PAJEK("pajek net", "paj pajek"),
  TGF("tgf", "tgf"),
  GAL("gal", "gal"),
  GWT("gwt", "gwt"),
  /** Each row lists vertices that all conflict. */
  CLIQUES("cliques", ""),
  /** The constraints between television stations, as the FCC publishes them. */
  FCC("fcc", ""),
  /** Any format whose nodes have both an id and a label, where the tokens name the ids. */
  NODE_IDS("node-ids", ""),
  NODE_LABELS("node-labels", "");

  private final List<String> names;
  private final List<String> endings;

  GraphFormat(String names, String endings) {
    this.names = List.of(names.split(" "));
    this.endings = endings.isEmpty() ? List.of() : List.of(endings.split(" "));
  }

  /** What a file's ending suggests. */
  public static Optional<GraphFormat> ofName(String fileName) {
    String ending = FileName.of(fileName).ending();
    return Arrays.stream(values()).filter(format -> format.endings.contains(ending)).findFirst();
  }

  /** A mistake is an IllegalArgumentException. */
  public static GraphFormat parse(String text) {
    String name = text.toLowerCase(Locale.ROOT).replace('_', '-');
    return Arrays.stream(values())
        .filter(format -> format.names.contains(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Text.excerpt(text)
                        + " is not one of "
                        + Arrays.stream(values())
                            .map(GraphFormat::label)
                            .collect(Collectors.joining(", "))));
  }

  /** Whether release 0.2.0 knew it. The others must not change how that one paired files. */
  public boolean isEstablished() {
    return compareTo(PARQUET) <= 0;
  }

  public String label() {
    return names.get(0);
  }
}
