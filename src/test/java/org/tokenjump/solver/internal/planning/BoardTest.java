package org.tokenjump.solver.internal.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Contradiction;
import org.tokenjump.model.Cost;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;

/** What the board takes for better, for proven and for finished. */
class BoardTest {
  private static final int OFF = Moves.NOWHERE;
  private static final Outcome.No NO = new Outcome.No("bfs", new Proof.Lacking(""));

  /** One token is to go from 0 to 1, on a graph without edges. */
  private static Board boardFor(Options options) {
    return new Board(
        new Task(new Instance(new GraphBuilder().build(4), new int[] {0}, new int[] {1}), options));
  }

  private static Outcome.Yes through(long bound, int... positions) {
    MoveList.Builder moves = new MoveList.Builder();
    IntStream.range(1, positions.length).forEach(i -> moves.move(positions[i - 1], positions[i]));
    return new Outcome.Yes(moves.build(), bound, "walkers");
  }

  private static int lengthOn(Board board) {
    return board.conclusion().moves().length().intValue();
  }

  @Test
  void aShortestSequenceIsFinishedOnlyWhenItMeetsItsBound() {
    Board board = boardFor(Options.DEFAULTS.with(Options.SHORTEST, true));
    assertThat(board.conclusion().finished()).isFalse();
    board.offer(through(1, 0, 2, 1), 0);
    board.offer(through(0, 0, 2, 3, 1), 0);
    assertThat(lengthOn(board)).isEqualTo(2);
    assertThat(board.conclusion().finished()).isFalse();
    board.improve(through(0, 0, 1), 0);
    assertThat(board.conclusion().finished()).isTrue();
  }

  @Test
  void parkingCountsFirstUnlessItsPlacesAreGiven() {
    for (int places : new int[] {1, Rule.LEAST_PARKING}) {
      Board board =
          boardFor(Options.DEFAULTS.with(Options.SHORTEST, true).with(Options.PARKING, places));
      board.offer(through(0, 0, OFF, 1), 1);
      board.offer(through(0, 0, 2, 3, 1), 0);
      assertThat(lengthOn(board)).isEqualTo(places == 1 ? 2 : 3);
    }
  }

  @Test
  void aBoundForFewerParkingPlacesDoesNotCount() {
    Board board = boardFor(Options.DEFAULTS.with(Options.SHORTEST, true).with(Options.PARKING, 1));
    board.offer(through(3, 0, 2, 3, 1), 0);
    board.offer(through(1, 0, OFF, 1), 1);
    assertThat(board.conclusion().outcome().cappedBound()).isEqualTo(1);
  }

  @Test
  void aSequenceThatParksTooManyIsRefused() {
    Board board = boardFor(Options.DEFAULTS.with(Options.PARKING, 0));
    board.offer(through(0, 0, OFF, 1), 1);
    assertThat(board.verdict()).isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void anAnswerBeyondABoundIsAContradictionInEitherOrder() {
    for (Outcome other : List.of(NO, new Outcome.Unknown("", 3))) {
      for (List<Outcome> order :
          List.of(List.of(other, through(0, 0, 2, 1)), List.of(through(0, 0, 2, 1), other))) {
        Board board = boardFor(Options.DEFAULTS);
        assertThatThrownBy(() -> order.forEach(outcome -> board.offer(outcome, 0)))
            .isInstanceOf(Contradiction.class)
            .hasMessageContainingAll(
                "walkers answers YES in 2 moves", other == NO ? "bfs answers NO" : "3 are needed");
      }
    }
    Board phased = boardFor(Options.DEFAULTS.with(Options.PHASES, true));
    phased.offer(through(0, 0, 1), 0);
    assertThatThrownBy(() -> phased.noteBound(Cost.PHASES, Bound.evident(2), 0, 1))
        .hasMessageContaining("2 phases are needed");
  }
}
