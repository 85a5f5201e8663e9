package org.tokenjump.search.blocks;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Bits;

/**
 * Where a part touches the rest of the graph. Sets of such vertices are bits by their position
 * here.
 *
 * @param inside the part's vertices that have a neighbour outside, ascending
 * @param outside those neighbours, ascending
 */
record Border(int[] inside, int[] outside) {
  /** The neighbours of the union of two parts, ascending. */
  int[] outsideWith(Border other) {
    return IntStream.concat(
            Arrays.stream(outside).filter(v -> !contains(other.inside, v)),
            Arrays.stream(other.outside).filter(v -> !contains(inside, v)))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Those neighbours that lie in the other part, ascending. */
  int[] outsideWithin(Border other) {
    return Arrays.stream(outside).filter(v -> contains(other.inside, v)).toArray();
  }

  /** The border of the union. */
  Border with(Border other, Graph graph) {
    int[] around = outsideWith(other);
    return new Border(
        IntStream.concat(Arrays.stream(inside), Arrays.stream(other.inside))
            .filter(v -> Arrays.stream(graph.neighbours(v)).anyMatch(w -> contains(around, w)))
            .sorted()
            .toArray(),
        around);
  }

  /** Returns what turns a set over one list of vertices into its share of another. */
  static UnaryOperator<long[]> projection(int[] from, int[] onto) {
    int[] position = Arrays.stream(from).map(v -> Arrays.binarySearch(onto, v)).toArray();
    return set -> {
      long[] share = new long[Bits.words(onto.length)];
      Bits.forEach(
          set,
          member -> {
            if (position[member] >= 0) {
              Bits.set(share, position[member]);
            }
          });
      return share;
    };
  }

  private static boolean contains(int[] sorted, int vertex) {
    return Arrays.binarySearch(sorted, vertex) >= 0;
  }
}
