package org.tokenjump.verify;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Figures;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Verified;
import org.tokenjump.model.Cost;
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
  PHASES("phases"),
  PHASES_BOUND("phasesBound"),
  PARKING("parking"),
  PARKING_BOUND("parkingBound"),
  COST("cost"),
  COST_BOUND("costBound"),
  TOGETHER("together"),
  TOGETHER_BOUND("togetherBound"),
  PARKED("parked"),
  PARKED_BOUND("parkedBound"),
  /**
   * The moves keep to an option of the job. A record has one such claim for each, under its name.
   */
  OPTION("option"),
  OBSTACLE("obstacle"),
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

  static Claim named(String label) {
    return find(label).orElseThrow();
  }

  /** A check of an option goes by the name of that option. */
  static Claim of(Verified.Check check) {
    return find(check.claim()).orElse(OPTION);
  }

  private static Optional<Claim> find(String label) {
    return Arrays.stream(values()).filter(claim -> claim.label.equals(label)).findAny();
  }

  /**
   * Whether it is checked against something that may change while the instance and its answer do
   * not.
   */
  boolean isComparison() {
    return this == SIZES || this == EXPECTED || this == BASELINE;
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
    BiConsumer<Claim, Boolean> add =
        (claim, made) -> {
          if (made) {
            claims.add(claim);
          }
        };
    Planning planning = said.planning();
    add.accept(SEQUENCE, hasSequence);
    add.accept(CERTIFICATE, hasSequence && submission.hasCertificate());
    add.accept(LENGTH, said.length() != null);
    add.accept(LOWER_BOUND, said.lowerBound() != null);
    add.accept(OPTIMAL, said.calledOptimal());
    add.accept(NO_REPEATS, longest && said.verdict() == Verdict.YES);
    add.accept(PHASES, planning.hasPhases());
    add.accept(PHASES_BOUND, planning.phasesBound() != null);
    add.accept(PARKING, planning.parking() != null);
    add.accept(PARKING_BOUND, planning.parkingBound() != null);
    for (Cost kind : Figures.KINDS) {
      add.accept(named(Figures.nameOf(kind)), planning.figures().valueOf(kind) != null);
      add.accept(named(Figures.nameOf(kind) + "Bound"), planning.figures().boundOf(kind) != null);
    }
    add.accept(OBSTACLE, planning.obstacle() != null);
    return claims;
  }
}
