package org.tokenjump.solver.internal.planning;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Contradiction;
import org.tokenjump.model.Cost;
import org.tokenjump.model.CostBound;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Standing;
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
  static final int ANY = CostBound.ANY;

  private final Task task;
  private final Consumer<Standing> watcher;
  private final BoundTable bounds = new BoundTable();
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
    this(task, unused -> {});
  }

  /** The watcher hears how each cost stands that the user seeks to lower. */
  Board(Task task, Consumer<Standing> watcher) {
    this.task = task;
    this.watcher = watcher;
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
      noteBound(Cost.MOVES, outcome.bound(), places, 1);
    }
  }

  /** Does the same, but the finder of an earlier sequence keeps the credit for the verdict. */
  void improve(Outcome outcome, int places) {
    offer(
        outcome instanceof Outcome.Yes yes
            ? new Outcome.Yes(
                yes.moves(),
                yes.bound(),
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
    Proof linking =
        places == 0 && together == 1 && !(no.proof() instanceof Proof.Lacking)
            ? no.proof().after(Proof.line("refuted"))
            : new Proof.Lacking("it rests on the parking, or on the terms of the job");
    noteBound(Cost.TOGETHER, new Bound(together + 1L, linking), places, ANY);
    noteBound(Cost.PARKING, new Bound(places + 1L, no.proof()), ANY, together);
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
  void noteBound(Cost cost, Bound bound) {
    noteBound(cost, bound, ANY, ANY);
  }

  synchronized void noteBound(Cost cost, Bound bound, int places, int together) {
    bounds.add(new CostBound(cost, bound, places, together));
    requireNoContradiction();
    task.objective().order().stream()
        .filter(kind -> task.seeks(kind) && kind != Cost.OVERDUE)
        .forEach(kind -> standing(kind).ifPresent(watcher));
  }

  /** Returns nothing until there is a plan with this cost. */
  synchronized Optional<Standing> standing(Cost cost) {
    return Optional.ofNullable(best)
        .filter(Candidate::isLegal)
        .map(plan -> plan.cost(cost))
        .map(reached -> new Standing(cost, reached, bound(cost)));
  }

  private void requireNoContradiction() {
    Candidate known = best;
    if (known == null || !known.isLegal()) {
      return;
    }
    if (impossible != null) {
      throw new Contradiction(known.yes().inWords(), impossible.inWords());
    }
    CostBound bound = bounds.brokenBy(known).orElse(null);
    if (bound != null) {
      Cost cost = bound.cost();
      throw new Contradiction(
          known.yes().inWords(),
          cost == Cost.PARKING || cost == Cost.TOGETHER
              ? refutation.inWords()
              : "a bound says that "
                  + bound.bound().value()
                  + (cost == Cost.MOVES ? "" : " " + cost.word())
                  + " are needed");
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
    return highest(cost).bound().value();
  }

  private CostBound highest(Cost cost) {
    int together = task.rule().terms().together();
    boolean isNarrowed =
        together == Terms.LEAST_TOGETHER
            && best != null
            && best.isLegal()
            && cost.compareTo(Cost.TOGETHER) > 0;
    return bounds.highest(cost, places(), isNarrowed ? requireNonNull(best).together() : together);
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
                highest(Cost.MOVES).bound());
    Map<Cost, Conclusion.Figure> figures = new EnumMap<>(Cost.class);
    if (plan != null) {
      // A long sequence has no bound, so that "optimal" is never taken for "longest".
      outcome =
          plan.yes()
              .mapBound(
                  unused -> task.objective().longest() ? Bound.NONE : highest(Cost.MOVES).bound());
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
        boundsToProve(outcome, figures.keySet()),
        isFinished());
  }

  /** The most important comes first, so that a checker gets to it before its time is up. */
  private List<CostBound> boundsToProve(Outcome outcome, Set<Cost> figures) {
    return Arrays.stream(Cost.values())
        .filter(
            cost ->
                cost == Cost.MOVES
                    ? !outcome.bound().isEvident()
                    : (cost == Cost.PHASES
                            ? task.seeks(cost) && outcome.verdict() == Verdict.YES
                            : figures.contains(cost))
                        && bound(cost).compareTo(BigInteger.valueOf(cost == Cost.TOGETHER ? 1 : 0))
                            > 0)
        .map(this::highest)
        .toList();
  }
}
