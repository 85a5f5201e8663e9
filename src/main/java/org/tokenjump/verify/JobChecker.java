package org.tokenjump.verify;

import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Figures;
import org.tokenjump.io.records.Verified.Basis;
import org.tokenjump.io.records.Verified.Status;
import org.tokenjump.model.Cost;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Options;

/**
 * Checks what a record says of a planning job: its options, its cost, its linked groups and its
 * parked vertices.
 */
record JobChecker(
    Figures said,
    Options options,
    SecondOpinion again,
    CertifiedBounds certified,
    Findings findings) {
  /** The replay has checked every option on the way. */
  void checkAgainst(Submission.Replayed replayed) {
    options.stored(JobOptions.ALL).keySet().stream()
        .filter(name -> Figures.KINDS.stream().map(Figures::nameOf).noneMatch(name::equals))
        .forEach(
            name ->
                findings.add(
                    Claim.OPTION,
                    name,
                    Status.CONFIRMED,
                    Basis.REPLAY,
                    "every move keeps to --" + name));
    for (Cost kind : Figures.KINDS) {
      Long stated = said.valueOf(kind);
      Long counted = replayed.figures().get(kind);
      String name = Figures.nameOf(kind);
      if (stated != null || options.stored(JobOptions.ALL).containsKey(name)) {
        boolean fits = stated == null || stated.equals(counted);
        findings.add(
            Claim.named(name),
            fits ? Status.CONFIRMED : Status.FAILED,
            Basis.REPLAY,
            (fits ? "" : "'" + name + "' is given as " + stated + ", but ")
                + "the replay counts "
                + counted);
      }
    }
  }

  void checkBounds() {
    for (Cost kind : Figures.KINDS) {
      Optional.ofNullable(said.boundOf(kind)).ifPresent(bound -> checkBound(kind, bound));
    }
  }

  private void checkBound(Cost kind, long bound) {
    Claim claim = Claim.named(Figures.nameOf(kind) + "Bound");
    String given = "'" + claim.label() + "' is given as " + bound;
    long own = Objects.requireNonNullElse(said.valueOf(kind), Long.MAX_VALUE);
    if (bound > own) {
      findings.fail(claim, given + ", which exceeds the record's own " + own);
      return;
    }
    if (bound <= (kind == Cost.TOGETHER ? 1 : 0)) {
      findings.confirm(claim, Basis.RECORD, "a bound of " + bound + " asserts nothing");
      return;
    }
    if (certified.confirm(claim, kind, BigInteger.valueOf(bound))) {
      return;
    }
    Decision found = again.lowering(kind);
    long reached =
        Objects.requireNonNullElse(found.planning().figures().valueOf(kind), Long.MAX_VALUE);
    if (reached < bound) {
      findings.refute(claim, given + ", but a plan has " + reached, found);
    } else if (Objects.requireNonNullElse(found.planning().figures().boundOf(kind), 0L) >= bound) {
      findings.confirm(claim, Basis.SAME_ENGINE, "solving again proves the same bound");
    } else {
      findings.add(
          claim,
          bound < own ? Status.UNPROVEN : Status.UNCONFIRMED,
          Basis.SAME_ENGINE,
          given + ", and is not proven again");
    }
  }
}
