package org.tokenjump.solver.internal;

import java.math.BigInteger;
import java.util.BitSet;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.search.parking.ParkingOrder;
import org.tokenjump.search.parking.Waits;
import org.tokenjump.solver.internal.options.Options;

/**
 * Seeks the least parking. It has a sequence from the outset, and then tries numbers of places
 * between its bound and that sequence's. A YES lowers the one and a NO raises the other. Any number
 * may be too hard, so it goes over them in rounds, with more time for each try.
 */
final class ParkingSearch {
  private static final String BY_ORDER = "parking-order";
  private static final double[] SHARES_OF_TIME = {0.04, 0.15, 0.5, 1};

  private final Problem problem;
  private final int allowed;
  private final ParkingSolver solver;
  private final Budget budget;

  /** The engines gave these numbers up before their time had run out. */
  private final BitSet hopeless = new BitSet();

  private Outcome.Yes best;
  private int most;
  private int bound;
  private Outcome.No refutation =
      new Outcome.No("", new Proof.Lacking("no bound on parking is proven"));
  private String whyOpen = "time limit reached";

  private ParkingSearch(Problem problem, Options options, Budget budget) {
    this.problem = problem;
    this.allowed = options.rule().parking();
    this.solver = new ParkingSolver(problem, options.withoutPlanning());
    this.budget = budget;
    this.best =
        problem.misplaced() == 0
            ? Outcome.Yes.NOTHING_TO_MOVE
            : new Outcome.Yes(Waits.shortened(problem, ParkingOrder.of(problem)), 0, BY_ORDER);
    this.most = Waits.most(best.moves());
  }

  /** Under a fixed number of places it stops soon after it has a sequence that they allow. */
  static Conclusion solve(Problem problem, Options options, Budget budget) {
    ParkingSearch search = new ParkingSearch(problem, options, budget);
    boolean shortest = options.get(Options.SHORTEST);
    search.narrow(budget.portion(shortest ? 0.6 : 1));
    return search.conclude(shortest);
  }

  private void narrow(Budget time) {
    if (allowed > 0 && isOpen(time)) {
      // Most instances need no parking at all.
      tryWith(0, time.portion(0.7));
    }
    if (allowed > 0 && isOpen(time)) {
      time.portion(0.2)
          .lend(1, solver::afterPushing)
          .ifPresent(moves -> offer(new Outcome.Yes(moves, 0, BY_ORDER), Waits.most(moves)));
    }
    if (most > allowed && isOpen(time)) {
      tryWith(allowed, time);
    }
    int rounds = most > allowed ? 0 : allowed == Rule.LEAST_PARKING ? SHARES_OF_TIME.length : 1;
    for (int round = 0; round < rounds; round++) {
      goOver(SHARES_OF_TIME[round], time);
    }
  }

  /** Goes up from the bound in growing steps, but never beyond halfway to the best sequence. */
  private void goOver(double share, Budget time) {
    for (int low = bound, step = 0;
        isOpen(time) && low < most;
        step = Math.min(most, 2 * step + 1)) {
      int places = Math.min(low + step / 2, (low + most) / 2);
      boolean isLast = most == bound + 1 && allowed == Rule.LEAST_PARKING;
      if (hopeless.get(places)
          || !(tryWith(places, time.portion(isLast ? 1 : share)) instanceof Outcome.Yes)) {
        low = places + 1;
      }
    }
  }

  private boolean isOpen(Budget time) {
    return bound < most && bound <= allowed && !time.expired();
  }

  private Outcome tryWith(int places, Budget time) {
    Outcome outcome = solver.solve(places, time);
    budget.statistics().stage(() -> "with " + places + " parking places: " + outcome.verdict());
    if (outcome instanceof Outcome.Yes yes) {
      offer(yes, places == 0 ? 0 : Waits.most(yes.moves()));
    } else if (outcome instanceof Outcome.No no) {
      bound = places + 1;
      refutation = no;
    } else {
      whyOpen = outcome.reason(0);
      hopeless.set(places, !time.expired());
    }
    return outcome;
  }

  private void offer(Outcome.Yes found, int parks) {
    if (parks < most) {
      best = found;
      most = parks;
    }
  }

  private Conclusion conclude(boolean shortest) {
    // A token that parks moves once more than it would have to.
    long fewest = (long) problem.misplaced() + bound;
    Outcome outcome = bound > allowed ? refutation : new Outcome.Unknown(whyOpen, fewest);
    if (most <= allowed) {
      int places = allowed == Rule.LEAST_PARKING ? most : Math.min(allowed, problem.tokens());
      Outcome.Yes yes =
          new Outcome.Yes(
              best.moves(),
              BigInteger.valueOf(fewest).max(places == 0 ? best.lowerBound() : BigInteger.ZERO),
              best.decidedBy());
      Outcome.Yes shorter =
          shortest && !yes.optimal() ? yes.improvedBy(solver.shortest(places, budget)) : yes;
      most =
          shorter.moves().length().equals(yes.moves().length()) || places == 0
              ? most
              : Waits.most(shorter.moves());
      outcome = shorter;
    }
    return new Conclusion(
        outcome,
        null,
        new Conclusion.Parking(most <= allowed ? most : 0, bound, refutation.proof()),
        null);
  }
}
