package org.tokenjump.search.phases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.cliques.CliquePartition;
import org.tokenjump.search.engine.Occupancy;

/**
 * Groups a sequence into phases, and lets the engines that apply search for fewer, in turns, until
 * the bound is met or the time is up.
 */
public final class PhaseSearch {
  private static final long FIRST_TURN = 1 << 18;
  private static final long LONGEST_TURN = 1 << 26;

  /** The exact search seldom gets far, so it has this part of the others' work. */
  private static final int EXACT_SHARE = 8;

  private final Problem problem;
  private final Rule rule;
  private final SplittableRandom random;
  private final Budget budget;
  private final List<PhaseEngine> engines = new ArrayList<>();
  private Schedule best;
  private int bound;

  /** The rule must name the very number of parking places that the plan may use. */
  public PhaseSearch(Problem problem, Rule rule, MoveList moves, long seed, Budget budget) {
    this.problem = problem;
    this.rule = rule;
    this.random = new SplittableRandom(seed);
    this.budget = budget;
    this.best = Grouping.of(problem, rule, moves);
    this.bound = directBound(problem);
  }

  public Schedule best() {
    return best;
  }

  public int bound() {
    return bound;
  }

  /**
   * Adds the search of all plans, and gives it a first turn, which settles a small instance.
   *
   * @param jumps makes the instance as plain jumping, with its parking places as vertices
   * @param lift turns moves there into moves here
   */
  public void addExactSearch(Function<Budget, Instance> jumps, Function<Moves, MoveList> lift) {
    Budget share = budget.share(0.4);
    add(
        () ->
            new ExactPhases(
                jumps.apply(share), moves -> Grouping.of(problem, rule, lift.apply(moves)), share));
    takeTurns(FIRST_TURN * EXACT_SHARE);
  }

  /**
   * Searches with the cliques of a recolouring, or else with those that it finds, or else without.
   */
  public void run(Function<Budget, Optional<CliqueInstance>> inCliques) {
    Budget share = budget.share(0.5);
    if (best.phases() > bound) {
      add(
          () ->
              problem instanceof Instance tokens
                  ? forTokens(tokens, share)
                  : new Merging(
                      inCliques.apply(share).orElseThrow(),
                      rule.parking(),
                      best,
                      this::regrouped,
                      random,
                      share));
    }
    for (long turn = FIRST_TURN;
        best.phases() > bound && !engines.isEmpty() && !budget.expired();
        turn = Math.min(LONGEST_TURN, 2 * turn)) {
      takeTurns(turn);
    }
    engines.forEach(engine -> best = engine.polish(best));
    best = regrouped(best);
  }

  private PhaseEngine forTokens(Instance instance, Budget share) {
    Optional<CliqueInstance.Restricted> cliques =
        rule.parking() > 0
            ? Optional.empty()
            : share.lend(1, own -> CliquePartition.of(instance, random.nextLong(), own));
    return cliques.isEmpty()
        ? new Rescheduling(instance, rule.parking(), best, random, share)
        : Renumbered.of(
            cliques.get().options(),
            this::regrouped,
            regroup -> new Merging(cliques.get().instance(), 0, best, regroup, random, share));
  }

  private Schedule regrouped(Schedule plan) {
    return Grouping.of(problem, rule, plan.moves());
  }

  private void add(Supplier<PhaseEngine> factory) {
    try {
      if ((best.phases() > bound || best.moves().size() > problem.misplaced())
          && !budget.expired()) {
        PhaseEngine engine = factory.get();
        bound = Math.max(bound, engine.bound());
        engines.add(engine);
      }
    } catch (LimitReached limit) {
      budget.statistics().stage(() -> "an engine for phases does not start: " + limit.reason());
    }
  }

  private void takeTurns(long turn) {
    int before = best.phases();
    engines.removeIf(
        engine -> {
          try {
            best = engine.improve(best, engine instanceof ExactPhases ? turn / EXACT_SHARE : turn);
            bound = Math.max(bound, engine.bound());
            return engine.isSpent();
          } catch (LimitReached limit) {
            return true;
          }
        });
    if (best.phases() < before) {
      budget.statistics().stage(() -> best.phases() + " phases, and at least " + bound);
    }
  }

  /**
   * In one phase, a vertex that is entered can be beside no other token than the one that enters
   * it. The same holds backwards.
   */
  public static int directBound(Problem problem) {
    if (Arrays.equals(problem.start(), problem.target())) {
      return 0;
    }
    Graph conflicts = problem.conflictsOfEnds();
    Occupancy start = new Occupancy(conflicts, problem.start());
    Occupancy target = new Occupancy(conflicts, problem.target());
    return Arrays.stream(problem.target()).anyMatch(position -> start.blockers(position) > 1)
            || Arrays.stream(problem.start()).anyMatch(position -> target.blockers(position) > 1)
        ? 2
        : 1;
  }
}
