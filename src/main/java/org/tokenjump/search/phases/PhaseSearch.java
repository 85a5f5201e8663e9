package org.tokenjump.search.phases;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Goal;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Seeds;
import org.tokenjump.model.VertexColumns;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.cliques.CliquePartition;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.engine.Scheduler;
import org.tokenjump.search.engine.Shared;

/**
 * Runs the searches for fewer phases on one scheduler, until the bound is met or the time is up.
 */
public final class PhaseSearch {
  /**
   * So much work of the exact search settles a small instance, before any other search is set up.
   */
  private static final long EXACT_TRIAL = 1 << 21;

  /** After that it seldom gets far, so it has this part of another search's work. */
  private static final double EXACT_WEIGHT = 0.125;

  /** The rest of the time is for taking out moves. */
  private static final double TIME_FOR_PHASES = 0.9;

  /**
   * The bounds know nothing of constraints, so beside those they get this part of their usual work.
   */
  private static final double BESIDE_CONSTRAINTS = 0.1;

  private final SharedSchedule shared;
  private final int places;
  private final Supplier<Bookings> constraints;
  private final long seed;
  private final Budget budget;
  private final Scheduler scheduler;

  /** A schedule may use so many parking places. */
  public PhaseSearch(
      SharedSchedule shared, int places, Supplier<Bookings> constraints, long seed, Budget budget) {
    this.constraints = constraints;
    this.shared = shared;
    this.places = places;
    this.seed = seed;
    this.budget = budget;
    this.scheduler = new Scheduler(budget.portion(TIME_FOR_PHASES));
    scheduler.endAtBound(unused -> !shared.isOpen());
  }

  /**
   * Tries the search of all schedules, and keeps it for later unless that ends it.
   *
   * @param jumps makes the instance as plain jumping, with its parking places as vertices
   * @param board takes what is found there
   */
  public void addExactSearch(Function<Budget, Instance> jumps, boolean slides, PhaseBoard board) {
    Budget share = budget.share(0.25);
    try {
      Engine exact = new ExactPhases(jumps.apply(share), slides, board, share);
      if (exact.runFor(EXACT_TRIAL) == null) {
        scheduler.add("exact-phases", EXACT_WEIGHT, 0, unused -> exact);
        return;
      }
    } catch (LimitReached limit) {
      budget.statistics().stage(() -> "the exact search for phases ends: " + limit.reason());
    }
    share.giveBack();
  }

  /** Adds the searches for bounds where each token stays in a clique of its own. */
  public void addBounds(Function<Budget, CliqueInstance> cliques, PhaseBoard board) {
    double weight = constraints.get().all().isEmpty() ? 1 : BESIDE_CONSTRAINTS;
    Shared<CliqueInstance> instance = new Shared<>(cliques, unused -> true);
    scheduler.add(
        "crowding",
        weight / 2,
        0.05,
        share -> new Crowding(instance.get(share), board, new SplittableRandom(seed)));
    scheduler.letLastUse(instance);
    scheduler.add(
        "formulas", weight, 0.3, share -> new PhaseFormulas(instance.get(share), board, share));
    scheduler.letLastUse(instance);
  }

  /** Searches among plain tokens, by their cliques if it finds one for each token. */
  public void runOnTokens(Instance instance) {
    run(
        share -> {
          Optional<CliqueInstance.Restricted> cliques =
              places > 0
                  ? Optional.empty()
                  : share.lend(1, own -> CliquePartition.of(instance, seed, own));
          return cliques.isPresent()
              ? merging(
                  new RouteRules(
                      cliques.get().instance(), Goal.FIXED, 0, constraints, VertexColumns.NONE),
                  new Renumbered(shared, cliques.get()),
                  share)
              : rescheduling(instance);
        });
  }

  /** Searches among tokens that each stay in a clique of their own. */
  public void runOnCliques(Function<Budget, RouteRules> routes) {
    run(share -> merging(routes.apply(share), shared, share));
  }

  /** The function adds the engines, and returns what is to be done after them. */
  private void run(Function<Budget, Runnable> setUp) {
    Runnable afterwards = () -> {};
    try {
      afterwards =
          shared.isOpen() || shared.hasSpareMoves() ? setUp.apply(budget.share(0.5)) : afterwards;
      if (shared.isOpen()) {
        scheduler.run();
      }
      afterwards.run();
    } catch (LimitReached limit) {
      budget.statistics().stage(() -> "a search for phases reaches a limit: " + limit.reason());
      scheduler.run();
    }
  }

  private Runnable merging(RouteRules routes, SharedSchedule seen, Budget share) {
    Merging first = new Merging(routes, seen, new SplittableRandom(seed), share);
    scheduler.add("merging", 1, 0, unused -> first);
    if (routes.isPlain()) {
      addBounds(unused -> routes.cliques(), seen);
    }
    addRepeats("merging", (random, own) -> new Merging(routes, seen, random, own));
    if (!constraints.get().all().isEmpty()) {
      scheduler.add(
          "thinning",
          0.5,
          0.3,
          own -> new Rethinning(routes, seen, new SplittableRandom(seed + 1), own));
    }
    return () -> first.polish(budget);
  }

  private Runnable rescheduling(Instance instance) {
    BiFunction<SplittableRandom, Budget, Engine> factory =
        (random, own) -> new Rescheduling(instance, places, shared, random, own);
    scheduler.add("pairing", 1, 0.3, own -> factory.apply(new SplittableRandom(seed), own));
    addRepeats("pairing", factory);
    if (places == 0) {
      scheduler.add("halfway", 0.1, 0.1, own -> new Halfway(instance, shared, own));
      scheduler.add(
          "loosening",
          2,
          0.25,
          own -> new Loosening(instance, shared, new SplittableRandom(seed), own));
    }
    return () -> {};
  }

  /** Each further thread runs the same search with another seed. */
  private void addRepeats(String name, BiFunction<SplittableRandom, Budget, Engine> factory) {
    int repeats = budget.workers().threads() - 1;
    for (int repeat = 1; repeat <= repeats; repeat++) {
      SplittableRandom random = new SplittableRandom(Seeds.ofOtherThread(seed, repeat));
      scheduler.add(name, 1, 0.3 / repeats, own -> factory.apply(random, own));
      scheduler.reserveLastForHelp();
    }
  }

  /**
   * In one phase, a vertex that is entered can be beside no other token than the one that enters
   * it. The same holds backwards.
   */
  public static int directBound(Instance problem) {
    if (Arrays.equals(problem.start(), problem.target())) {
      return 0;
    }
    Graph conflicts = problem.graph();
    Occupancy start = new Occupancy(conflicts, problem.start());
    Occupancy target = new Occupancy(conflicts, problem.target());
    return Arrays.stream(problem.target()).anyMatch(position -> start.blockers(position) > 1)
            || Arrays.stream(problem.start()).anyMatch(position -> target.blockers(position) > 1)
        ? 2
        : 1;
  }
}
