package org.tokenjump.verify;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.tokenjump.io.records.Decision;
import org.tokenjump.model.Verdict;

/** What a check is about, under its name in a record. */
enum Claim {
  YES("YES"),
  NO("NO"),
  SEQUENCE("sequence"),
  CERTIFICATE("certificate"),
  LENGTH("length"),
  LOWER_BOUND("lowerBound"),
  OPTIMAL("optimal"),
  NO_REPEATS("longest"),
  SIZES("sizes"),

  /** A record that is UNKNOWN or an ERROR claims only that. */
  VERDICT("verdict"),
  RECORD("record"),
  INPUT("input"),
  EXPECTED("expected"),
  BASELINE("baseline");

  private final String label;

  Claim(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /**
   * Lists all that a submission claims. It is confirmed only if each of these has been checked. A
   * sequence stands for its YES.
   */
  static Set<Claim> madeBy(Submission submission, boolean longest) {
    Decision said = submission.summary();
    boolean hasSequence = submission.hasSequence();
    Set<Claim> claims =
        EnumSet.of(
            switch (said.verdict()) {
              case YES -> hasSequence ? SEQUENCE : YES;
              case NO -> NO;
              case UNKNOWN, ERROR -> VERDICT;
            });
    Map.of(
            SEQUENCE,
            hasSequence,
            CERTIFICATE,
            hasSequence && submission.hasCertificate(),
            LENGTH,
            said.length() != null,
            LOWER_BOUND,
            said.lowerBound() != null,
            OPTIMAL,
            said.calledOptimal(),
            NO_REPEATS,
            longest && said.verdict() == Verdict.YES)
        .forEach(
            (claim, made) -> {
              if (made) {
                claims.add(claim);
              }
            });
    return claims;
  }
}
