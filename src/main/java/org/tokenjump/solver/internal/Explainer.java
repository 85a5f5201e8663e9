package org.tokenjump.solver.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Verdict;
import org.tokenjump.rules.Places;
import org.tokenjump.search.Portfolio;
import org.tokenjump.search.cliques.Approach;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.local.TrailPair;
import org.tokenjump.search.obstacles.ObstacleShrinking;
import org.tokenjump.search.obstacles.TokenObstacles;
import org.tokenjump.solver.internal.options.Options;

/** Finds the obstacle of a NO, or the vertices on which the ends of an UNKNOWN still differ. */
record Explainer(Problem problem, Options options) {
  private static final long LOCAL_WORK_PER_VERTEX = 5_000;
  private static final long LEAST_LOCAL_WORK = 200_000;
  private static final long MOST_LOCAL_WORK = 100_000_000;

  Conclusion.Explanation explain(Outcome outcome, Budget budget) {
    try {
      return outcome instanceof Outcome.No ? obstacle(budget) : differing(budget.withAtLeast(0.05));
    } catch (LimitReached limit) {
      return new Conclusion.Explanation(new int[0], "no explanation was found: " + limit.reason());
    }
  }

  private Conclusion.Explanation obstacle(Budget budget) {
    List<int[]> obstacles = budget.portion(0.75).withoutLog().lend(1, this::smallObstacles);
    Budget rest = budget.withAtLeast(0.1);
    for (int i = 0; ; i++) {
      int[] vertices = obstacles.get(i);
      boolean isLast = i == obstacles.size() - 1;
      ObstacleCheck.Finding finding =
          new ObstacleCheck(problem, options)
              .of(vertices, options.rule().parking(), rest.portion(isLast ? 1 : 0.5));
      budget.statistics().stage(finding::sentence);
      if (finding.verdict() == Verdict.YES) {
        throw new IllegalStateException(
            "the obstacle that was found is none: " + finding.sentence());
      }
      if (finding.verdict() == Verdict.NO || isLast) {
        return new Conclusion.Explanation(
            finding.verdict() == Verdict.NO ? positionsOf(vertices) : new int[0],
            finding.sentence());
      }
    }
  }

  private List<int[]> smallObstacles(Budget budget) {
    int parking = options.rule().parking();
    Jumping jumping = new Jumping(Options.DEFAULTS.with(Options.SEED, options.get(Options.SEED)));
    if (problem instanceof Instance instance) {
      TokenObstacles obstacles =
          new TokenObstacles(
              instance,
              parking,
              (part, work) ->
                  budget.lend(0.3, own -> within(work, jumping.start(part, own, size -> {}))),
              budget.share(0.5));
      return ObstacleShrinking.of(
          instance.graph(),
          obstacles.grow(
              budget.portion(0.2).lend(0.5, own -> stuckPlaces(instance, own)),
              budget.portion(0.5)),
          obstacles,
          budget);
    }
    Recolouring colours = (Recolouring) problem;
    return ObstacleShrinking.of(
        colours.rivalries(),
        IntStream.range(0, problem.tokens()).toArray(),
        (vertices, work) ->
            budget.lend(
                1,
                share -> {
                  CliqueInstance part =
                      Places.forAll(colours.on(vertices), parking).inCliques(share).orElseThrow();
                  return within(work, new CliqueJumping(jumping.options()).start(part, share))
                      .verdict();
                }),
        budget);
  }

  private static Outcome within(long work, Engine engine) {
    return Objects.requireNonNullElse(
        engine.runFor(work), new Outcome.Unknown("work limit reached", 0));
  }

  private Conclusion.Explanation differing(Budget budget) {
    int[] vertices =
        problem instanceof Instance instance
            ? stuckPlaces(instance, budget).stream().flatMapToInt(Arrays::stream).sorted().toArray()
            : Approach.of(
                    Places.forAll(problem, 0).inCliques(budget).orElseThrow(),
                    options.get(Options.SEED),
                    budget)
                .differing();
    if (vertices.length == 0) {
      return new Conclusion.Explanation(
          vertices,
          "a short search joins the ends, so other options or more time should settle it");
    }
    return new Conclusion.Explanation(
        positionsOf(vertices),
        "after a short search from both ends, they still differ on "
            + (vertices.length == 1 ? "one vertex" : vertices.length + " vertices"));
  }

  /**
   * Moves both ends towards each other for a while, and returns the places where they still differ.
   */
  private List<int[]> stuckPlaces(Instance instance, Budget budget) {
    TrailPair trails = new TrailPair(instance, budget.untimed());
    Engine search = Portfolio.localSearch(trails, options.get(Options.SEED), budget);
    long work =
        Math.min(MOST_LOCAL_WORK, LEAST_LOCAL_WORK + LOCAL_WORK_PER_VERTEX * instance.positions());
    while (search.work() < work && !budget.expired()) {
      if (search.step() != null) {
        break;
      }
    }
    return trails.sweep().stream()
        .map(
            place ->
                IntStream.concat(place.ahead().intStream(), place.behind().intStream()).toArray())
        .toList();
  }

  private int[] positionsOf(int[] vertices) {
    return problem instanceof Recolouring
        ? Arrays.stream(vertices).map(vertex -> problem.start()[vertex]).toArray()
        : vertices;
  }
}
