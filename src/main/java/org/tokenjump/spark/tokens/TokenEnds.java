package org.tokenjump.spark.tokens;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tokenjump.model.IdIndex;

/** The ends that hold each vertex of a share, from its rows of a vertex and one end. */
final class TokenEnds {
  private final IdIndex index;

  /** They are at the vertices' numbers plus one, so that a vertex without a number has none. */
  private final byte[] ends;

  TokenEnds(List<long[]> chunks) {
    int rowCount = chunks.stream().mapToInt(rows -> rows.length / 2).sum();
    index = new IdIndex(rowCount);
    ends = new byte[rowCount + 1];
    for (long[] rows : chunks) {
      for (int i = 0; i < rows.length; i += 2) {
        ends[index.add(rows[i]) + 1] |= (byte) rows[i + 1];
      }
    }
  }

  IdIndex index() {
    return index;
  }

  /** Returns 0 for the number -1. */
  int at(int number) {
    return ends[number + 1];
  }

  int of(long vertex) {
    return at(index.numberOf(vertex));
  }

  LongStream heldByBoth() {
    return IntStream.range(0, index.size())
        .filter(number -> at(number) == ManyTokensInstance.BOTH)
        .mapToLong(index::idAt);
  }
}
