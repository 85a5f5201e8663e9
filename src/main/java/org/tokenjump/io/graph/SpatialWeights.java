package org.tokenjump.io.graph;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.Words;
import org.tokenjump.io.text.YesNo;
import org.tokenjump.model.Text;

/**
 * The two files of neighbours that GeoDa, PySAL and spdep write. Their first line counts the units,
 * as {@code N} or as {@code 0 N LAYER KEY}.
 */
final class SpatialWeights {
  private SpatialWeights() {}

  /** The count, if these are the words of a first line. */
  static OptionalLong countIn(List<String> words) {
    if (words.size() == 1) {
      return Numbers.whole(words.get(0));
    }
    boolean named =
        words.size() > 3
            && words.get(0).matches("[01]")
            && words.stream()
                .skip(2)
                .anyMatch(word -> word.matches("\\p{L}.*") && YesNo.valueOf(word).isEmpty());
    return named ? Numbers.whole(words.get(1)) : OptionalLong.empty();
  }

  /** Where the format is known, a line of four words can only be the header. */
  private static OptionalLong countInHeader(List<String> words) {
    return words.size() > 3 ? Numbers.whole(words.get(1)) : countIn(words);
  }

  /** Whether the rows are those of a GAL file. */
  static boolean fitsGal(TableSample sample) {
    List<TableRow> rows = sample.rows();
    long units = 0;
    for (int at = 1; at < rows.size(); units++) {
      TableRow unit = rows.get(at++);
      long count = unit.width() == 2 ? Numbers.whole(unit.cell(1)).orElse(-1) : -1;
      if (count < 0 || (count > 0 && at < rows.size() && rows.get(at++).width() != count)) {
        return false;
      }
    }
    long stated = countIn(rows.get(0).cells()).orElse(-1);
    return units > 1 && (sample.whole() ? stated == units : stated >= units);
  }

  /** GAL: for each unit a line with its id and its number of neighbours, and a line with those. */
  static NamedGraph readGal(ByteSource file, Reading reading) {
    DeclaredNodes nodes = new DeclaredNodes(file.name(), false, EdgeAttributes.ignored());
    try (LineReader lines = LineReader.open(file)) {
      long units =
          countInHeader(nextWords(lines)).orElseThrow(() -> lines.expected("the number of units"));
      for (long read = 0; read < units; read++) {
        List<String> unit = nextWords(lines);
        long count = unit.size() == 2 ? Numbers.whole(unit.get(1)).orElse(-1) : -1;
        if (count < 0) {
          throw lines.expected("a unit and its number of neighbours");
        }
        nodes.declare(unit.get(0), "", lines.number());
        List<String> neighbours = count == 0 ? List.of() : nextWords(lines);
        if (neighbours.size() != count) {
          throw lines.expected("the " + count + " neighbours of " + Text.excerpt(unit.get(0)));
        }
        neighbours.forEach(
            neighbour -> nodes.edge(unit.get(0), neighbour, Map.of(), lines.number()));
      }
      if (lines.next()) {
        throw lines.fault("more follows the " + units + " units that the first line counts");
      }
    }
    return nodes.build(reading);
  }

  /** GWT: a line for each pair of neighbours, with its weight. It names no unit that has none. */
  static NamedGraph readGwt(ByteSource file, EdgeAttributes weights) {
    NamesBuilder graph = new NamesBuilder(file.name(), weights);
    try (LineReader lines = LineReader.open(file)) {
      List<String> first = nextWords(lines);
      OptionalLong units = countInHeader(first);
      boolean more = units.isEmpty() || lines.next();
      for (; more; more = lines.next()) {
        List<String> pair = Words.split(lines.text(), Words.SPACES);
        if (pair.size() != 3 || !Numbers.isNumber(pair.get(2))) {
          throw lines.expected("two units and a weight");
        }
        graph.edge(pair.get(0), pair.get(1), EdgeAttributes.unnamed(pair.get(2)), lines.number());
      }
      if (graph.size() > units.orElse(Long.MAX_VALUE)) {
        throw new BadInput(
            file.name(),
            1,
            "this line counts "
                + units.getAsLong()
                + " units, but the others name "
                + graph.size());
      }
      return graph.build(addIslands(file.name(), graph, units.orElse(0)));
    }
  }

  /** Units without neighbours count as room for tokens, so they must not be left out. */
  private static List<String> addIslands(String file, NamesBuilder graph, long units) {
    int named = graph.size();
    if (named >= units) {
      return List.of();
    }
    InputLimits.checkVertexCount(file, 1, units);
    String counts = "this line counts " + units + " units and the others name " + named;
    long first = graph.has("0") ? 0 : 1;
    if (!IntStream.range(0, named)
        .mapToLong(unit -> Numbers.whole(graph.name(unit)).orElse(-1))
        .allMatch(id -> id >= first && id - first < units)) {
      throw new BadInput(
          file,
          1,
          counts
              + "; name each unit without neighbours by a line 'V V 0', or save the weights as GAL");
    }
    InputLimits.checkFitsInMemory(file, NamesBuilder.WEIGHT * units, 0);
    LongStream.range(first, first + units).forEach(id -> graph.vertex(Long.toString(id), 1));
    return List.of(
        BadInput.locate(
            file, 1, counts + "; the other ids in that range are taken for isolated vertices"));
  }

  private static List<String> nextWords(LineReader lines) {
    if (!lines.next()) {
      throw lines.fault("the file ends before its last unit; is it cut short?");
    }
    return Words.split(lines.text(), Words.SPACES);
  }
}
