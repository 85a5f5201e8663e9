package org.tokenjump.verify;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.PhaseBound;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Verified.Basis;
import org.tokenjump.io.records.Verified.Status;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.solver.internal.planning.ObstacleCheck;

/** Checks what a record says of phases, of parking and of an obstacle. */
final class PlanningChecker {
  private final InstanceHandle handle;
  private final Decision claimed;
  private final Planning said;
  private final Options options;
  private final SecondOpinion again;
  private final CertifiedBounds certified;
  private final Findings findings;
  private Submission.@Nullable Replayed replayed;
  private long certifiedParking;
  private @Nullable Long provenParking;

  PlanningChecker(
      InstanceHandle handle,
      Decision claimed,
      Options options,
      SecondOpinion again,
      CertifiedBounds certified,
      Findings findings) {
    this.certified = certified;
    this.handle = handle;
    this.claimed = claimed;
    this.said = claimed.planning();
    this.options = options;
    this.again = again;
    this.findings = findings;
  }

  void note(Submission.Replayed counts) {
    replayed = counts;
    again.parkAtMost(counts.mostParked());
    again.linkAtMost(counts.figures().getOrDefault(Cost.TOGETHER, 1L));
  }

  /** Returns what the record says, with the parking and the phases that a replay has counted. */
  Planning asReplayed() {
    return replayed == null
        ? said
        : said.withCosts(
            replayed.phaseSizes().length == 0
                ? said.phases()
                : Long.valueOf(replayed.phaseSizes().length),
            options.rule().parking() == 0 ? said.parking() : Long.valueOf(replayed.mostParked()),
            said.figures()::valueOf);
  }

  void note(Proven proven) {
    certifiedParking = proven.verdict() == Verdict.NO ? proven.parking() + 1L : 0;
  }

  /**
   * What only a replay can confirm stays unchecked without one, which keeps the record from being
   * confirmed.
   */
  void check() {
    if (replayed != null && (said.hasPhases() || replayed.phaseSizes().length > 0)) {
      checkPhases(replayed);
    }
    if (replayed != null && said.parking() != null) {
      boolean fits = said.parking() == replayed.mostParked();
      findings.add(
          Claim.PARKING,
          fits ? Status.CONFIRMED : Status.FAILED,
          Basis.REPLAY,
          (fits ? "" : "the parking is given as " + said.parking() + ", but ")
              + "up to "
              + replayed.mostParked()
              + " wait at once");
    }
    JobChecker job = new JobChecker(said.figures(), options, again, certified, findings);
    Optional.ofNullable(replayed).ifPresent(job::checkAgainst);
    job.checkBounds();
    if (said.phasesBound() != null) {
      checkPhasesBound(said.phasesBound());
    }
    provenParking();
    if (said.obstacle() != null) {
      checkObstacle(said.obstacle());
    }
  }

  /** Without moves to count it in, a bound under the least parking needs the parking stated. */
  void requireParkingForBounds() {
    if ((claimed.calledOptimal() || claimed.lowerBound() != null)
        && options.rule().parking() == Rule.LEAST_PARKING
        && said.parking() == null) {
      findings.doubt(
          Claim.PARKING,
          Basis.RECORD,
          "the bound on the length is unconfirmed, as nothing says how many are parked");
    }
  }

  /** Checks the bound on parking, once, and returns it if it holds. */
  long provenParking() {
    if (provenParking == null) {
      provenParking =
          said.parkingBound() != null && holdsParkingBound(said.parkingBound())
              ? said.parkingBound()
              : 0;
    }
    return provenParking;
  }

  private void checkPhases(Submission.Replayed counts) {
    List<Long> sizes = said.phaseSizes();
    long[] played = counts.phaseSizes();
    if (sizes != null
        && ((sizes.contains(0L) && !options.rule().terms().numberPhases())
            || !sizes.equals(LongArrayList.wrap(played)))) {
      findings.fail(
          Claim.PHASES,
          "'phaseSizes' does not part the "
              + counts.moves()
              + " moves into the phases that they have");
    } else if (said.phases() != null && said.phases() != played.length) {
      findings.fail(
          Claim.PHASES,
          "the phases are given as " + said.phases() + ", but there are " + played.length);
    } else {
      findings.confirm(
          Claim.PHASES,
          Basis.REPLAY,
          "each of the "
              + played.length
              + " phases is legal"
              + (options.rule().terms().together() > 1 ? "" : " in every order"));
    }
  }

