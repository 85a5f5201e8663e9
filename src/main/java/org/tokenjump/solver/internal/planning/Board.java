package org.tokenjump.solver.internal.planning;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Contradiction;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.phases.Schedule;
import org.tokenjump.solver.internal.options.Options;

/**
 * Holds the best answer for a task, and the bounds that are proven. It alone says whether the task
 * is finished, and it throws {@link Contradiction} if an answer is better than a bound allows. Any
 * thread may call it. CP-SAT's SharedResponseManager has the same role.
 */
final class Board {
  /** A bound for so many parking places, or so many linked moves, holds for all answers. */
  static final int ANY = Integer.MAX_VALUE;

  /**
   * No answer that parks at most so many tokens at once, and links at most so many moves, has a
   * lower cost than this.
   */
  private record Bound(Cost cost, BigInteger value, int places, int together) {}

  private final Task task;
  private final List<Bound> bounds = new ArrayList<>();
  private final Set<Cost> exhausted = EnumSet.noneOf(Cost.class);
  private @Nullable Candidate best;

  /** This is the NO for one parking place fewer than the bound on parking. */
  private Outcome.No refutation =
      new Outcome.No("", new Proof.Lacking("no bound on parking is proven"));

  /** This is the NO for the task as it is posed, if that follows from its terms. */
  private Outcome.@Nullable No impossible;

  private String whyOpen = "time limit reached";
  private Conclusion.@Nullable Explanation explanation;
  private Conclusion.@Nullable Explanation remark;

  Board(Task task) {
    this.task = task;
  }

  /**
   * Takes what a search has found that could use so many parking places. Its NO and its bound are
   * about moves that are not linked.
   */
  void offer(Outcome outcome, int places) {
    Optional<Candidate> candidate =
        outcome instanceof Outcome.Yes yes ? Candidate.of(yes, places, task) : Optional.empty();
    synchronized (this) {
      if (candidate.isPresent()) {
        best =
            best == null || task.objective().prefers(candidate.get(), best)
                ? candidate.get()
                : best;
      } else if (outcome instanceof Outcome.No no) {
        noteTooFew(no, places, 1);
      } else if (!outcome.reason(task.options().get(Options.MAX_MOVES)).isEmpty()) {
        whyOpen = outcome.reason(task.options().get(Options.MAX_MOVES));
      }
      noteBound(Cost.MOVES, outcome.lowerBound(), places, 1);
    }
  }

  /** Does the same, but the finder of an earlier sequence keeps the credit for the verdict. */
  void improve(Outcome outcome, int places) {
    offer(
        outcome instanceof Outcome.Yes yes
            ? new Outcome.Yes(
                yes.moves(),
                yes.lowerBound(),
                sequence().map(Outcome::decidedBy).orElse(yes.decidedBy()))
            : outcome,
        places);
  }

  /** Notes a proof that so many parking places and linked moves are too few. */
  synchronized void noteTooFew(Outcome.No no, int places, int together) {
    if (together >= task.rule().terms().together() && places >= bound(Cost.PARKING).intValue()) {
      refutation = no;
    }
    whyOpen = "no plan with linked moves was found, and there is none with single moves";
    noteBound(Cost.TOGETHER, BigInteger.valueOf(together + 1L), places, ANY);
    noteBound(Cost.PARKING, BigInteger.valueOf(places + 1L), ANY, together);
  }

  /** Notes a proof that the terms of the task cannot be met, whatever else is allowed. */
  synchronized void refute(String decidedBy, Conclusion.Explanation why) {
    impossible =
        new Outcome.No(
            decidedBy,
            new Proof.Lacking("a NO that rests on open ends, linked moves or limits has none"));
    remark = why;
    requireNoContradiction();
  }

  /** The bound holds for all answers. */
  void noteBound(Cost cost, long value) {
    noteBound(cost, BigInteger.valueOf(value), ANY, ANY);
  }

  synchronized void noteBound(Cost cost, BigInteger value, int places, int together) {
    if (value.compareTo(bound(cost, places, together)) > 0) {
      bounds.add(new Bound(cost, value, places, together));
    }
    requireNoContradiction();
  }

