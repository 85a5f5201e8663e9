package org.tokenjump.verify;

import java.util.EnumSet;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Verified.Basis;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Options;

/** Solves an instance again, at most once for any sequence and once for a shortest one. */
final class SecondOpinion {
  private final InstanceHandle handle;
  private final Decision claimed;
  private final boolean seeksLeastParking;

  /** These are the options before the record has narrowed them. */
  private final Options asked;

  private Options options;
  private @Nullable Decision any;
  private @Nullable Decision shortest;

  SecondOpinion(InstanceHandle handle, Decision claimed, Options options) {
    this.handle = handle;
    this.claimed = claimed;
    this.options =
        options
            .with(Options.PHASES, false)
            .with(Options.EXPLAIN, false)
            .with(Options.SHORTEST, false)
            .with(Options.LONGEST, false)
            .with(Options.CERTIFY, false);
    this.asked = this.options;
    this.seeksLeastParking = options.rule().parking() == Rule.LEAST_PARKING;
    Optional.ofNullable(claimed.planning().parking()).ifPresent(this::parkAtMost);
    Optional.ofNullable(claimed.planning().figures().together()).ifPresent(this::linkAtMost);
  }

  /**
   * What a record says under the least parking is about plans that park no more than it does. This
   * comes before anything is solved.
   */
  void parkAtMost(long places) {
    options = seeksLeastParking ? options.with(Options.PARKING, Math.toIntExact(places)) : options;
  }

  /** The same goes for the least size of linked groups. */
  void linkAtMost(long moves) {
    options =
        asked.rule().terms().together() == Terms.LEAST_TOGETHER
            ? options.with(
                JobOptions.TOGETHER, (int) Math.max(1, Math.min(Integer.MAX_VALUE - 1, moves)))
            : options;
  }

  /** Solves again to lower one of the costs of a planning job. */
  Decision lowering(Cost kind) {
    return handle.solve(
        kind == Cost.PRICE
            ? options.with(Options.SHORTEST, true)
            : kind == Cost.TOGETHER
                ? options.with(JobOptions.TOGETHER, Terms.LEAST_TOGETHER)
                : asked.with(Options.PARKING, Rule.TOTAL_PARKING));
  }

  /** A YES is replayed whoever finds it, so only a NO calls for another engine. */
  Decision any() {
    if (any == null) {
      any = claimed.verdict() == Verdict.NO ? byOthersFirst(options) : handle.solve(options);
    }
    return any;
  }

  Decision shortest() {
    if (shortest == null) {
      shortest = byOthersFirst(options.with(Options.SHORTEST, true));
    }
    return shortest;
  }

  /**
   * Returns the rule that the record's bound on a cost is about. Only what counts before that cost
   * narrows it.
   */
  Rule ruleFor(Cost cost) {
    return cost.compareTo(Cost.TOGETHER) > 0
        ? options.rule()
        : options.rule().withTerms(asked.rule().terms());
  }

  Decision inPhases() {
    return handle.solve(options.with(Options.PHASES, true));
  }

  Decision withParking(int places) {
    return handle.solve(options.with(Options.PARKING, places));
  }

  /** What has been found so far. */
  Stream<Decision> known() {
    return Stream.of(any, shortest).flatMap(Stream::ofNullable);
  }

  Basis basisOf(Decision again) {
    return again.decidedBy().equals(claimed.decidedBy()) ? Basis.SAME_ENGINE : Basis.ANOTHER_ENGINE;
  }

  /** The other engines have the first half of the time, and then all have the second. */
  private Decision byOthersFirst(Options how) {
    Optional<EngineKind> engine = EngineKind.named(claimed.decidedBy());
    if (engine.isEmpty() || how.get(Options.SEARCH).size() == 1) {
      return handle.solve(how);
    }
    Options half = how.with(Options.TIME_LIMIT, how.get(Options.TIME_LIMIT).dividedBy(2));
    Decision other =
        handle.solve(half.with(Options.SEARCH, EnumSet.complementOf(EnumSet.of(engine.get()))));
    return other.verdict() == Verdict.UNKNOWN ? handle.solve(half) : other;
  }
}
