package org.tokenjump.spark.batch;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.job.DecisionWriter;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.model.Move;
import org.tokenjump.solver.internal.deciding.Jumping;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.spark.tokens.JoinReplay;
import org.tokenjump.spark.tokens.ManyTokensInstance;
import org.tokenjump.spark.tokens.ManyTokensSolver;
import org.tokenjump.storage.Storage;

/** An instance with many tokens, which are spread over the cluster as its graph is. */
record ManyTokensHandle(
    String id, ManyTokensInstance instance, DistributedUnit unit, WorkUnit.TokenFile file)
    implements InstanceHandle {
  @Override
  public Decision solve(Options options) {
    if (!new Jumping(options).worksByRegions()) {
      return unit.gathered(file, handle -> handle.solve(options));
    }
    DecisionWriter writer = new DecisionWriter(id, options, unit.outbox());
    if (options.asksForPlanning()) {
      return new ClusterPlanning(this, writer).solve(options);
    }
    return JobFailures.explained(
        () ->
            ManyTokensSolver.solve(
                instance,
                options,
                (outcome, ids) -> writer.certify(outcome, ids, () -> Tasks.budget(options)),
                (outcome, vertices, moves, certification) ->
                    replayed(
                        Decision.of(
                            outcome,
                            vertices,
                            options.get(Options.MAX_MOVES),
                            () -> moves.get().collect(),
                            () -> moves.get().store(writer),
                            certification))));
  }

  /** The replay is of what was written, and so of what the record stands for. */
  private Decision replayed(Decision decision) {
    Supplier<String> path =
        () -> Storage.child(unit.outbox().folder(), requireNonNull(decision.movesFile()));
    if (decision.hasMoves()
        && !BigInteger.valueOf(replayApart(decision, path).orElseThrow())
            .equals(decision.length())) {
      throw new IllegalSequence("the length is not as stated");
    }
    return decision;
  }

  @Override
  public OptionalLong replayApart(Decision claim, Supplier<String> movesFile) {
    List<Move> moves = claim.moves();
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
  public <R> R kernelize(Options options, Function<Kernel, R> action) {
    return unit.gathered(file, handle -> handle.kernelize(options, action));
  }

  @Override
  public NamedInstance around(Consumer<Consumer<String>> labels) {
    return unit.gathered(file, handle -> handle.around(labels));
  }

  @Override
  public Proven check(ByteSource certificate, Options options) {
    return unit.gathered(file, handle -> handle.check(certificate, options));
  }

  @Override
  public Sizes sizes() {
    return unit.sizes(instance.tokens(), instance.digest(), instance.warnings());
  }
}
