package org.tokenjump.spark.verify;

import java.math.BigInteger;
import java.util.Optional;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.check.Replay;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.NamedInstance;
import org.tokenjump.io.Result;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.Portfolio;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.spark.batch.Subject;
import org.tokenjump.spark.verify.Findings.Status;

/** Checks one claim against its instance, against what is expected, and against an earlier run. */
final class Checker {
  private final Subject subject;
  private final Claim claim;
  private final Result claimed;
  private final SolverOptions options;
  private final Findings findings;

  /** The length of the sequence: as replayed if there is one, and else as stated. */
  private Optional<BigInteger> length;

  Checker(Subject subject, Claim claim, SolverOptions options, Findings findings) {
    this.subject = subject;
    this.claim = claim;
    this.claimed = claim.summary();
    this.options = options.withShortest(false);
    this.findings = findings;
    this.length = claimed.number("length");
  }

  void check(Optional<Result> baseline) {
    findings.claimed(claimed.verdict());
    switch (claimed.verdict()) {
      case YES -> {
        if (claim.hasSequence()) {
          checkSequence();
        } else {
          checkBareYes();
        }
      }
      case NO -> checkNo();
      case UNKNOWN ->
          findings.add("verdict", Status.UNANSWERED, "no answer: " + claimed.text("reason"));
      case ERROR ->
          findings.add(
              "verdict", Status.FAILED, "the record is an ERROR: " + claimed.text("reason"));
    }
    checkExpected(subject.around(labels -> {}).expected());
    baseline.ifPresent(this::compareWith);
  }

  private void checkSequence() {
    NamedInstance named;
    BigInteger played;
    try {
      named = subject.around(claim::forEachVertex);
      Replay replay = new Replay(named.instance(), named.ids()::label);
      claim.play(named, replay);
      played = BigInteger.valueOf(replay.finish());
    } catch (IllegalSequence | BadInput fault) {
      findings.add("sequence", Status.FAILED, String.valueOf(fault.getMessage()));
      return;
    }
    findings.add("sequence", Status.CONFIRMED, played + " moves replayed");
    if (!length.orElse(played).equals(played)) {
      findings.add(
          "length",
          Status.FAILED,
          "the length is given as "
              + length.orElseThrow()
              + ", but there are "
              + played
              + " moves");
    }
    length = Optional.of(played);
    if (exceeds(claimed.number("lowerBound"), length)) {
      findings.add(
          "lowerBound",
          Status.FAILED,
          "the lower bound "
              + claimed.text("lowerBound")
              + " exceeds the record's own "
              + played
              + " moves");
    }
    if (claimed.optimal() && played.intValue() == named.instance().misplaced()) {
      findings.add("optimal", Status.CONFIRMED, "each misplaced token moves once");
    } else if (claimed.optimal()) {
      checkOptimal();
    }
  }

  private void checkOptimal() {
    Result again = solveAgain(options.withShortest(true));
    if (again.verdict() == Verdict.YES && exceeds(length, again.number("length"))) {
      findings.refute(
          "optimal",
          "called optimal at "
              + length.orElseThrow()
              + " moves, but "
              + again.text("length")
              + " are enough",
          again);
    } else if (again.number("lowerBound").equals(length)) {
      findings.add("optimal", Status.CONFIRMED, "solving again proves the same bound");
    } else {
      findings.add(
          "optimal",
          Status.UNCONFIRMED,
          "optimality is unconfirmed: solving again proves no more than "
              + again.number("lowerBound").orElse(BigInteger.ZERO)
              + " moves");
    }
  }

  private void checkNo() {
    Result again = solveAgain(options);
    if (again.verdict() == Verdict.YES) {
      findings.refute("NO", "answered NO, but " + again.text("length") + " moves solve it", again);
    } else if (again.verdict() == Verdict.NO) {
      boolean same = again.text("decidedBy").equals(claimed.text("decidedBy"));
      findings.add(
          "NO",
          Status.CONFIRMED,
          "proven again by "
              + again.text("decidedBy")
              + (same ? ", as no other engine decided it" : ""));
    } else {
      findings.add("NO", Status.UNCONFIRMED, "NO is unconfirmed: " + again.text("reason"));
    }
  }

  private void checkBareYes() {
    Result again = subject.solve(new Pipeline(options));
    if (again.verdict() == Verdict.NO) {
      findings.add(
          "YES",
          Status.REFUTED,
          "answered YES without moves, but " + again.text("decidedBy") + " proves NO");
    } else if (again.hasMoves()) {
      findings.add(
          "YES",
          Status.CONFIRMED,
          "the record has no moves, but solving again finds " + again.text("length"));
    } else {
      findings.add(
          "YES",
          Status.UNCONFIRMED,
          "YES is unconfirmed, as there are no moves to replay: " + again.text("reason"));
    }
    if (claimed.optimal() && length.isPresent()) {
      checkOptimal();
    }
  }

  /** The other engines have the first half of the time, and then all have the second. */
  private Result solveAgain(SolverOptions how) {
    String engine = claimed.text("decidedBy");
    if (!how.search().equals(Portfolio.AUTO) || !Portfolio.engineNames().contains(engine)) {
      return subject.solve(new Pipeline(how));
    }
    Pipeline half = new Pipeline(how.withTimeLimit(how.timeLimit().dividedBy(2)));
    Result other = subject.solve(half.without(engine));
    return other.verdict() == Verdict.UNKNOWN ? subject.solve(half) : other;
  }

  private void checkExpected(NamedInstance.Expected expected) {
    Optional<BigInteger> shortest = Optional.ofNullable(expected.length());
    Optional<BigInteger> bound = claimed.optimal() ? length : claimed.number("lowerBound");
    if (expected.verdict() == Verdict.ERROR) {
      findings.add(
          "expected",
          Status.FAILED,
          "the instance's 'expected' must look like {\"verdict\":\"YES\",\"length\":3}");
    } else if (expected.verdict() != null
        && isDecided(claimed)
        && expected.verdict() != claimed.verdict()) {
      findings.add(
          "expected",
          Status.FAILED,
          "answered " + claimed.verdict() + ", but " + expected.verdict() + " is expected");
    } else if (exceeds(bound, shortest) || exceeds(shortest, length)) {
      findings.add(
          "expected",
          Status.FAILED,
          "the shortest length is expected to be "
              + expected.length()
              + ", which the record's length or bound contradicts");
    }
  }

  private void compareWith(Result before) {
    boolean answered =
        claimed.verdict() == Verdict.NO
            || (claimed.verdict() == Verdict.YES && claim.hasSequence());
    if (isDecided(before) && isDecided(claimed) && before.verdict() != claimed.verdict()) {
      findings.add(
          "baseline",
          Status.FAILED,
          "the verdict changed from "
              + before.verdict()
              + " in the baseline to "
              + claimed.verdict());
    } else if ((before.answered() && !answered) || (isDecided(before) && !isDecided(claimed))) {
      findings.add(
          "baseline", Status.FAILED, "no longer answered; the baseline has " + before.verdict());
    } else if (exceeds(length, before.number("length"))) {
      findings.add(
          "baseline",
          Status.FAILED,
          "the sequence grew longer, from "
              + before.text("length")
              + " moves in the baseline to "
              + length.orElseThrow());
    }
  }

  private static boolean isDecided(Result result) {
    return result.verdict() == Verdict.YES || result.verdict() == Verdict.NO;
  }

  private static boolean exceeds(Optional<BigInteger> first, Optional<BigInteger> second) {
    return first.isPresent() && second.isPresent() && first.get().compareTo(second.get()) > 0;
  }
}
