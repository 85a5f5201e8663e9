package org.tokenjump.verify;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Verified.Basis;
import org.tokenjump.io.records.Verified.Status;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Verdict;

/** Checks what a YES says of lengths: its own, a lower bound, and that it is optimal. */
final class LengthChecker {
  private final Decision claimed;
  private final @Nullable BigInteger shown;
  private final @Nullable BigInteger length;
  private final BigInteger fewest;
  private final SecondOpinion again;
  private final CertifiedBounds certified;
  private final Findings findings;

  /**
   * @param shown the length of the moves or of the certificate, if the record has one that holds
   * @param fewest the bound that follows from the number of vertices where the ends differ
   */
  LengthChecker(
      Decision claimed,
      @Nullable BigInteger shown,
      long fewest,
      SecondOpinion again,
      CertifiedBounds certified,
      Findings findings) {
    this.certified = certified;
    this.claimed = claimed;
    this.shown = shown;
    this.length = shown == null ? claimed.length() : shown;
    this.fewest = BigInteger.valueOf(fewest);
    this.again = again;
    this.findings = findings;
  }

  static boolean exceeds(@Nullable BigInteger first, @Nullable BigInteger second) {
    return first != null && second != null && first.compareTo(second) > 0;
  }

  void check() {
    if (claimed.length() != null) {
      checkLength(claimed.length());
    }
    if (claimed.calledOptimal() && length == null) {
      findings.doubt(
          Claim.OPTIMAL, Basis.RECORD, "optimality is unconfirmed, as the record has no length");
    } else if (claimed.calledOptimal()) {
      proveBound(Claim.OPTIMAL, requireNonNull(length), "called optimal at " + length + " moves");
    }
    if (claimed.lowerBound() != null) {
      checkBound(claimed.lowerBound());
    }
  }

  /**
   * Moves that are not listed cannot be searched for a repeat, but a shortest sequence has none.
   */
  void checkNoRepeats() {
    if (length == null) {
      findings.confirm(
          Claim.NO_REPEATS,
          Basis.RECORD,
          "no length is given, and a shortest sequence repeats no state");
    } else if (!exceeds(length, fewest) || !exceeds(length, boundOf(again.shortest()))) {
      findings.confirm(
          Claim.NO_REPEATS,
          exceeds(length, fewest) ? Basis.SAME_ENGINE : Basis.RECORD,
          "no sequence is shorter, so no state repeats");
    } else {
      findings.doubt(
          Claim.NO_REPEATS,
          Basis.REPLAY,
          "that no state repeats is unconfirmed, as the moves are not listed");
    }
  }

  private void checkLength(BigInteger stated) {
    String given = "the length is given as " + stated;
    if (shown == null) {
      checkBareLength(stated, given);
    } else if (stated.equals(shown)) {
      findings.confirm(Claim.LENGTH, Basis.RECORD, "there are " + shown + " moves");
    } else {
      findings.fail(Claim.LENGTH, given + ", but there are " + shown + " moves");
    }
  }

  /** Only a replayed sequence of just that length proves it. */
  private void checkBareLength(BigInteger stated, String given) {
    Predicate<Decision> fits = found -> found.hasMoves() && stated.equals(found.length());
    if (exceeds(fewest, stated)) {
      findings.fail(Claim.LENGTH, given + ", but the ends are at least " + fewest + " moves apart");
    } else if (fits.test(again.any()) || (again.any().hasMoves() && fits.test(again.shortest()))) {
      findings.confirm(Claim.LENGTH, Basis.REPLAY, "solving again finds as many moves");
    } else if (exceeds(provenBound(), stated)) {
      findings.add(
          Claim.LENGTH,
          Status.REFUTED,
          Basis.SAME_ENGINE,
          given + ", but at least " + provenBound() + " moves are needed");
    } else {
      findings.doubt(
          Claim.LENGTH,
          Basis.REPLAY,
          "the length is unconfirmed, as no sequence of " + stated + " moves was replayed");
    }
  }

  /** A bound that equals the length says that it is optimal, so it needs the same proof. */
  void checkBound(BigInteger bound) {
    if (exceeds(bound, length)) {
      findings.fail(
          Claim.LOWER_BOUND,
          "the lower bound " + bound + " exceeds the record's own " + length + " moves");
    } else {
      proveBound(Claim.LOWER_BOUND, bound, "the lower bound is given as " + bound);
    }
  }

  /** Proves that no sequence has fewer moves, or finds one that has. */
  private void proveBound(Claim claim, BigInteger bound, String said) {
    if (!exceeds(bound, fewest)) {
      findings.confirm(claim, Basis.REPLAY, "each misplaced token moves once, or more often");
      return;
    }
    if (certified.confirm(claim, Cost.MOVES, bound)) {
      return;
    }
    // A bound below the length is most often one that the search for any sequence has met on its
    // way.
    boolean isLoose =
        claim == Claim.LOWER_BOUND
            && (exceeds(length, bound) || claimed.verdict() == Verdict.UNKNOWN);
    if (isLoose) {
      again.any();
    }
    BigInteger proven =
        shorterThan(bound).isEmpty() && exceeds(bound, provenBound())
            ? boundOf(again.shortest())
            : provenBound();
    Optional<Decision> shorter = shorterThan(bound);
    if (shorter.isPresent()) {
      findings.refute(
          claim, said + ", but " + shorter.get().length() + " are enough", shorter.get());
    } else if (exceeds(bound, proven) && isLoose) {
      findings.add(
          claim,
          Status.UNPROVEN,
          Basis.SAME_ENGINE,
          "solving again neither proves nor refutes the bound " + bound);
    } else if (exceeds(bound, proven)) {
      findings.doubt(
          claim,
          Basis.SAME_ENGINE,
          (claim == Claim.OPTIMAL ? "optimality" : "the lower bound")
              + " is unconfirmed: solving again proves no more than "
              + proven
              + " moves");
    } else {
      findings.confirm(claim, Basis.SAME_ENGINE, "solving again proves the same bound");
    }
  }

  private Optional<Decision> shorterThan(BigInteger bound) {
    return again.known().filter(found -> exceeds(bound, found.length())).findFirst();
  }

  /** The best bound that is known without solving any further. */
  private BigInteger provenBound() {
    return again.known().map(this::boundOf).reduce(fewest, BigInteger::max);
  }

  private BigInteger boundOf(Decision found) {
    return Objects.requireNonNullElse(found.lowerBound(), fewest);
  }
}
