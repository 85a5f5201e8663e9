package org.tokenjump.solver.internal.planning;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Contradiction;
import org.tokenjump.model.Cost;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.parking.Waits;
import org.tokenjump.search.phases.Grouping;
import org.tokenjump.search.phases.Schedule;
import org.tokenjump.solver.internal.options.Options;

/**
 * Holds the best answer for a task, and the bounds that are proven. It alone says whether the task
 * is finished, and it throws {@link Contradiction} if an answer is better than a bound allows. Any
 * thread may call it. CP-SAT's SharedResponseManager has the same role.
 */
final class Board {
  /** A bound that holds however many tokens park. */
  static final int ANY_PARKING = Integer.MAX_VALUE;

  /** A legal sequence. It has a schedule if phases are asked for and it is short enough to list. */
  private record Candidate(Outcome.Yes yes, @Nullable Schedule schedule, int parking)
      implements Cost.Bearer {
    @Override
    public @Nullable BigInteger cost(Cost kind) {
      return kind == Cost.PARKING
          ? BigInteger.valueOf(parking)
          : (schedule == null ? yes.moves() : schedule).cost(kind);
    }
  }

  /** No answer that parks at most so many tokens at once has a lower cost than this. */
  private record Bound(Cost cost, BigInteger value, int places) {}

  private final Task task;
  private final List<Bound> bounds = new ArrayList<>();
  private final Set<Cost> exhausted = EnumSet.noneOf(Cost.class);
  private @Nullable Candidate best;

  /** This is the NO for one parking place fewer than the bound on parking. */
  private Outcome.No refutation =
      new Outcome.No("", new Proof.Lacking("no bound on parking is proven"));

  private String whyOpen = "time limit reached";
  private Conclusion.@Nullable Explanation explanation;

  Board(Task task) {
    this.task = task;
  }

  /** Takes what a search has found that could use so many parking places. */
  void offer(Outcome outcome, int places) {
    Candidate candidate = outcome instanceof Outcome.Yes yes ? candidateOf(yes, places) : null;
    synchronized (this) {
      if (candidate != null && (best == null || task.objective().prefers(candidate, best))) {
        best = candidate;
      } else if (outcome instanceof Outcome.No no && places >= bound(Cost.PARKING).intValue()) {
        refutation = no;
        bounds.add(new Bound(Cost.PARKING, BigInteger.valueOf(places + 1L), ANY_PARKING));
      } else if (candidate == null) {
        whyOpen = outcome.reason(task.options().get(Options.MAX_MOVES));
      }
      noteBound(Cost.MOVES, outcome.lowerBound(), places);
    }
  }

  /** Does the same once there is a sequence, whose finder keeps the credit for the verdict. */
  void improve(Outcome outcome, int places) {
    offer(
        outcome instanceof Outcome.Yes yes
            ? new Outcome.Yes(yes.moves(), yes.lowerBound(), decidedBy())
            : outcome,
        places);
  }

  /**
   * Returns null if the sequence parks too many, or is too long to be shown to meet the
   * constraints.
   */
  private @Nullable Candidate candidateOf(Outcome.Yes yes, int places) {
    int parking = places == 0 ? 0 : Waits.most(yes.moves());
    if (parking > task.rule().parking()) {
      return null;
    }
    if (!task.seeks(Cost.PHASES) || yes.moves().longerThan(task.options().get(Options.MAX_MOVES))) {
      return task.options().hasConstraints() ? null : new Candidate(yes, null, parking);
    }
    Schedule schedule =
        Grouping.of(
            task.problem(),
            task.rule().withParking(placesBeside(parking)),
            task.constraints(),
            MoveList.copyOf(yes.moves()));
    return new Candidate(yes.withMoves(schedule.moves()), schedule, parking);
  }

  synchronized void noteBound(Cost cost, BigInteger value, int places) {
    if (value.compareTo(bound(cost, places)) > 0) {
      bounds.add(new Bound(cost, value, places));
    }
    Candidate known = best;
    for (Bound bound : bounds) {
      BigInteger reached =
          known == null || known.parking > bound.places ? null : known.cost(bound.cost);
      if (known != null && reached != null && reached.compareTo(bound.value) < 0) {
        throw new Contradiction(
            known.yes.inWords(),
            bound.cost == Cost.PARKING
                ? refutation.inWords()
                : "a bound says that "
                    + bound.value
                    + (bound.cost == Cost.PHASES ? " phases" : "")
                    + " are needed");
      }
    }
  }

  /** Notes that no stage could improve this cost with more time, though no bound shows it. */
  synchronized void noteExhausted(Cost cost) {
    exhausted.add(cost);
  }

  synchronized void note(Conclusion.Explanation found) {
    explanation = found;
  }

  synchronized boolean hasSequence() {
    return best != null;
  }

  private synchronized String decidedBy() {
    return requireNonNull(best).yes.decidedBy();
  }

  synchronized Optional<Schedule> schedule() {
    return Optional.ofNullable(best).map(Candidate::schedule);
  }

  /**
   * Returns how many parking places an answer may use that is to beat the best one in a later cost.
   */
  synchronized int places() {
    return best == null ? task.rule().parking() : placesBeside(best.parking);
  }

  private int placesBeside(int parking) {
    return task.rule().parking() == Rule.LEAST_PARKING
        ? parking
        : Math.min(task.rule().parking(), task.problem().tokens());
  }

  synchronized BigInteger bound(Cost cost) {
    return bound(cost, places());
  }

  private BigInteger bound(Cost cost, int places) {
    BigInteger highest = BigInteger.ZERO;
    for (Bound bound : bounds) {
      highest = bound.cost == cost && bound.places >= places ? highest.max(bound.value) : highest;
    }
    return highest;
  }

  /** Whether the best answer has this cost, the user seeks a better one, and one may exist. */
  synchronized boolean isOpen(Cost cost) {
    BigInteger reached =
        best == null || !task.seeks(cost) || exhausted.contains(cost) ? null : best.cost(cost);
    return reached != null && (task.objective().longest() || reached.compareTo(bound(cost)) > 0);
  }

  synchronized Verdict verdict() {
    if (best != null) {
      return Verdict.YES;
    }
    return bound(Cost.PARKING).intValue() > task.rule().parking() ? Verdict.NO : Verdict.UNKNOWN;
  }

  private boolean isFinished() {
    return verdict() != Verdict.UNKNOWN
        && task.objective().sought().stream().noneMatch(this::isOpen)
        && (explanation == null || explanation.positions().length > 0);
  }

  synchronized Conclusion conclusion() {
    Outcome outcome =
        verdict() == Verdict.NO ? refutation : new Outcome.Unknown(whyOpen, bound(Cost.MOVES));
    if (best != null) {
      // A long sequence has no bound, so that "optimal" is never taken for "longest".
      outcome =
          best.yes.mapBound(
              unused -> task.objective().longest() ? BigInteger.ZERO : bound(Cost.MOVES));
    }
    return new Conclusion(
        outcome,
        schedule()
            .map(found -> new Conclusion.Phases(found.sizes(), bound(Cost.PHASES).intValue()))
            .orElse(null),
        task.seeks(Cost.PARKING)
            ? new Conclusion.Parking(
                best == null ? 0 : best.parking, bound(Cost.PARKING).intValue(), refutation.proof())
            : null,
        explanation,
        isFinished());
  }
}
