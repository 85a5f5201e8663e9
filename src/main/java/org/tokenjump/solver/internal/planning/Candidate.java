package org.tokenjump.solver.internal.planning;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Cost;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.search.parking.Waits;
import org.tokenjump.search.phases.Grouping;
import org.tokenjump.search.phases.Schedule;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Options;

/**
 * A sequence with all its costs.
 *
 * @param schedule is null unless phases are asked for and the sequence is short enough to list
 * @param sums the costs that only a recolouring has, as far as the options ask for them
 */
record Candidate(Outcome.Yes yes, @Nullable Schedule schedule, int parking, Map<Cost, Long> sums)
    implements Cost.Bearer {
  /**
   * Returns nothing if the sequence parks or links too many, or is too long to be shown to keep to
   * the terms.
   *
   * @param places is 0 if the sequence is known not to park
   */
  static Optional<Candidate> of(Outcome.Yes yes, int places, Task task) {
    Problem problem = task.problem();
    int parking = places == 0 ? 0 : Waits.most(problem, yes.moves());
    if (parking > task.rule().parking()) {
      return Optional.empty();
    }
    if (yes.moves().longerThan(task.options().get(Options.MAX_MOVES))) {
      return task.isConstrained()
          ? Optional.empty()
          : Optional.of(new Candidate(yes, null, parking, Map.of()));
    }
    Map<Cost, Long> sums = task.figures().isEmpty() ? Map.of() : sumsOf(yes.moves(), problem);
    if (!task.seeks(Cost.PHASES)) {
      return Optional.of(new Candidate(yes, null, parking, sums));
    }
    Schedule schedule = scheduleOf(MoveList.copyOf(yes.moves()), task.placesBeside(parking), task);
    return Optional.of(new Candidate(yes.withMoves(schedule.moves()), schedule, parking, sums))
        .filter(found -> found.together() <= task.rule().terms().together());
  }

  /**
   * Under the least groups, more moves are linked than the cycles need only if that meets the
   * limits.
   */
  private static Schedule scheduleOf(MoveList moves, int places, Task task) {
    Function<Task, Schedule> grouped =
        terms ->
            Grouping.of(
                task.problem(), terms.rule().withParking(places), task.constraints(), moves);
    Schedule best = grouped.apply(task);
    if (best.overdue() > 0 && task.seeks(Cost.TOGETHER)) {
      for (int low = best.together() + 1, high = moves.size(); low <= high; ) {
        int size = (low + high) >>> 1;
        Schedule linked =
            grouped.apply(new Task(task.problem(), task.options().with(JobOptions.TOGETHER, size)));
        if (linked.overdue() == 0) {
          best = linked;
          high = size - 1;
        } else {
          low = size + 1;
        }
      }
    }
    return best;
  }

  private static Map<Cost, Long> sumsOf(Moves moves, Problem problem) {
    long[] price = {0};
    BitSet parked = new BitSet();
    moves.forEach(
        (from, to) -> {
          int vertex = problem.vertexOf(Math.max(from, to));
          price[0] += problem.columns().price(vertex);
          if (to == Moves.NOWHERE && problem.parks(from)) {
            parked.set(vertex);
          }
        });
    return Map.of(
        Cost.PRICE,
        price[0],
        Cost.PARKED,
        parked.stream().mapToLong(problem.columns()::price).sum());
  }

  /** A sequence that misses its limits is kept only as a start for the search. */
  boolean isLegal() {
    return schedule == null || schedule.overdue() == 0;
  }

  int together() {
    return schedule == null ? 1 : schedule.together();
  }

  @Override
  public @Nullable BigInteger cost(Cost kind) {
    return switch (kind) {
      case PARKING -> BigInteger.valueOf(parking);
      case PARKED, PRICE ->
          Optional.ofNullable(sums.get(kind)).map(BigInteger::valueOf).orElse(null);
      case OVERDUE, TOGETHER, PHASES, MOVES ->
          (schedule == null ? yes.moves() : schedule).cost(kind);
    };
  }
}