  private void requireNoContradiction() {
    Candidate known = best;
    if (known == null || !known.isLegal()) {
      return;
    }
    if (impossible != null) {
      throw new Contradiction(known.yes().inWords(), impossible.inWords());
    }
    for (Bound bound : bounds) {
      BigInteger reached =
          known.parking() > bound.places || known.together() > bound.together
              ? null
              : known.cost(bound.cost);
      if (reached != null && reached.compareTo(bound.value) < 0) {
        throw new Contradiction(
            known.yes().inWords(),
            bound.cost == Cost.PARKING || bound.cost == Cost.TOGETHER
                ? refutation.inWords()
                : "a bound says that "
                    + bound.value
                    + (bound.cost == Cost.MOVES
                        ? ""
                        : " " + bound.cost.name().toLowerCase(Locale.ROOT))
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

  /** The remark goes with a NO. */
  synchronized void remark(Conclusion.Explanation why) {
    remark = remark == null ? why : remark;
  }

  /** Returns the best sequence. It may still miss its limits. */
  synchronized Optional<Outcome.Yes> sequence() {
    return Optional.ofNullable(best).map(Candidate::yes);
  }

  synchronized boolean hasSequence() {
    return best != null;
  }

  synchronized Optional<Schedule> schedule() {
    return Optional.ofNullable(best).map(Candidate::schedule);
  }

  synchronized boolean isRefutedByTerms() {
    return impossible != null;
  }

  synchronized int parking() {
    return best == null ? ANY : best.parking();
  }

  /**
   * Returns how many parking places an answer may use that is to beat the best one in a later cost.
   */
  synchronized int places() {
    return best == null || !best.isLegal()
        ? Math.min(task.rule().parking(), task.problem().tokens())
        : task.placesBeside(best.parking());
  }

  /**
   * Returns the bound for the answers that are no worse than the best one in what counts before
   * this cost.
   */
  synchronized BigInteger bound(Cost cost) {
    int together = task.rule().terms().together();
    boolean isNarrowed =
        together == Terms.LEAST_TOGETHER
            && best != null
            && best.isLegal()
            && cost.compareTo(Cost.TOGETHER) > 0;
    return bound(cost, places(), isNarrowed ? requireNonNull(best).together() : together);
  }

  private BigInteger bound(Cost cost, int places, int together) {
    BigInteger highest = cost == Cost.TOGETHER ? BigInteger.ONE : BigInteger.ZERO;
    for (Bound bound : bounds) {
      highest =
          bound.cost == cost && bound.places >= places && bound.together >= together
              ? highest.max(bound.value)
              : highest;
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
    if (best != null && best.isLegal()) {
      return Verdict.YES;
    }
    return impossible != null || bound(Cost.PARKING).longValue() > task.rule().parking()
        ? Verdict.NO
        : Verdict.UNKNOWN;
  }

  private boolean isFinished() {
    return verdict() != Verdict.UNKNOWN
        && (verdict() == Verdict.NO || task.objective().sought().stream().noneMatch(this::isOpen))
        && (explanation == null || explanation.positions().length > 0);
  }

  synchronized Conclusion conclusion() {
    Candidate plan = verdict() == Verdict.YES ? best : null;
    Outcome outcome =
        verdict() == Verdict.NO
            ? Objects.requireNonNullElse(impossible, refutation)
            : new Outcome.Unknown(
                best == null
                    ? whyOpen
                    : "a plan exists, but no schedule was found that keeps to the limits",
                bound(Cost.MOVES));
    Map<Cost, Conclusion.Figure> figures = new EnumMap<>(Cost.class);
    if (plan != null) {
      // A long sequence has no bound, so that "optimal" is never taken for "longest".
      outcome =
          plan.yes()
              .mapBound(unused -> task.objective().longest() ? BigInteger.ZERO : bound(Cost.MOVES));
      task.figures()
          .forEach(
              kind ->
                  Optional.ofNullable(plan.cost(kind))
                      .ifPresent(
                          value ->
                              figures.put(
                                  kind,
                                  new Conclusion.Figure(
                                      value.longValue(), bound(kind).longValue()))));
    }
    return new Conclusion(
        outcome,
        Optional.ofNullable(plan)
            .map(Candidate::schedule)
            .map(found -> new Conclusion.Phases(found.sizes(), bound(Cost.PHASES).intValue()))
            .orElse(null),
        task.parks()
            ? new Conclusion.Parking(
                plan == null ? 0 : plan.parking(),
                bound(Cost.PARKING).intValue(),
                refutation.proof())
            : null,
        figures,
        explanation,
        verdict() == Verdict.NO ? remark : null,
        isFinished());
  }
}
