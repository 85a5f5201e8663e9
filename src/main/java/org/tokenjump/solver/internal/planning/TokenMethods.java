package org.tokenjump.solver.internal.planning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.rules.ParkingPlaces;
import org.tokenjump.search.Portfolio;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.local.TrailPair;
import org.tokenjump.search.obstacles.ObstacleShrinking;
import org.tokenjump.search.obstacles.TokenObstacles;
import org.tokenjump.search.parking.ParkingOrder;
import org.tokenjump.search.parking.Waits;
import org.tokenjump.search.phases.PhaseSearch;
import org.tokenjump.solver.internal.deciding.Decider;
import org.tokenjump.solver.internal.deciding.Jumping;
import org.tokenjump.solver.internal.options.Options;

/** Plans for plain tokens, which are all alike. */
record TokenMethods(Instance instance, Options options) implements Methods {
  private static final long LOCAL_WORK_PER_VERTEX = 5_000;
  private static final long LEAST_LOCAL_WORK = 200_000;
  private static final long MOST_LOCAL_WORK = 100_000_000;

  @Override
  public Instance asTokens(Budget budget) {
    return instance;
  }

  @Override
  public Bound fewestPhases(Task task) {
    return task.constraints().crowdsAmong(new int[instance.misplaced()]).stream()
        .map(crowd -> crowd.phasesFor(Bound.evident(instance.misplaced())))
        .reduce(new Bound(PhaseSearch.directBound(instance), Proof.line("ends")), Bound::max);
  }

  @Override
  public MoveList parkingOrder() {
    return withShortWaits(ParkingOrder.of(instance));
  }

  @Override
  public MoveList withShortWaits(Moves moves) {
    return Waits.shortened(instance, moves);
  }

  @Override
  public ParkingPlaces withPlaces(int places) {
    return new ParkingPlaces.ForTokens(instance, places);
  }

  /** Parking is adding and removing, where a jump takes one token lower still. */
  @Override
  public Outcome decideWithPlaces(int places, Budget budget) {
    return new Decider(options)
        .decide(
            instance, Rule.addRemove(Math.max(0, instance.tokens() - 1L - places)), false, budget);
  }

  @Override
  public void searchPhases(PhaseSearch search, Task task, Board board) {
    search.runOnTokens(instance);
  }

  @Override
  public List<int[]> obstacles(Budget budget) {
    Jumping jumping = new Jumping(Options.DEFAULTS.with(Options.SEED, options.get(Options.SEED)));
    TokenObstacles obstacles =
        new TokenObstacles(
            instance,
            options.rule().parking(),
            (part, work) ->
                budget.lend(0.3, own -> jumping.start(part, own, size -> {}).runWithin(work)),
            budget.share(0.5));
    return ObstacleShrinking.of(
        instance.graph(),
        obstacles.grow(budget.portion(0.2).lend(0.5, this::stuckRegions), budget.portion(0.5)),
        obstacles,
        budget);
  }

  @Override
  public String whyBlocked() {
    Occupancy start = new Occupancy(instance.graph(), instance.start());
    boolean frozen =
        IntStream.range(0, instance.positions())
            .allMatch(vertex -> start.contains(vertex) || start.blockers(vertex) > 1);
    return "must always hold "
        + instance.tokens()
        + " tokens, as the rest of the graph has no room for them, and "
        + (frozen
            ? "none of those can move"
            : "so many cannot get from the start to the target there");
  }

  @Override
  public int[] differing(Budget budget) {
    return stuckRegions(budget).stream().flatMapToInt(Arrays::stream).sorted().toArray();
  }

  /**
   * Moves both ends towards each other for a while, and returns the regions where they still
   * differ.
   */
  private List<int[]> stuckRegions(Budget budget) {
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
            region ->
                IntStream.concat(region.ahead().intStream(), region.behind().intStream()).toArray())
        .toList();
  }
}
