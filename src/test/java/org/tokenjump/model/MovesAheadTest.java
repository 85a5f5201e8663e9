package org.tokenjump.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class MovesAheadTest {
  private final Workers workers = new Workers(2, 0);

  /** The i-th move goes from i to -i, and one of them may fail. */
  private static Moves counting(long length, long failingAt, Set<Thread> unfolders) {
    return new Moves() {
      @Override
      public BigInteger length() {
        return BigInteger.valueOf(length);
      }

      @Override
      public void forEach(Sink sink) {
        unfolders.add(Thread.currentThread());
        for (long i = 0; i < length; i++) {
          if (i == failingAt) {
            throw new LimitReached("unfolding fails");
          }
          sink.move((int) i, (int) -i);
        }
      }
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8191, 8192, 8193, 300_000})
  void allMovesComeInOrderFromAThreadThatEnds(int length) {
    Set<Thread> unfolders = new HashSet<>();
    MoveList taken = MoveList.copyOf(new MovesAhead(counting(length, -1, unfolders), workers));
    assertThat(taken.size()).isEqualTo(length);
    assertThat(IntStream.range(0, length).allMatch(i -> taken.from(i) == i && taken.to(i) == -i))
        .isTrue();
    assertThat(unfolders).singleElement().matches(thread -> !thread.isAlive());
  }

  @Test
  void aFailureOfEitherThreadEndsBoth() {
    Moves failing = new MovesAhead(counting(300_000, 200_000, new HashSet<>()), workers);
    assertThatThrownBy(() -> MoveList.copyOf(failing)).hasMessage("unfolding fails");
    Moves endless = new MovesAhead(counting(Long.MAX_VALUE, -1, new HashSet<>()), workers);
    assertThatThrownBy(
            () ->
                endless.forEach(
                    (from, to) -> {
                      throw new LimitReached("taking fails");
                    }))
        .hasMessage("taking fails");
  }

  @Test
  void anInterruptLosesNoMoveAndIsKept() {
    Thread.currentThread().interrupt();
    int taken =
        MoveList.copyOf(new MovesAhead(counting(300_000, -1, new HashSet<>()), workers)).size();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(taken).isEqualTo(300_000);
  }
}
