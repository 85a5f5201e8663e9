package org.tokenjump.search.slide;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Set;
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

/** The portfolio for a connected graph under sliding, in which the tokens have room to jump. */
record SlideSolver(Instance part, Set<EngineKind> engines, long seed) implements PartSolver {
  @Override
  public Engine start(Budget budget) {
    Scheduler scheduler = new Scheduler(budget);
    boolean all = engines.size() > 1;
    if (engines.contains(EngineKind.BFS)) {
      scheduler.add(
          EngineKind.BFS.label(), 2, all ? 0.4 : 1, share -> BidirectionalBfs.sliding(part, share));
    }
    if (all) {
      scheduler.add("routes", 2, 0.2, share -> new Routes(part, seed, share));
    }
    if (all && TreeSlides.isTree(part.graph())) {
      scheduler.add("tree", 1, 0.4, share -> new TreeSlides(part, share));
      // Its sequences are long, so the other engines get a start.
      scheduler.delayLast(PartSearch.TRIAL_WORK / 4);
    } else if (!engines.equals(Set.of(EngineKind.BFS))) {
      scheduler.add(
          "jumps", 1, 0.4, share -> new Portfolio(part, engines, seed, share).map(this::ofSlides));
    }
    long distances = Math.max(distances(part), distances(part.reversed()));
    return scheduler.map(outcome -> outcome.mapBound(bound -> Math.max(bound, distances)));
  }

  @Override
  public Outcome.Yes shorten(Outcome.Yes found, Budget budget) {
    Scheduler exact = new Scheduler(budget);
    exact.add(EngineKind.BFS.label(), 1, 1, share -> BidirectionalBfs.sliding(part, share));
    return found.improvedBy(exact.run());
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
            "the tokens have room to jump, so the engines for jumps do not apply",
            jumped.lowerBound());
  }

  /** Each token has to get at least to the nearest vertex of the target, which gives a bound. */
  private static long distances(Instance instance) {
    int[] distance = new int[instance.graph().vertexCount()];
    Arrays.fill(distance, -1);
    IntArrayList queue = new IntArrayList(instance.target());
    queue.forEach(vertex -> distance[vertex] = 0);
    for (int next = 0; next < queue.size(); next++) {
      for (int neighbour : instance.graph().neighbours(queue.getInt(next))) {
        if (distance[neighbour] < 0) {
          distance[neighbour] = distance[queue.getInt(next)] + 1;
          queue.add(neighbour);
        }
      }
    }
    return Arrays.stream(instance.start()).mapToLong(token -> distance[token]).sum();
  }
}
