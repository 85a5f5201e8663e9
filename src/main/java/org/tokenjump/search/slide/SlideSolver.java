package org.tokenjump.search.slide;

import java.util.Set;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.PartSearch;
import org.tokenjump.search.PartSolver;
import org.tokenjump.search.Portfolio;
import org.tokenjump.search.bfs.BidirectionalBfs;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Scheduler;
import org.tokenjump.search.shorten.FewestDetours;

/** The portfolio for a connected graph under sliding, in which the tokens have room to jump. */
record SlideSolver(Instance part, Set<EngineKind> engines, long seed) implements PartSolver {
  @Override
  public Engine start(Budget budget) {
    Scheduler scheduler = new Scheduler(budget);
    boolean all = engines.size() > 1;
    if (engines.contains(EngineKind.BFS)) {
      scheduler.add(
          EngineKind.BFS.label(),
          2,
          all ? 0.25 : 1,
          share -> BidirectionalBfs.sliding(part, share));
    }
    if (all) {
      scheduler.add("routes", 5, 0.1, share -> new Routes(part, seed, share));
      FewestDetours.addFromBothEnds(scheduler, part, true, 0.08);
      scheduler.add("packing", 1, 0.1, share -> new Packing(part, seed, share));
      scheduler.delayLast(PartSearch.TRIAL_WORK / 4);
    }
    if (all && TreeSlides.isTree(part.graph())) {
      scheduler.add("tree", 1, 0.4, share -> new TreeSlides(part, share));
      // Its sequences are long, so the other engines get a start.
      scheduler.delayLast(PartSearch.TRIAL_WORK / 4);
    } else if (!engines.equals(Set.of(EngineKind.BFS))) {
      scheduler.add(
          "jumps", 1, 0.4, share -> new Portfolio(part, engines, seed, share).map(this::ofSlides));
    }
    Bound distances = Transport.toNearest(part);
    return scheduler.map(outcome -> outcome.withBoundAtLeast(distances));
  }

  @Override
  public Outcome.Yes shorten(Outcome.Yes found, Budget budget) {
    Outcome bounded =
        found.withBoundAtLeast(budget.expired() ? Bound.NONE : Transport.matched(part));
    Outcome.Yes best = found.improvedBy(bounded);
    if (best.optimal()) {
      return best;
    }
    Scheduler exact = new Scheduler(budget);
    exact.add(EngineKind.BFS.label(), 2, 0.6, share -> BidirectionalBfs.sliding(part, share));
    FewestDetours.addFromBothEnds(exact, part, true, 0.2);
    exact.endAtBound(bound -> !best.moves().longerThan(bound));
    return best.improvedBy(exact.run());
  }

  /**
   * Every slide is a jump, so a NO or a bound for jumps holds. A sequence counts if it only slides.
   */
  private Outcome ofSlides(Outcome jumped) {
    boolean[] slides = {true};
    if (jumped instanceof Outcome.Yes yes) {
      yes.moves().forEachDistinct((from, to) -> slides[0] &= part.graph().adjacent(from, to));
    }
    return slides[0]
        ? jumped
        : new Outcome.Unknown(
            "the tokens have room to jump, so the engines for jumps do not apply", jumped.bound());
  }
}
