package org.tokenjump.spark.batch;

import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.job.Certificates;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.spark.tokens.DistributedMoves;
import org.tokenjump.spark.tokens.JoinReplay;
import org.tokenjump.spark.tokens.ManyTokensInstance;
import org.tokenjump.spark.tokens.ManyTokensSolver;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;

/** An instance with many tokens, which are spread over the cluster as its graph is. */
record ManyTokensHandle(
    String id, ManyTokensInstance instance, DistributedUnit unit, WorkUnit.TokenFile file)
    implements InstanceHandle {
  @Override
  public Decision solve(Pipeline pipeline) {
    if (!pipeline.worksByPlaces()) {
      return unit.gathered(file, handle -> handle.solve(pipeline));
    }
    return JobFailures.explained(
        () ->
            ManyTokensSolver.solve(
                instance,
                pipeline,
                certifying(id, pipeline.options(), unit.outbox()),
                found ->
                    found
                        .moves()
                        .map(moves -> written(found.decision(), moves))
                        .orElse(found.decision())));
  }

  /** Static, so that a task gets these three values and not the subject. */
  private static ManyTokensSolver.Certifying certifying(
      String id, SolverOptions options, Outbox outbox) {
    return (outcome, keys) ->
        Certificates.store(
            Decision.without(Verdict.UNKNOWN, ""),
            id,
            outcome,
            vertex -> Long.toString(keys[(int) vertex]),
            options,
            () -> Tasks.budget(options),
            outbox);
  }

  /** The replay is of what was written, and so of what the record stands for. */
  private Decision written(Decision bare, DistributedMoves moves) {
    Outbox outbox = unit.outbox();
    String name = InstanceHandle.movesFileOf(id, BigInteger.valueOf(moves.length()));
    Decision decision =
        moves.length() <= Decision.LONGEST_INLINE
            ? bare.with(moves.collect(), null)
            : bare.with(null, moves.store(name, outbox));
    if (replayApart(decision, () -> Storage.child(outbox.folder(), name)).orElseThrow()
        != moves.length()) {
      throw new IllegalSequence("the length is not as stated");
    }
    return decision;
  }

  @Override
  public OptionalLong replayApart(Decision claim, Supplier<String> movesFile) {
    List<Decision.Move> moves = claim.moves();
    return OptionalLong.of(
        JobFailures.explained(
            () ->
                moves != null
                    ? JoinReplay.of(instance, moves)
                    : JoinReplay.of(instance, unit.outbox().storage(), movesFile.get())));
  }

  @Override
  public long fewestMoves() {
    return instance.fewestMoves();
  }

  @Override
  public Kernel kernelize(Pipeline pipeline) {
    return unit.gathered(file, handle -> handle.kernelize(pipeline));
  }

  @Override
  public NamedInstance around(Consumer<Consumer<String>> labels) {
    return unit.gathered(file, handle -> handle.around(labels));
  }

  @Override
  public Certificate.Proven check(ByteSource certificate, SolverOptions options) {
    return unit.gathered(file, handle -> handle.check(certificate, options));
  }

  @Override
  public Sizes sizes() {
    return unit.sizes(instance.tokens(), instance.digest(), instance.warnings());
  }
}
