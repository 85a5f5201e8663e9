package org.tokenjump.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Focus;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.testing.Shapes;

class PartSearchTest {
  private static final Focus HALF = new Focus(2);

  /** Returns the focus with which a part is decided, and then that with which it is shortened. */
  private static List<Focus> fociOf(boolean shortest, Duration timeLimit) {
    List<Focus> foci = new ArrayList<>();
    PartSolver noting =
        new PartSolver() {
          @Override
          public Engine start(Budget budget) {
            foci.add(budget.focus());
            return new Engine.Done(
                new Outcome.Yes(new Moves.Counted(BigInteger.TEN, ""), 1, "test"));
          }

          @Override
          public Outcome.Yes shorten(Outcome.Yes found, Budget budget) {
            foci.add(budget.focus());
            return found;
          }
        };
    Subinstance part = new Subinstance(Shapes.cycle(2, 1), new int[] {0, 1, 2, 3});
    Budget budget = Budget.startingNow(timeLimit, 1 << 20, () -> false).focusedOn(() -> HALF);
    new PartSearch(
            List.of(part), unused -> noting, unused -> new Proof.Lacking(""), shortest, budget)
        .run();
    return foci;
  }

  @Test
  void aFocusDoesNotDelayTheSequenceThatIsToBeShortened() {
    assertThat(fociOf(false, Duration.ofDays(1))).containsExactly(HALF);
    assertThat(fociOf(true, Duration.ofDays(1))).containsExactly(Focus.NONE, HALF);
    assertThat(fociOf(true, Duration.ZERO)).containsExactly(HALF, HALF);
  }
}
