package org.tokenjump.job;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;

/**
 * The records that several tasks have drafted for one instance, of which just one is to be
 * committed.
 */
public final class Candidates {
  private record Candidate(Assignment.Receipt receipt, Decision decision) {}

  private final Options options;
  private final Outbox outbox;
  private final List<Candidate> all = new ArrayList<>();

  public Candidates(Options options, Outbox outbox) {
    this.options = options;
    this.outbox = outbox;
  }

  /** Adds the record of the instance's own task, and says whether no other could be better. */
  public boolean addOwn(Assignment.Receipt receipt) {
    all.add(0, read(receipt));
    return isFinal(all.get(0).decision);
  }

  /**
   * Does the same for a helper's. It must also have what the instance's own task might yet deliver:
   * the moves, and the certificate.
   */
  public boolean addHelped(Assignment.Receipt receipt) {
    Candidate candidate = read(receipt);
    all.add(candidate);
    Decision decision = candidate.decision;
    return isFinal(decision)
        && (decision.answered() || decision.calledOptimal())
        && decision.noCertificate().isEmpty();
  }

  /**
   * Returns the best, with the highest bound on the length that any has proven. Deletes the others'
   * files.
   */
  public Assignment.Receipt best() {
    Candidate best = Collections.min(all, Comparator.comparing(Candidate::decision, betterFirst()));
    all.stream()
        .flatMap(candidate -> filesOf(candidate.decision))
        .filter(file -> filesOf(best.decision).noneMatch(file::equals))
        .forEach(file -> outbox.storage().delete(Storage.child(outbox.folder(), file)));
    BigInteger bound =
        all.stream()
            .map(candidate -> boundOf(candidate.decision))
            .reduce(BigInteger.ZERO, BigInteger::max);
    // Under parking a bound holds for some number of places alone, and a long sequence states none.
    boolean sharesBounds = options.find(Options.PARKING).isEmpty() && !options.get(Options.LONGEST);
    if (!sharesBounds
        || best.decision.lowerBound() == null
        || bound.equals(boundOf(best.decision))) {
      return best.receipt;
    }
    String draft =
        outbox.draft(
            out -> {
              try (LineReader line = lineOf(best.receipt)) {
                Result.copyWithBound(line, bound, out);
              }
            });
    return new Assignment.Receipt(draft, best.receipt.tally(), best.receipt.deferred());
  }

  private boolean isFinal(Decision decision) {
    Planning planning = decision.planning();
    return switch (decision.verdict()) {
      case NO, ERROR -> true;
      case UNKNOWN -> false;
      case YES ->
          !options.get(Options.LONGEST)
              && (decision.calledOptimal() || !options.get(Options.SHORTEST))
              && Objects.equals(planning.phases(), planning.phasesBound())
              && (!seeksLeastParking()
                  || Objects.equals(planning.parking(), planning.parkingBound()));
    };
  }

  private boolean seeksLeastParking() {
    return options.rule().parking() == Rule.LEAST_PARKING;
  }

  /** Among records without a verdict, the first stays: that of the instance's own task. */
  private Comparator<Decision> betterFirst() {
    Comparator<BigInteger> byLength =
        options.get(Options.LONGEST) ? Comparator.reverseOrder() : Comparator.naturalOrder();
    return Comparator.<Decision, Boolean>comparing(decision -> !decision.decided())
        .thenComparing(decision -> !decision.answered())
        .thenComparingLong(
            decision ->
                seeksLeastParking()
                    ? Objects.requireNonNullElse(decision.planning().parking(), 0L)
                    : 0)
        .thenComparingLong(decision -> Objects.requireNonNullElse(decision.planning().phases(), 0L))
        .thenComparing(
            decision -> Objects.requireNonNullElse(decision.length(), BigInteger.ZERO), byLength)
        .thenComparing(decision -> !decision.noCertificate().isEmpty());
  }

  private static BigInteger boundOf(Decision decision) {
    return Objects.requireNonNullElse(decision.lowerBound(), BigInteger.ZERO);
  }

  private static Stream<String> filesOf(Decision decision) {
    return Stream.of(Objects.toString(decision.movesFile(), ""), decision.certificateFile())
        .filter(file -> !file.isEmpty());
  }

  private Candidate read(Assignment.Receipt receipt) {
    try (LineReader line = lineOf(receipt)) {
      return new Candidate(receipt, Result.parse(line).decision());
    }
  }

  private LineReader lineOf(Assignment.Receipt receipt) {
    LineReader line = LineReader.open(outbox.storage().source(receipt.draft()));
    if (!line.next()) {
      line.close();
      throw CannotRun.changed(receipt.draft());
    }
    return line;
  }
}
