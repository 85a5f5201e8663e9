package org.tokenjump.verify;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Verified.Basis;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;

/** Solves an instance again, at most once for any sequence and once for a shortest one. */
final class SecondOpinion {
  private final InstanceHandle handle;
  private final Decision claimed;
  private final SolverOptions options;
  private @Nullable Decision any;
  private @Nullable Decision shortest;

  SecondOpinion(InstanceHandle handle, Decision claimed, SolverOptions options) {
    this.handle = handle;
    this.claimed = claimed;
    this.options = options.withShortest(false).withLongest(false).withCertify(false);
  }

  /** A YES is replayed whoever finds it, so only a NO calls for another engine. */
  Decision any() {
    if (any == null) {
      any =
          claimed.verdict() == Verdict.NO
              ? byOthersFirst(options)
              : handle.solve(new Pipeline(options));
    }
    return any;
  }

  Decision shortest() {
    if (shortest == null) {
      shortest = byOthersFirst(options.withShortest(true));
    }
    return shortest;
  }

  /** What has been found so far. */
  Stream<Decision> known() {
    return Stream.of(any, shortest).flatMap(Stream::ofNullable);
  }

  Basis basisOf(Decision again) {
    return again.decidedBy().equals(claimed.decidedBy()) ? Basis.SAME_ENGINE : Basis.ANOTHER_ENGINE;
  }

  /** The other engines have the first half of the time, and then all have the second. */
  private Decision byOthersFirst(SolverOptions how) {
    Optional<EngineKind> engine = EngineKind.named(claimed.decidedBy());
    Pipeline whole = new Pipeline(how);
    if (engine.isEmpty() || whole.runsOneEngine()) {
      return handle.solve(whole);
    }
    Pipeline half = new Pipeline(how.withTimeLimit(how.timeLimit().dividedBy(2)));
    Decision other = handle.solve(half.without(engine.get()));
    return other.verdict() == Verdict.UNKNOWN ? handle.solve(half) : other;
  }
}
