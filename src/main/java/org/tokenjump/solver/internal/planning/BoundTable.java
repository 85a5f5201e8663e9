package org.tokenjump.solver.internal.planning;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Cost;
import org.tokenjump.model.CostBound;

/**
 * The bounds that are proven for a task, each for the plans with at most so many parking places and
 * linked moves.
 */
final class BoundTable {
  private final List<CostBound> bounds = new ArrayList<>();

  /** Keeps a bound unless a higher one is known for the same plans. */
  void add(CostBound found) {
    if (found
        .bound()
        .isBetterThan(highest(found.cost(), found.places(), found.together()).bound())) {
      bounds.add(found);
    }
  }

  CostBound highest(Cost cost, int places, int together) {
    CostBound highest =
        new CostBound(
            cost, Bound.evident(cost == Cost.TOGETHER ? 1 : 0), CostBound.ANY, CostBound.ANY);
    for (CostBound other : bounds) {
      highest =
          other.cost() == cost
                  && other.holdsFor(places, together)
                  && other.bound().isBetterThan(highest.bound())
              ? other
              : highest;
    }
    return highest;
  }

  /** Returns a bound that a plan is below, though it is about such plans. */
  Optional<CostBound> brokenBy(Candidate plan) {
    for (CostBound bound : bounds) {
      BigInteger reached =
          bound.holdsFor(plan.parking(), plan.together()) ? plan.cost(bound.cost()) : null;
      if (reached != null && reached.compareTo(bound.bound().value()) < 0) {
        return Optional.of(bound);
      }
    }
    return Optional.empty();
  }
}
