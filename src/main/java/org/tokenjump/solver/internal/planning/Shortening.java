package org.tokenjump.solver.internal.planning;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Standing;
import org.tokenjump.rules.Restatement;

/**
 * Seeks a shortest sequence where that takes another restatement than the first sequence did: with
 * parking, or under adding and removing. For colours it follows the stages that work on them alone.
 */
record Shortening(Task task) implements Stage {
  @Override
  public int weight() {
    return 2;
  }

  @Override
  public String name() {
    return "shorten";
  }

  @Override
  public void run(Board board, Budget budget) {
    if (board.isOpen(Cost.MOVES)) {
      int places = board.places();
      Restatement exact = task.keepingLengths().orElseGet(() -> task.methods().withPlaces(places));
      // The search ends when what it has found and what the board knows prove the length together.
      Standing known = board.standing(Cost.MOVES).orElse(null);
      AtomicBoolean isProven = new AtomicBoolean();
      UnaryOperator<Standing> joined =
          own -> {
            Standing both = known == null || !exact.isComplete() ? own : known.with(own);
            isProven.compareAndSet(false, both.isProven());
            return both;
          };
      board.improve(
          budget
              .statistics()
              .relaying(
                  joined,
                  () -> task.decider().search(exact, true, budget.cancelledWhen(isProven::get))),
          places);
    }
  }
}
