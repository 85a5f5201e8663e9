package org.tokenjump.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Proofs;

class ModelTest {
  private static MoveList moves(int... ends) {
    MoveList.Builder moves = new MoveList.Builder();
    for (int i = 0; i < ends.length; i += 2) {
      moves.move(ends[i], ends[i + 1]);
    }
    return moves.build();
  }

  @Test
  void repeatedEdgesCollapseAndLoopsAreDropped() {
    Graph graph = Cases.graph(4, 0, 1, 1, 0, 2, 2, 1, 2);
    assertThat(graph.edgeCount()).isEqualTo(2);
    assertThat(graph.components()).containsExactly(new int[] {0, 1, 2}, new int[] {3});
    assertThat(graph.induced(new int[] {1, 2}).adjacent(0, 1)).isTrue();
  }

  @Test
  void denseAndSparseKeysSpanTheSameGraph() {
    Subgraph dense = Subgraph.spannedBy(LongArrayList.of(5, 6, 6, 7, 8, 8));
    Subgraph sparse =
        Subgraph.spannedBy(
            LongArrayList.of(Long.MIN_VALUE, 6, 6, 700, Long.MAX_VALUE, Long.MAX_VALUE));
    assertThat(dense.graph()).isEqualTo(sparse.graph()).isEqualTo(Cases.graph(4, 0, 1, 1, 2));
  }

  @Test
  void aShareHasItsOwnLimitAndItsParentsDeadline() {
    Budget budget = Budget.startingNow(Duration.ofHours(1), 100, () -> false);
    Budget half = budget.share(0.5);
    half.reserve(50);
    assertThatThrownBy(() -> half.reserve(1)).hasMessage("memory limit reached");
    assertThat(half.expired()).isFalse();
    assertThatThrownBy(() -> half.portion(0).check()).hasMessage("time limit reached");
  }

  @Test
  void allBudgetsOfASearchDrawOnOneAccount() {
    Budget budget = Budget.startingNow(Duration.ofHours(1), 100, () -> false);
    budget.portion(0.5).untimed().withoutLog().onOneThread().reserve(30);
    Budget first = budget.share(1);
    Budget inner = first.shareForEngine(0.5);
    inner.reserve(40);
    assertThatThrownBy(() -> budget.share(1).reserve(31)).hasMessage("memory limit reached");
    first.giveBack();
    inner.release(10);
    assertThat(budget.memoryLeft()).isEqualTo(70);
    Supplier<Budget> inTurn = budget.sharesInTurn(1);
    inTurn.get().reserve(70);
    inTurn.get().reserve(60);
    assertThatThrownBy(
            () ->
                budget.lend(
                    1,
                    own -> {
                      own.reserve(10);
                      throw new LimitReached("test");
                    }))
        .hasMessage("test");
    assertThat(budget.memoryLeft()).isEqualTo(10);
  }

  @Test
  void aBoundAboveTheLengthAndANoBesideAYesAreContradictions() {
    Outcome.Yes known = new Outcome.Yes(moves(0, 1, 1, 2), 1, "walkers");
    assertThatThrownBy(() -> known.improvedBy(new Outcome.Unknown("", 3)).optimal())
        .hasMessageContainingAll("walkers answers YES in 2 moves", "3 are needed");
    assertThatThrownBy(() -> known.improvedBy(new Outcome.No("bfs", new Proof.Lacking(""))))
        .hasMessageContainingAll("walkers answers YES", "bfs answers NO");
  }

  @Test
  void anImprovementTakesTheShorterSequenceAndTheHigherBoundApart() {
    Outcome.Yes known = new Outcome.Yes(moves(0, 1, 1, 2, 2, 3), 2, "first");
    Outcome.Yes shorter = known.improvedBy(new Outcome.Yes(moves(0, 2, 2, 3), 1, "second"));
    assertThat(List.of(shorter.optimal(), shorter.decidedBy())).containsExactly(true, "first");
    assertThat(known.improvedBy(new Outcome.Unknown("", 3)))
        .isEqualTo(new Outcome.Yes(known.moves(), 3, "first"));
  }

  @Test
  void aDetachedOutcomeKeepsItsLengthAndSaysWhyItHasNoProof() {
    Outcome yes = new Outcome.Yes(moves(0, 1, 1, 2), 1, "bfs").detached("elsewhere");
    assertThat(yes.reason(1)).contains("2 moves");
    assertThatThrownBy(() -> Proofs.textOf(yes)).hasMessage("elsewhere");
    assertThatThrownBy(
            () -> Proofs.textOf(new Outcome.No("bfs", Proof.line("sets")).detached("elsewhere")))
        .hasMessage("elsewhere");
  }

  @Test
  void renamingKeepsTheMissingSideOfAMove() {
    MoveList renamed =
        MoveList.copyOf(
            Moves.inTurn(List.of(moves(Moves.NOWHERE, 0), moves(1, 2))).renamed(v -> v + 10));
    assertThat(List.of(renamed.from(0), renamed.to(0), renamed.from(1)))
        .containsExactly(Moves.NOWHERE, 10, 11);
  }

  @Test
  void eachRuleKnowsWhichEndsItTakes() {
    assertThat(Rule.JUMP.faultInSizes(2, 3)).isPresent();
    assertThat(Rule.addRemove(2).faultInSizes(2, 3)).isEmpty();
    assertThat(Rule.addRemove(3).faultInSizes(3, 2)).get().asString().startsWith("target has 2");
    assertThat(List.of(Rule.SLIDE.slack(5), Rule.addRemove(5).slack(5))).containsExactly(0L, -1L);
  }
}
