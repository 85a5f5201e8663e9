package org.tokenjump.io.graph;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Words;

/** The Trivial Graph Format: lines with a node and its label, a line {@code #}, and the edges. */
final class Tgf {
  /** A list of nodes is not followed further than this in search of its end. */
  private static final int MOST_NODES_SNIFFED = 1 << 20;

  private static final int EDGES_SNIFFED = 1000;

  private Tgf() {}

  static NamedGraph read(ByteSource file, Reading reading, EdgeAttributes labels) {
    DeclaredNodes nodes = new DeclaredNodes(file.name(), false, labels);
    boolean inEdges = false;
    try (LineReader lines = LineReader.open(file)) {
      while (lines.next()) {
        String[] words = lines.text().split("[ \t]+", inEdges ? 3 : 2);
        if (lines.text().equals("#") && !inEdges) {
          inEdges = true;
        } else if (!inEdges) {
          nodes.declare(words[0], words.length > 1 ? words[1] : "", lines.number());
        } else if (words.length < 2) {
          throw lines.expected("an edge 'U V'");
        } else {
          nodes.edge(
              words[0],
              words[1],
              EdgeAttributes.unnamed(words.length > 2 ? words[2] : ""),
              lines.number());
        }
      }
      if (!inEdges) {
        throw lines.fault(
            "there is no line '#' above the edges; is the file cut short? If it is not TGF, give --graph-format");
      }
    }
    return nodes.build(reading);
  }

  /** Whether lines with different first words lead to a line '#', and to edges between those. */
  static boolean fits(Head head, ByteSource file) {
    // A long list of nodes is followed beyond the head only if it counts up, as programs write it.
    boolean counts =
        !head.whole()
            && IntStream.range(1, head.lines().size())
                .allMatch(
                    i ->
                        Numbers.whole(firstWord(head.lines().get(i).text())).orElse(-1) - 1
                            == Numbers.whole(firstWord(head.lines().get(i - 1).text())).orElse(0));
    if (!counts && head.lines().stream().noneMatch(line -> line.text().equals("#"))) {
      return false;
    }
    Set<String> ids = new HashSet<>();
    try (LineReader lines = LineReader.open(file)) {
      boolean atEdges = false;
      while (!atEdges && lines.next()) {
        atEdges = lines.text().equals("#");
        if (!ids.add(firstWord(lines.text())) || ids.size() > MOST_NODES_SNIFFED) {
          return false;
        }
      }
      int edges = 0;
      for (; atEdges && edges < EDGES_SNIFFED && lines.next(); edges++) {
        List<String> words = Words.split(lines.text(), Words.SPACES);
        if (words.size() < 2 || !ids.containsAll(words.subList(0, 2))) {
          return false;
        }
      }
      return edges > 0;
    }
  }

  private static String firstWord(String text) {
    return text.split("[ \t]", 2)[0];
  }
}
