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

  /** It starts empty, with room for these rows. */
  static TokenEnds withRoomFor(List<long[]> chunks) {
    return new TokenEnds(chunks.stream().mapToInt(rows -> rows.length / 2).sum());
  }

  static TokenEnds from(List<long[]> chunks) {
    TokenEnds all = withRoomFor(chunks);
    for (long[] rows : chunks) {
      for (int i = 0; i < rows.length; i += 2) {
        all.add(rows[i], (int) rows[i + 1]);
      }
    }
    return all;
  }

  private TokenEnds(int rowCount) {
    index = new IdIndex(rowCount);
    ends = new byte[rowCount + 1];
  }

  /** Returns the ends that held the vertex before. */
  int add(long vertex, int end) {
    int number = index.add(vertex);
    int before = at(number);
    ends[number + 1] |= (byte) end;
    return before;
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
