package org.tokenjump.solver.internal.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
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
import org.tokenjump.search.waiting.Waiting;
import org.tokenjump.solver.internal.deciding.CliqueJumping;
import org.tokenjump.solver.internal.deciding.Decider;
import org.tokenjump.solver.internal.options.Options;

/** Plans for a recolouring, where each vertex has a token of its own among its colours. */
final class ColourMethods implements Methods {
  /** The parking places may add so many conflicts. */
  private static final long MOST_CONFLICTS = 4_000_000;

  private static final int BYTES_PER_PAIR = 16;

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

  /**
   * The stages of a planning job run where its options ask for them, or where the pairs of choices
   * are too many to list lightly.
   */
  @Override
  public List<Stage> stagesBefore(Task task) {
    ColourJob job = new ColourJob(colours, task);
    return colours.hasFixedEnds()
        ? List.of(new Ordering(job))
        : List.of(new Ordering(job), new Exhausting(job), new Targeting(job));
  }

  @Override
  public List<Stage> stagesBeforeShortening(Task task) {
    ColourJob job = new ColourJob(colours, task);
    return job.hasTerms() ? List.of() : List.of(new Economising(job));
  }

  @Override
  public List<Stage> stagesAfter(Task task) {
    ColourJob job = new ColourJob(colours, task);
    return colours.hasFixedEnds() && job.hasTerms()
        ? List.of(new Exhausting(job), new Linking(job))
        : List.of();
  }

  @Override
  public List<Stage> stagesLast(Task task) {
    ColourJob job = new ColourJob(colours, task);
    return options.get(Options.SHORTEST) && job.hasTerms()
        ? List.of(new Economising(job))
        : List.of();
  }

  @Override
  public boolean canSearch(Budget budget) {
    return BYTES_PER_PAIR * colours.impliedPairs() < budget.memoryLeft();
  }

  /**
   * In a single phase each vertex goes straight to its target, and all that wait for each other are
   * linked.
   */
  @Override
  public Bound fewestPhases(Task task) {
    return Waiting.of(colours, colours.start(), colours.target()).largestLinked()
            > task.rule().terms().together()
        ? new Bound(2, Proof.line("linked"))
        : new Bound(Math.min(1, colours.misplaced()), Proof.line("deadlines"));
  }

  /**
   * One brings the ends near each other without parking, and parks for the rest. The others go by
   * the digraph of waiting.
   */
  @Override
  public List<MoveList> parkingOrdersAfterSearch(Budget budget) {
    List<MoveList> orders = new ArrayList<>();
    Task task = new Task(colours, options);
    try {
      Approach approach = approach(budget.portion(0.5));
      stuck = approach.differing();
      Recolouring rest = colours.between(approach.start(), approach.target());
      Stream.concat(
              Stream.of(ParkingOrder.of(rest)),
              new ColourJob(rest, task).parkingLittle(budget.portion(0.5)).stream())
          .forEach(
              middle ->
                  orders.add(
                      withShortWaits(
                          Moves.inTurn(
                              List.of(approach.fromStart(), middle, approach.toTarget())))));
      new ColourJob(colours, task).parkingLittle(budget).ifPresent(orders::add);
    } catch (LimitReached limit) {
      budget.statistics().stage(() -> "the search for an order of parking ends: " + limit.reason());
    }
    return orders;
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
  public void searchPhases(PhaseSearch search, Task task, Board board) {
    search.runOnCliques(
        share ->
            new ColourJob(colours, task)
                .routes(board.sequence().orElseThrow().moves(), board.places(), share));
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