  private void checkPhasesBound(long bound) {
    String given = "the bound on phases is given as " + bound;
    long own = Objects.requireNonNullElse(said.phases(), Long.MAX_VALUE);
    if (bound > own) {
      findings.fail(Claim.PHASES_BOUND, given + ", which exceeds the record's own " + own);
      return;
    }
    if (certified.confirm(Claim.PHASES_BOUND, Cost.PHASES, BigInteger.valueOf(bound))) {
      return;
    }
    if (checkersBound(bound) >= bound) {
      findings.confirm(
          Claim.PHASES_BOUND, Basis.REPLAY, "the target cannot be reached in fewer phases");
    } else {
      Decision found = again.inPhases();
      long phases = Objects.requireNonNullElse(found.planning().phases(), Long.MAX_VALUE);
      if (phases < bound) {
        findings.refute(Claim.PHASES_BOUND, given + ", but " + phases + " are enough", found);
      } else if (Objects.requireNonNullElse(found.planning().phasesBound(), 0L) >= bound) {
        findings.confirm(
            Claim.PHASES_BOUND, Basis.SAME_ENGINE, "solving again proves the same bound");
      } else {
        findings.add(
            Claim.PHASES_BOUND,
            bound < own ? Status.UNPROVEN : Status.UNCONFIRMED,
            Basis.SAME_ENGINE,
            given + ", and is not proven again");
      }
    }
  }

  /** Among plain tokens, the bound looks at the ends alone. */
  private long checkersBound(long wanted) {
    try {
      return handle
          .onWhole(
              options,
              (named, budget) ->
                  PhaseBound.upTo(wanted, named.instance(), again.ruleFor(Cost.PHASES), budget))
          .orElseGet(
              () ->
                  PhaseBound.upTo(
                      wanted,
                      handle.around(labels -> {}).instance(),
                      again.ruleFor(Cost.PHASES),
                      Budget.unlimited()));
    } catch (LimitReached limit) {
      return 0;
    }
  }

  private boolean holdsParkingBound(long bound) {
    String given = "the bound on parking is given as " + bound;
    long most = Objects.requireNonNullElse(said.parking(), options.rule().parking() + 1L);
    if (bound > most || (bound > 0 && !options.rule().servesPlanning())) {
      findings.fail(
          Claim.PARKING_BOUND,
          given + ", which is more than the record's plan or its verdict allows");
      return false;
    }
    if (bound <= certifiedParking || claimed.verdict() == Verdict.NO) {
      findings.confirm(
          Claim.PARKING_BOUND,
          bound > 0 && bound <= certifiedParking ? Basis.CERTIFICATE : Basis.RECORD,
          bound == 0
              ? "a bound of 0 asserts nothing"
              : "it stands with the NO for " + (bound - 1) + " places");
      return true;
    }
    Decision found = again.withParking((int) bound - 1);
    switch (found.verdict()) {
      case NO ->
          findings.confirm(
              Claim.PARKING_BOUND,
              Basis.SAME_ENGINE,
              "solving again proves NO for " + (bound - 1) + " places");
      case YES ->
          findings.refute(
              Claim.PARKING_BOUND,
              given + ", but " + found.planning().parking() + " places are enough",
              found);
      case UNKNOWN, ERROR ->
          findings.doubt(
              Claim.PARKING_BOUND,
              Basis.SAME_ENGINE,
              "the bound on parking is unconfirmed: " + found.reason());
    }
    return found.verdict() == Verdict.NO;
  }

  private void checkObstacle(List<Serializable> names) {
    if (claimed.verdict() != Verdict.NO
        || !options.rule().servesPlanning()
        || options.rule().terms().areLooser()) {
      findings.fail(
          Claim.OBSTACLE,
          "only a NO under jumping or recolouring has an obstacle, and only for single moves between fixed ends");
      return;
    }
    ObstacleCheck.Finding finding =
        handle
            .onWhole(
                options,
                (named, budget) -> {
                  int[] vertices =
                      names.stream()
                          .mapToInt(name -> named.ids().vertices().indexOf(name.toString()))
                          .sorted()
                          .distinct()
                          .toArray();
                  return vertices.length == 0 || vertices[0] < 0
                      ? new ObstacleCheck.Finding(
                          Verdict.YES, "it names no vertex, or one that the graph lacks")
                      : new ObstacleCheck(named.instance(), options)
                          .of(vertices, options.rule().parking(), budget);
                })
            .orElse(
                new ObstacleCheck.Finding(
                    Verdict.UNKNOWN, "an obstacle is checked only where one task holds the graph"));
    switch (finding.verdict()) {
      case NO -> findings.confirm(Claim.OBSTACLE, Basis.CERTIFICATE, finding.sentence());
      case YES -> findings.fail(Claim.OBSTACLE, "the obstacle is none: " + finding.sentence());
      case UNKNOWN, ERROR -> findings.doubt(Claim.OBSTACLE, Basis.CERTIFICATE, finding.sentence());
    }
  }
}
