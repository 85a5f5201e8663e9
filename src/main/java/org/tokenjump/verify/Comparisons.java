package org.tokenjump.verify;

import static org.tokenjump.verify.LengthChecker.exceeds;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Verified.Basis;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Objective;
import org.tokenjump.model.Verdict;

/**
 * Compares a submission with what else is said of its instance.
 *
 * @param length that of its sequence, as checked or else as stated
 * @param planning its phases and its parking, likewise
 */
record Comparisons(
    Sizes sizes,
    Submission submission,
    @Nullable BigInteger length,
    Planning planning,
    Findings findings) {
  /** A record with other sizes is about another instance, whatever its moves do here. */
  void withInstance() {
    Sizes said = submission.sizes();
    differenceInSizes(said)
        .ifPresent(difference -> findings.fail(Claim.SIZES, "the record has " + difference));
    if (digestDiffers(said)) {
      findings.warn(
          "the input has changed since the run; the record is checked against the new one");
    }
  }

  void withExpected(NamedInstance.Expected expected) {
    Decision claimed = submission.summary();
    // What is expected is about the instance without parking.
    boolean parks = figure(planning.parking()) > 0;
    Verdict plain =
        figure(claimed.planning().parkingBound()) > 0
            ? Verdict.NO
            : parks ? Verdict.UNKNOWN : claimed.verdict();
    BigInteger shortest = parks ? null : expected.length();
    BigInteger bound = claimed.calledOptimal() ? length : claimed.lowerBound();
    if (expected.verdict() == Verdict.ERROR) {
      findings.fail(
          Claim.EXPECTED,
          "the instance's 'expected' must look like {\"verdict\":\"YES\",\"length\":3}");
    } else if (expected.verdict() != null
        && (plain == Verdict.YES || plain == Verdict.NO)
        && expected.verdict() != plain) {
      findings.fail(
          Claim.EXPECTED, "answered " + plain + ", but " + expected.verdict() + " is expected");
    } else if (exceeds(bound, shortest) || exceeds(shortest, length)) {
      findings.fail(
          Claim.EXPECTED,
          "the shortest length is expected to be "
              + shortest
              + ", which the record's length or bound contradicts");
    }
  }

  /**
   * Compares with each earlier record for the same input, and names the best. So a regression fails
   * for as long as the better record is among them.
   */
  void withBaselines(List<Result> baselines, Objective objective) {
    boolean hasDigests = baselines.stream().anyMatch(before -> !before.sizes().digest().isEmpty());
    List<Decision> comparable =
        baselines.stream()
            .filter(before -> !hasDigests || !before.sizes().digest().isEmpty())
            .filter(before -> before.sizes().describe(sizes))
            .map(Result::decision)
            .toList();
    if (comparable.isEmpty() && !baselines.isEmpty()) {
      String change = "the input has changed since the baseline, so the two are not compared";
      findings.confirm(Claim.BASELINE, Basis.RECORD, change);
      findings.warn(change);
    }
    String doubt =
        hasDigests ? "" : "; the baseline has no digest, so its input may have been another";
    comparable.stream()
        .filter(before -> regressionFrom(before, objective).isPresent())
        .min(objective)
        .flatMap(before -> regressionFrom(before, objective))
        .ifPresent(worse -> findings.fail(Claim.BASELINE, worse + doubt));
  }

  private Optional<String> regressionFrom(Decision before, Objective objective) {
    Decision claimed = submission.summary();
    boolean answered =
        claimed.verdict() == Verdict.NO
            || (claimed.verdict() == Verdict.YES && submission.hasSequence());
    if (before.decided() && claimed.decided() && before.verdict() != claimed.verdict()) {
      return Optional.of(
          "the verdict changed from "
              + before.verdict()
              + " in the baseline to "
              + claimed.verdict());
    }
    if ((before.answered() && !answered) || (before.decided() && !claimed.decided())) {
      return Optional.of("no longer answered; the baseline has " + before.verdict());
    }
    Cost.Bearer now = kind -> planning.cost(kind, length);
    return objective
        .deciding(before, now)
        .filter(kind -> objective.prefers(before, now))
        .map(
            kind ->
                inWords(kind, objective)
                    + ", from "
                    + before.cost(kind)
                    + (kind == Cost.MOVES ? " moves" : "")
                    + " in the baseline to "
                    + now.cost(kind));
  }

  private static String inWords(Cost grown, Objective objective) {
    return switch (grown) {
      case PARKING -> "the parking grew";
      case OVERDUE, PHASES -> "the number of phases grew";
      case PARKED -> "what is parked grew";
      case TOGETHER -> "the largest linked group grew";
      case PRICE -> "the cost grew";
      case MOVES -> "the sequence grew " + (objective.longest() ? "shorter" : "longer");
    };
  }

  private boolean digestDiffers(Sizes said) {
    return !said.digest().isEmpty() && !said.digest().equals(sizes.digest());
  }

  /** A cluster counts no edges, so only the sizes that both sides know are compared. */
  private Optional<String> differenceInSizes(Sizes said) {
    return difference(said.vertices(), sizes.vertices(), "vertices")
        .or(() -> difference(said.edges(), sizes.edges(), "edges"))
        .or(() -> difference(said.tokens(), sizes.tokens(), "tokens"));
  }

  private static Optional<String> difference(@Nullable Long said, @Nullable Long own, String what) {
    return said == null || own == null || said.equals(own)
        ? Optional.empty()
        : Optional.of(said + " " + what + ", but the instance has " + own);
  }

  private static long figure(@Nullable Long value) {
    return value == null ? 0 : value;
  }
}
