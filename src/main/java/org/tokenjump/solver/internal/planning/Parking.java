package org.tokenjump.solver.internal.planning;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.parking.Waits;
import org.tokenjump.search.shorten.ShortestSearch;

/**
 * Seeks the least parking. It has a sequence from the outset, and then tries numbers of parking
 * places between the bound and that sequence's. A YES lowers the one and a NO raises the other. Any
 * number may be too hard, so it goes over them in rounds, with more time for each try. Under a
 * fixed number of places it stops soon after it has a sequence that they allow.
 */
final class Parking implements Stage {
  private static final String BY_ORDER = "parking-order";

  /** Most instances need no parking at all, so that try gets this part of the time. */
  private static final double TIME_WITHOUT_PARKING = 0.7;

  private static final double TIME_FOR_SECOND_ORDER = 0.2;
  private static final double[] TIME_PER_TRY = {0.04, 0.15, 0.5, 1};

  private final Task task;

  private final int allowed;

  /** The engines gave these numbers up before their time had run out. */
  private final BitSet hopeless = new BitSet();

  /** The least parking of any sequence so far. The board has only those that are allowed. */
  private int reached = Integer.MAX_VALUE;

  Parking(Task task) {
    this.task = task;
    this.allowed = task.rule().parking();
  }

  @Override
  public int weight() {
    return allowed >= Rule.TOTAL_PARKING ? 3 : 0;
  }

  @Override
  public String name() {
    return "parking";
  }

  @Override
  public void run(Board board, Budget time) {
    reached = board.verdict() == Verdict.YES ? board.parking() : reached;
    if (reached > 0) {
      offer(
          task.problem().misplaced() == 0
              ? Outcome.Yes.NOTHING_TO_MOVE
              : new Outcome.Yes(task.methods().parkingOrder(), 0, BY_ORDER),
          board);
    }
    if (allowed > 0 && isWorthATry(board, time)) {
      tryWith(0, board, time.portion(TIME_WITHOUT_PARKING));
    }
    if (allowed > 0
        && (isWorthATry(board, time)
            || board.isOpen(Cost.PARKED)
            || (reached > 0 && allowed == Rule.LEAST_PARKING))) {
      time.portion(TIME_FOR_SECOND_ORDER)
          .lend(1, task.methods()::parkingOrdersAfterSearch)
          .forEach(moves -> offer(new Outcome.Yes(moves, 0, BY_ORDER), board));
    }
    if (reached > allowed && isWorthATry(board, time)) {
      tryWith(allowed, board, time);
    }
    for (int round = 0, rounds = rounds(); round < rounds; round++) {
      goOver(TIME_PER_TRY[round], board, time);
    }
    noteWhatParkingCosts(board);
  }

  private int rounds() {
    if (reached > allowed || allowed == Rule.TOTAL_PARKING) {
      return 0;
    }
    return allowed == Rule.LEAST_PARKING ? TIME_PER_TRY.length : 1;
  }

  /** A token that parks moves once more than it would have to. */
  private void noteWhatParkingCosts(Board board) {
    board.noteBound(Cost.MOVES, Bound.evident((long) task.problem().misplaced() + boundOf(board)));
    if (boundOf(board) > 0) {
      board.noteBound(
          Cost.PARKED,
          new Bound(
              IntStream.range(0, task.problem().tokens())
                  .mapToLong(task.problem().columns()::price)
                  .sorted()
                  .limit(boundOf(board))
                  .sum(),
              Proof.line("cheapest")),
          Board.ANY,
          task.rule().terms().together());
    }
  }

  /** Goes up from the bound in growing steps, but never beyond halfway to the best sequence. */
  private void goOver(double share, Board board, Budget time) {
    for (int low = boundOf(board), step = 0;
        isWorthATry(board, time) && low < reached;
        step = Math.min(reached, 2 * step + 1)) {
      int places = Math.min(low + step / 2, (low + reached) / 2);
      boolean isLast = reached == boundOf(board) + 1 && allowed == Rule.LEAST_PARKING;
      if (hopeless.get(places)
          || tryWith(places, board, time.portion(isLast ? 1 : share)) != Verdict.YES) {
        low = places + 1;
      }
    }
  }

  private boolean isWorthATry(Board board, Budget time) {
    return boundOf(board) < reached && board.verdict() != Verdict.NO && !time.expired();
  }

  private Verdict tryWith(int places, Board board, Budget time) {
    Outcome outcome = decide(task, places, time);
    time.statistics().stage(() -> "with " + places + " parking places: " + outcome.verdict());
    board.offer(outcome, places);
    if (outcome instanceof Outcome.Yes yes) {
      reached = Math.min(reached, places == 0 ? 0 : Waits.most(task.problem(), yes.moves()));
    } else if (outcome instanceof Outcome.Unknown) {
      hopeless.set(places, !time.expired());
    }
    return outcome.verdict();
  }

  /**
   * Decides whether so many parking places are enough. A NO has the proof of a certificate for
   * parking.
   */
  static Outcome decide(Task task, int places, Budget budget) {
    if (places == 0) {
      return task.decider().decide(task.problem(), task.rule().withParking(0), false, budget);
    }
    Outcome outcome = task.methods().decideWithPlaces(places, budget);
    if (outcome instanceof Outcome.Yes yes
        && yes.moves().longerThan(ShortestSearch.LONGEST + 4L * task.problem().tokens())) {
      return new Outcome.Unknown("the sequence with parking is too long to list", 0);
    }
    return outcome
        .mapMoves(task.methods()::withShortWaits)
        .withEvidentBound(0)
        .mapProof(proof -> proof.after((out, unused) -> out.line("parking").number(places)));
  }

  private void offer(Outcome.Yes order, Board board) {
    int parked = Waits.most(task.problem(), order.moves());
    reached = Math.min(reached, parked);
    if (parked <= allowed) {
      board.offer(order, parked);
    }
  }

  private static int boundOf(Board board) {
    return board.bound(Cost.PARKING).intValue();
  }
}
