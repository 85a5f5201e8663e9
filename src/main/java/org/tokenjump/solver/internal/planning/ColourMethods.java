package org.tokenjump.solver.internal.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Recolouring;
import org.tokenjump.rules.ColourChoices;
import org.tokenjump.rules.ColourParking;
import org.tokenjump.rules.ParkingPlaces;
import org.tokenjump.search.cliques.Approach;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.obstacles.ObstacleShrinking;
import org.tokenjump.search.parking.ParkingOrder;
import org.tokenjump.search.parking.Waits;
import org.tokenjump.search.phases.PhaseSearch;
import org.tokenjump.solver.internal.deciding.CliqueJumping;
import org.tokenjump.solver.internal.deciding.Decider;
import org.tokenjump.solver.internal.options.Options;

/** Plans for a recolouring, where each vertex has a token of its own among its colours. */
final class ColourMethods implements Methods {
  /** The parking places may add so many conflicts. */
  private static final long MOST_CONFLICTS = 4_000_000;

  private final Recolouring colours;
  private final Options options;

  /** These vertices are the likeliest to need a parking place. */
  private int[] stuck = new int[0];

  ColourMethods(Recolouring colours, Options options) {
    this.colours = colours;
    this.options = options;
  }

  @Override
  public Instance asTokens(Budget budget) {
    return new ColourChoices(colours).jumping(budget);
  }

  @Override
  public MoveList parkingOrder() {
    return withShortWaits(ParkingOrder.of(colours));
  }

  @Override
  public Optional<MoveList> parkingOrderAfterSearch(Budget budget) {
    try {
      Approach approach = approach(budget);
      stuck = approach.differing();
      MoveList rest =
          ParkingOrder.of(
              new Recolouring(
                  colours.gaps(),
                  colours.palettes(),
                  colours.exclusions(),
                  approach.start(),
                  approach.target()));
      return Optional.of(
          withShortWaits(Moves.inTurn(List.of(approach.fromStart(), rest, approach.toTarget()))));
    } catch (LimitReached limit) {
      return Optional.empty();
    }
  }

  @Override
  public MoveList withShortWaits(Moves moves) {
    return Waits.shortened(colours, moves);
  }

  /** In a large instance, only the vertices near those that are stuck may park. */
  @Override
  public ParkingPlaces withPlaces(int places) {
    int most = (int) Math.sqrt(2.0 * MOST_CONFLICTS / Math.max(1, places));
    return places == 0 || colours.tokens() <= most
        ? new ColourParking(colours, places)
        : new ColourParking(
            colours,
            places,
            Arrays.stream(colours.rivalries().nearest(stuck, most)).sorted().toArray());
  }

  @Override
  public Outcome decideWithPlaces(int places, Budget budget) {
    return new Decider(options)
        .search(withPlaces(Math.min(places, colours.tokens())), false, budget);
  }

  @Override
  public void searchPhases(PhaseSearch search) {
    search.runOnCliques(new ColourChoices(colours)::cliques);
  }

  @Override
  public List<int[]> obstacles(Budget budget) {
    CliqueJumping jumping =
        new CliqueJumping(Options.DEFAULTS.with(Options.SEED, options.get(Options.SEED)));
    return ObstacleShrinking.of(
        colours.rivalries(),
        IntStream.range(0, colours.tokens()).toArray(),
        (vertices, work) ->
            budget.lend(
                1,
                share -> {
                  CliqueInstance part =
                      new ColourParking(colours.on(vertices), options.rule().parking())
                          .inCliques(share)
                          .orElseThrow();
                  return jumping.start(part, share).runWithin(work).verdict();
                }),
        budget);
  }

  @Override
  public String whyBlocked() {
    return "block each other, and could not all reach their target colours even if no other vertex were there";
  }

  @Override
  public int[] differing(Budget budget) {
    return approach(budget).differing();
  }

  private Approach approach(Budget budget) {
    return Approach.of(
        new ColourChoices(colours).cliques(budget), options.get(Options.SEED), budget);
  }
}
