package org.tokenjump.spark.batch;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.job.Certificates;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.Solved;
import org.tokenjump.spark.cluster.DistributedFacts;
import org.tokenjump.spark.cluster.FewTokensInstance;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.storage.Outbox;

/** An instance with few tokens, whose graph is spread over the cluster. */
record FewTokensHandle(
    String id, FewTokensInstance instance, DistributedFacts facts, DistributedUnit unit)
    implements InstanceHandle {
  @Override
  public Decision solve(Pipeline pipeline) {
    Decision decision =
        instance.solve(
            pipeline, unit.settings().assumed(), delivery(id, pipeline.options(), unit.outbox()));
    if (decision.hasMoves()) {
      instance.replay(sink -> decision.forEachMove(unit.outbox()::source, pipeline.rule(), sink));
    }
    return decision;
  }

  @Override
  public Kernel kernelize(Pipeline pipeline) {
    Reduction reduction =
        pipeline.finish(
            instance.reduce(pipeline, unit.settings().assumed()), Tasks.budget(pipeline.options()));
    return new Kernel(reduction, facts, instance::label, restsOn(pipeline));
  }

  @Override
  public NamedInstance around(Consumer<Consumer<String>> labels) {
    return instance.around(labels);
  }

  @Override
  public Certificate.Proven check(ByteSource certificate, SolverOptions options) {
    Budget budget = Tasks.budget(options);
    return Certificates.check(
        certificate, unit.settings().rule(), budget, open -> instance.check(open, budget));
  }

  @Override
  public long fewestMoves() {
    return instance.fewestMoves();
  }

  @Override
  public Sizes sizes() {
    return unit.sizes(instance.ends().tokens(), instance.digest(), instance.warnings());
  }

  @Override
  public String assumes(Pipeline pipeline) {
    return restsOn(pipeline).map(GraphClass::toString).orElse("");
  }

  private Optional<GraphClass> restsOn(Pipeline pipeline) {
    return Optional.ofNullable(unit.settings().assumed())
        .filter(unused -> pipeline.usesPaperThresholds());
  }

  /** Static, so that the task gets these three values and not the subject. */
  private static FewTokensInstance.Delivery<Decision> delivery(
      String id, SolverOptions options, Outbox outbox) {
    return (outcome, kernel) -> {
      Solved solved = new Solved(outcome, (long) kernel.keys().length);
      // A proof is in keys, and moves are in the kernel's vertices.
      LongFunction<String> label =
          key ->
              outcome instanceof Outcome.No
                  ? Long.toString(kernel.swapped(key))
                  : kernel.label((int) key);
      return Certificates.store(
          InstanceHandle.decisionOf(id, solved, kernel, options, outbox),
          id,
          outcome,
          label,
          options,
          () -> Tasks.budget(options),
          outbox);
    };
  }
}
