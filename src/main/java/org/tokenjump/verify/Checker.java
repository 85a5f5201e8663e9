package org.tokenjump.verify;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Verified;
import org.tokenjump.io.records.Verified.Basis;
import org.tokenjump.io.records.Verified.Status;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;

/** Checks the verdict of a submission, and has {@link LengthChecker} check its numbers. */
final class Checker {
  private final InstanceHandle handle;
  private final Submission submission;
  private final Decision claimed;

  /** The options of the verification, with the rule and the --longest of the checked run. */
  private final Options options;

  private final Findings findings;
  private final SecondOpinion again;

  /** The length of the submission's own sequence, once its moves or its certificate hold. */
  private @Nullable BigInteger shown;

  private final CertifiedBounds certified;
  private final PlanningChecker planning;

  Checker(InstanceHandle handle, Submission submission, Options options, Findings findings) {
    this.handle = handle;
    this.submission = submission;
    this.claimed = submission.summary();
    this.options = options;
    this.findings = findings;
    this.again = new SecondOpinion(handle, claimed, options);
    this.certified = new CertifiedBounds(again, findings);
    this.planning = new PlanningChecker(handle, claimed, options, again, certified, findings);
  }

  /**
   * Returns the costs of the answer under its digest: as checked where it has a sequence, and else
   * as stated.
   */
  Verified.Answer check(String digest) {
    switch (claimed.verdict()) {
      case YES -> checkYes();
      case NO -> checkNo();
      case UNKNOWN -> checkUnknown();
      case ERROR -> findings.fail(Claim.VERDICT, "the record is an ERROR: " + claimed.reason());
    }
    planning.check();
    Planning replayed = planning.asReplayed();
    return new Verified.Answer(
        digest,
        shown == null ? claimed.length() : shown,
        Planning.NONE.withCosts(
            replayed.phases(), replayed.parking(), replayed.figures()::valueOf));
  }

  private void checkYes() {
    if (claimed.moves() != null && claimed.movesFile() != null) {
      findings.fail(Claim.SEQUENCE, "the record has both 'moves' and a 'movesFile'");
      return;
    }
    boolean listed = submission.hasSequence();
    boolean settled = settledByCertificate(listed ? Claim.CERTIFICATE : Claim.YES);
    if (listed) {
      shown = replay();
    } else if (!settled) {
      checkBareYes();
    }
    if (!listed) {
      planning.requireParkingForBounds();
    }
    if (shown != null || (!listed && !settled)) {
      LengthChecker lengths = lengths();
      if (options.get(Options.LONGEST) && listed) {
        findings.confirm(Claim.NO_REPEATS, Basis.REPLAY, "no state repeats");
      } else if (options.get(Options.LONGEST)) {
        lengths.checkNoRepeats();
      }
      lengths.check();
    }
  }

  private void checkUnknown() {
    settledByCertificate(Claim.CERTIFICATE);
    findings.add(Claim.VERDICT, Status.UNANSWERED, "no answer: " + claimed.reason());
    Optional.ofNullable(claimed.lowerBound())
        .filter(bound -> bound.signum() > 0)
        .ifPresent(bound -> lengths().checkBound(bound));
  }

  private LengthChecker lengths() {
    return new LengthChecker(
        claimed,
        shown,
        handle.fewestMoves() + planning.provenParking(),
        again,
        certified,
        findings);
  }

  /** Returns the number of moves, or null if they are not legal. */
  private @Nullable BigInteger replay() {
    try {
      Submission.Replayed replayed = submission.replayOn(handle, options);
      planning.note(replayed);
      long moves = replayed.moves();
      findings.confirm(
          Claim.SEQUENCE,
          Basis.REPLAY,
          moves
              + " moves replayed"
              + (options.get(Options.LONGEST) ? ", with no state repeated" : ""));
      return BigInteger.valueOf(moves);
    } catch (IllegalSequence | BadInput fault) {
      findings.add(Claim.SEQUENCE, Status.FAILED, Basis.REPLAY, String.valueOf(fault.getMessage()));
      return null;
    }
  }

