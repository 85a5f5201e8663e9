package org.tokenjump.io.graph;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Text;

/**
 * Pajek's networks: {@code *Vertices N}, lines with an id and a label, and then sections of edges,
 * of lists of neighbours, or with a matrix. A project's partitions and vectors are passed over.
 */
final class Pajek {
  private final LineReader lines;
  private final DeclaredNodes nodes;
  private String section = "";
  private long vertices = -1;
  private boolean twoMode;
  private boolean hasEdges;
  private long cells;

  private Pajek(LineReader lines, DeclaredNodes nodes) {
    this.lines = lines;
    this.nodes = nodes;
  }

  static DeclaredNodes read(ByteSource file, DeclaredNodes nodes) {
    try (LineReader lines = LineReader.open(file)) {
      Pajek network = new Pajek(lines, nodes);
      while (lines.next()) {
        List<String> words = Words.split(lines.text(), Words.SPACES);
        if (lines.initial() == '*') {
          network.begin(words);
        } else if (lines.initial() != '%' && lines.initial() != '#') {
          network.readRow(words);
        }
      }
      network.endSection();
      if (!network.hasEdges) {
        throw lines.fault("there is no line *Edges or *Arcs; is the file cut short?");
      }
      return nodes;
    }
  }

  private void begin(List<String> words) {
    endSection();
    String name = words.get(0).substring(1).toLowerCase(Locale.ROOT);
    if (name.equals("vertices") && section.equals("other")) {
      return;
    }
    section =
        switch (name) {
          case "network", "vertices", "matrix" -> name;
          case "edges", "arcs" -> "edges";
          case "edgeslist", "arcslist" -> "lists";
          case "partition", "vector", "permutation", "cluster" -> "other";
          default ->
              throw lines.expected("*Vertices, *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix");
        };
    hasEdges |= section.matches("edges|lists|matrix");
    if (section.equals("vertices")) {
      declare(words);
    }
    if (section.equals("matrix") && twoMode) {
      throw lines.fault("the matrix of a two-mode network is not read; save it with *Edges");
    }
  }

  private void declare(List<String> words) {
    if (vertices >= 0) {
      throw lines.fault("a second network; token files go with one graph");
    }
    vertices =
        Numbers.whole(words.size() > 1 ? words.get(1) : "")
            .orElseThrow(() -> lines.expected("*Vertices and their number"));
    twoMode = words.size() > 2 && Numbers.whole(words.get(2)).isPresent();
    InputLimits.checkVertexCount(lines.name(), lines.number(), vertices);
    InputLimits.checkFitsInMemory(lines.name(), NamesBuilder.WEIGHT * vertices, 0);
    LongStream.rangeClosed(1, vertices)
        .forEach(id -> nodes.mention(Long.toString(id), lines.number()));
  }

  private void endSection() {
    if (section.equals("matrix") && cells != vertices * vertices) {
      throw lines.fault(
          "the matrix has "
              + cells
              + " numbers for "
              + vertices
              + " vertices; is the file cut short?");
    }
    cells = 0;
  }

  private void readRow(List<String> words) {
    switch (section) {
      case "vertices" -> {
        nodes.label(vertex(words.get(0)), words.size() > 1 ? words.get(1) : "");
        if (words.size() > 3) {
          nodes.place(
              vertex(words.get(0)), Map.of("x", words.get(2), Coordinates.DOWN, words.get(3))::get);
        }
      }
      case "edges" -> {
        if (words.size() < 2) {
          throw lines.expected("an edge 'U V'");
        }
        nodes.edge(
            vertex(words.get(0)),
            vertex(words.get(1)),
            valueOf(words.size() > 2 ? words.get(2) : ""),
            lines.number());
      }
      case "lists" ->
          words.stream()
              .skip(1)
              .forEach(
                  word -> nodes.edge(vertex(words.get(0)), vertex(word), Map.of(), lines.number()));
      case "matrix" -> words.forEach(this::readCell);
      case "other" -> {}
      case "" -> nodes.warn(lines.number(), Text.excerpt(lines.text()) + " is taken for a title");
      default -> throw lines.expected("*Vertices");
    }
  }

  private void readCell(String cell) {
    if (!Numbers.isNumber(cell) || cells >= vertices * vertices || vertices < 0) {
      throw lines.expected("a row of the matrix, which has " + vertices + " of them");
    }
    if (!Numbers.isZero(cell)) {
      nodes.edge(
          Long.toString(cells / vertices + 1),
          Long.toString(cells % vertices + 1),
          valueOf(cell),
          lines.number());
    }
    cells++;
  }

  private static Map<String, String> valueOf(String word) {
    return EdgeAttributes.unnamed(Numbers.isNumber(word) ? word : "");
  }

  private String vertex(String word) {
    long id = Numbers.whole(word).orElse(0);
    if (id < 1 || id > vertices) {
      throw lines.fault(
          "vertex "
              + Text.excerpt(word)
              + " is out of range; the network declares "
              + Math.max(0, vertices)
              + " vertices, from 1");
    }
    return Long.toString(id);
  }
}
