package org.tokenjump.check;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;

class ReplayTest {
  private static final Instance PATH =
      new Instance(Cases.graph(5, 0, 1, 1, 2, 2, 3, 3, 4), new int[] {0, 2}, new int[] {1, 4});

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 3|move 1 (1 to 3) is illegal: there is no token on 1",
        "0 2|there is a token on 2 already",
        "0 0|there is a token on 0 already",
        "2 4 0 3|move 2 (0 to 3) is illegal: it lands beside the token on 4",
        "2 4|ends after 1 moves with no token on target vertex 1"
      })
  void namesTheFirstFault(String ends, String message) {
    int[] vertices = Stream.of(ends.split(" ")).mapToInt(Integer::parseInt).toArray();
    MoveList.Builder moves = new MoveList.Builder();
    IntStream.range(0, vertices.length / 2)
        .forEach(i -> moves.move(vertices[2 * i], vertices[2 * i + 1]));
    assertThatThrownBy(() -> Oracle.replay(PATH, moves.build()))
        .isInstanceOf(IllegalSequence.class)
        .hasMessageContaining(message);
  }
}
