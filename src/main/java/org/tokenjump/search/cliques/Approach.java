package org.tokenjump.search.cliques;

import java.util.SplittableRandom;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.MoveList;

/**
 * How near pushing brings the two ends to each other.
 *
 * @param fromStart leads from the start to {@code start}, and {@code toTarget} from {@code target}
 *     to the target
 */
public record Approach(MoveList fromStart, int[] start, int[] target, MoveList toTarget) {
  /** Pushes for as long as that is promising, and for at most half of the time. */
  public static Approach of(CliqueInstance instance, long seed, Budget budget) {
    Pushing pushing = new Pushing(instance, new SplittableRandom(seed), budget);
    Budget half = budget.portion(0.5);
    for (int steps = 0; pushing.priority() > 1 && (steps % 64 != 0 || !half.expired()); steps++) {
      if (pushing.step() != null) {
        break;
      }
    }
    return pushing.approach();
  }

  /** Returns the tokens on which the ends still differ. */
  public int[] differing() {
    return Choices.differing(start, target);
  }
}
