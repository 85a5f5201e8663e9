package org.tokenjump.job;

import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Contradiction;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;

/**
 * The records that several tasks have drafted for one instance, of which just one is to be
 * committed.
 */
public final class Candidates {
  private record Candidate(Assignment.Receipt receipt, Result record, boolean isOwn) {
    Decision decision() {
      return record.decision();
    }

    String inWords() {
      Decision said = decision();
      return (isOwn ? "the instance's own task" : "a helper") + " answers " + said.claims();
    }
  }

  private final Options options;
  private final Outbox outbox;
  private final List<Candidate> all = new ArrayList<>();

  public Candidates(Options options, Outbox outbox) {
    this.options = options;
    this.outbox = outbox;
  }

  /** Adds the record of the instance's own task, and says whether no other could be better. */
  public boolean addOwn(Assignment.Receipt receipt) {
    all.add(0, read(receipt, true));
    return isFinal(all.get(0).decision());
  }

  /**
   * Does the same for a helper's. It must also have what the instance's own task might yet deliver:
   * the moves, and the certificate.
   */
  public boolean addHelped(Assignment.Receipt receipt) {
    Candidate candidate = read(receipt, false);
    all.add(candidate);
    Decision decision = candidate.decision();
    return isFinal(decision)
        && (decision.answered() || decision.calledOptimal())
        && decision.noCertificate().isEmpty();
  }

  /**
   * Returns the best, with the highest bound on the length that any has proven. Deletes the others'
   * files. If two contradict each other, or one is an internal error, it returns an ERROR with
   * both.
   */
  public Assignment.Receipt best() {
    for (Candidate first : all) {
      for (Candidate second : all) {
        if (contradicts(first.decision(), second.decision())) {
          return errorWith(first, second);
        }
      }
    }
    // Among records without a verdict, the first stays: that of the instance's own task.
    Candidate best =
        Collections.min(
            all,
            Comparator.comparing(
                Candidate::decision,
                Decision.betterFirst(seeksLeastParking(), options.get(Options.LONGEST))));
    all.stream()
        .flatMap(candidate -> filesOf(candidate.decision()))
        .filter(file -> filesOf(best.decision()).noneMatch(file::equals))
        .forEach(file -> outbox.storage().delete(Storage.child(outbox.folder(), file)));
    BigInteger bound =
        all.stream()
            .map(candidate -> boundOf(candidate.decision()))
            .reduce(BigInteger.ZERO, BigInteger::max);
    // Under parking a bound holds for some number of places alone, and a long sequence states none.
    boolean sharesBounds = options.find(Options.PARKING).isEmpty() && !options.get(Options.LONGEST);
    if (!sharesBounds
        || best.decision().lowerBound() == null
        || bound.equals(boundOf(best.decision()))) {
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

  /** A bound on phases or moves is about plans that park no more than its own record's. */
  private boolean contradicts(Decision plan, Decision other) {
    if (other.verdict() == Verdict.ERROR) {
      return other.reason().startsWith(Contradiction.INTERNAL_ERROR)
          && plan.verdict() != Verdict.ERROR;
    }
    Planning own = plan.planning();
    Planning bounds = other.planning();
    boolean covered =
        !seeksLeastParking()
            || (bounds.parking() != null && !exceeds(own.parking(), bounds.parking()));
    return plan.verdict() == Verdict.YES
        && (other.verdict() == Verdict.NO
            || exceeds(bounds.parkingBound(), own.parking())
            || (covered
                && (exceeds(bounds.phasesBound(), own.phases())
                    || exceeds(other.lowerBound(), plan.length()))));
  }

  private static <T extends Comparable<T>> boolean exceeds(@Nullable T first, @Nullable T second) {
    return first != null && second != null && first.compareTo(second) > 0;
  }

  /** The two records are kept whole in a file, and so are the files that they name. */
  private Assignment.Receipt errorWith(Candidate first, Candidate second) {
    String kept = "contradictions/" + UUID.randomUUID() + ".jsonl";
    outbox.publish(
        kept,
        out -> {
          for (Candidate each : List.of(first, second)) {
            try (InputStream record = outbox.storage().source(each.receipt.draft()).open(0)) {
              record.transferTo(out);
            }
          }
        });
    Result error =
        Result.without(
            first.record.id(),
            Verdict.ERROR,
            Contradiction.INTERNAL_ERROR
                + new Contradiction(first.inWords(), second.inWords()).getMessage()
                + "; both records are in "
                + kept);
    Tally tally = new Tally();
    tally.add(error.gist());
    return new Assignment.Receipt(
        outbox.draft(out -> Json.writeLine(error, out)), tally, first.receipt.deferred());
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

  private static BigInteger boundOf(Decision decision) {
    return Objects.requireNonNullElse(decision.lowerBound(), BigInteger.ZERO);
  }

  private static Stream<String> filesOf(Decision decision) {
    return Stream.of(Objects.toString(decision.movesFile(), ""), decision.certificateFile())
        .filter(file -> !file.isEmpty());
  }

  private Candidate read(Assignment.Receipt receipt, boolean isOwn) {
    try (LineReader line = lineOf(receipt)) {
      return new Candidate(receipt, Result.parse(line), isOwn);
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
