package org.tokenjump.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Verified;
import org.tokenjump.io.records.Verified.Basis;
import org.tokenjump.io.records.Verified.Status;
import org.tokenjump.model.Verdict;

/** The checks made on one instance, which become its record. */
final class Findings {
  private final String id;
  private final List<Verified.Check> checks = new ArrayList<>();
  private final Set<Claim> checked = EnumSet.noneOf(Claim.class);
  private final List<String> doubts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Status status = Status.CONFIRMED;
  private boolean reused;
  private Verified.@Nullable Refutation refutation;

  Findings(String id) {
    this.id = id;
  }

  Findings add(Claim claim, Status outcome, String detail) {
    return add(claim, outcome, Basis.RECORD, detail);
  }

  Findings add(Claim claim, Status outcome, Basis by, String detail) {
    return add(claim, claim.label(), outcome, by, detail);
  }

  Findings add(Claim claim, String label, Status outcome, Basis by, String detail) {
    checks.add(new Verified.Check(label, outcome, by, detail));
    checked.add(claim);
    if (outcome.compareTo(Status.CONFIRMED) > 0) {
      doubts.add(outcome.compareTo(status) > 0 ? 0 : doubts.size(), detail);
    }
    status = Collections.max(List.of(status, outcome));
    return this;
  }

  void confirm(Claim claim, Basis by, String detail) {
    add(claim, Status.CONFIRMED, by, detail);
  }

  void doubt(Claim claim, Basis by, String detail) {
    add(claim, Status.UNCONFIRMED, by, detail);
  }

  Findings fail(Claim claim, String detail) {
    return add(claim, Status.FAILED, detail);
  }

  /** Refutes a claim by a sequence, which the record then carries. */
  void refute(Claim claim, String detail, Decision by) {
    add(claim, Status.REFUTED, Basis.REPLAY, detail);
    refutation = new Verified.Refutation(by.reason(), by.moves(), by.movesFile(), by.length());
  }

  /**
   * Takes over the checks of an earlier verification, apart from its comparisons, and says whether
   * it did. One that has found a fault is made again.
   */
  boolean adopt(List<Verified.Check> earlier) {
    List<Verified.Check> own =
        earlier.stream().filter(check -> !Claim.of(check).isComparison()).toList();
    reused =
        !own.isEmpty()
            && own.stream().allMatch(check -> check.status().compareTo(Status.FAILED) < 0);
    if (reused) {
      own.forEach(
          check -> add(Claim.of(check), check.claim(), check.status(), check.by(), check.detail()));
    }
    return reused;
  }

  void warn(String warning) {
    warnings.add(id + ": " + warning);
  }

  /** Returns the sizes of an earlier record with the warnings of the reader alone. */
  Sizes withoutOwnWarnings(Sizes sizes) {
    return sizes
        .withoutWarnings()
        .warning(
            sizes.warnings().stream()
                .filter(warning -> !warning.startsWith(id + ": the input has changed"))
                .toList());
  }

  /** Keeps the record from being confirmed while one of these claims has had no check. */
  void requireEach(Set<Claim> claims) {
    if (status == Status.CONFIRMED) {
      claims.stream()
          .filter(claim -> !checked.contains(claim))
          .forEach(
              claim ->
                  doubt(
                      claim, Basis.RECORD, "nothing proves the record's '" + claim.label() + "'"));
    }
  }

  /** The record of an instance whose submission was never looked at. */
  Verified toRecord() {
    return toRecord(null, Sizes.UNKNOWN, null, null);
  }

  Verified toRecord(
      @Nullable Verdict claimed,
      Sizes sizes,
      @Nullable Long millis,
      Verified.@Nullable Answer answer) {
    String reason = doubts.isEmpty() ? null : String.join("; ", doubts);
    return new Verified(
        id,
        status,
        claimed,
        refutation,
        reason,
        checks,
        sizes.warning(warnings),
        millis,
        answer,
        reused);
  }
}