  private void checkBareYes() {
    Decision found = again.any();
    if (found.verdict() == Verdict.NO) {
      findings.add(
          Claim.YES,
          Status.REFUTED,
          again.basisOf(found),
          "answered YES without moves, but " + found.decidedBy() + " proves NO");
    } else if (found.hasMoves()) {
      findings.confirm(
          Claim.YES,
          Basis.REPLAY,
          "the record has no moves, but solving again finds " + found.length());
    } else {
      findings.doubt(
          Claim.YES,
          Basis.REPLAY,
          "YES is unconfirmed, as there are no moves to replay: " + found.reason());
    }
  }

  private void checkNo() {
    if (claimed.hasMoves() || claimed.length() != null || claimed.calledOptimal()) {
      findings.fail(Claim.SEQUENCE, "the record is a NO, but has moves, a length or 'optimal'");
    }
    if (!settledByCertificate(Claim.NO)) {
      solveAgainForNo();
    }
    if (claimed.lowerBound() != null) {
      findings.confirm(
          Claim.LOWER_BOUND, Basis.RECORD, "every bound holds if there is no sequence");
    }
  }

  private void solveAgainForNo() {
    Decision found = again.any();
    Basis basis = again.basisOf(found);
    if (found.verdict() == Verdict.YES) {
      findings.refute(Claim.NO, "answered NO, but " + found.length() + " moves solve it", found);
    } else if (found.verdict() == Verdict.NO) {
      String assumed = handle.assumes(options.with(Options.SHORTEST, false));
      findings.confirm(
          Claim.NO,
          basis,
          "proven again by "
              + found.decidedBy()
              + (basis == Basis.SAME_ENGINE ? ", as no other engine decided it" : "")
              + (assumed.isEmpty() ? "" : ", under --assume " + assumed));
    } else {
      findings.doubt(Claim.NO, Basis.ANOTHER_ENGINE, "NO is unconfirmed: " + found.reason());
    }
  }

  /** False if there is none, or if a limit is reached before it is confirmed or refused. */
  private boolean settledByCertificate(Claim claim) {
    try {
      Optional<Proven> proven = submission.certificate().map(file -> handle.check(file, options));
      return proven.isPresent() && settles(claim, proven.get());
    } catch (BadInput | IllegalSequence refused) {
      findings.add(claim, Status.FAILED, Basis.CERTIFICATE, String.valueOf(refused.getMessage()));
      return true;
    } catch (LimitReached limit) {
      findings.doubt(claim, Basis.CERTIFICATE, "the certificate is unconfirmed: " + limit.reason());
      return false;
    }
  }

  /** A NO for fewer parking places than the run allows is only a bound on parking. */
  private boolean settles(Claim claim, Proven found) {
    planning.note(found);
    certified.note(found.bounds());
    if (found.verdict() == Verdict.UNKNOWN) {
      // A bound that the checker did not get to is tried by solving again.
      findings.add(
          Claim.CERTIFICATE,
          found.unchecked().isEmpty() ? Status.CONFIRMED : Status.UNPROVEN,
          Basis.CERTIFICATE,
          found.inWords());
      return false;
    }
    boolean isBound = found.verdict() == Verdict.NO && found.parking() < options.rule().parking();
    if (isBound && claimed.verdict() != Verdict.NO) {
      findings.confirm(Claim.CERTIFICATE, Basis.CERTIFICATE, found.inWords());
      return false;
    }
    boolean agrees = found.verdict() == claimed.verdict() && !isBound;
    findings.add(
        claim,
        agrees ? Status.CONFIRMED : Status.FAILED,
        Basis.CERTIFICATE,
        found.inWords()
            + (agrees
                ? ""
                : isBound
                    ? ", but the run allows more parking"
                    : ", which the record contradicts"));
    shown = agrees && found.verdict() == Verdict.YES ? found.length() : null;
    return true;
  }
}
