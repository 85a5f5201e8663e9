package org.tokenjump.spark.batch;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.job.Certificates;
import org.tokenjump.job.DecisionWriter;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.job.RunOptions;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.solver.internal.deciding.Jumping;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.cluster.DistributedFacts;
import org.tokenjump.spark.cluster.FewTokensInstance;
import org.tokenjump.spark.runtime.Tasks;

/** An instance with few tokens, whose graph is spread over the cluster. */
record FewTokensHandle(
    String id, FewTokensInstance instance, DistributedFacts facts, DistributedUnit unit)
    implements InstanceHandle {
  @Override
  public Decision solve(Options options) {
    DecisionWriter writer = new DecisionWriter(id, options, unit.outbox());
    if (options.asksForPlanning()) {
      return new ClusterPlanning(this, writer).solve(options);
    }
    Decision decision =
        instance.solve(
            options,
            assumed().orElse(null),
            (outcome, ids, size) ->
                writer.write(Conclusion.of(outcome), ids, size, () -> Tasks.budget(options)));
    if (decision.hasMoves()) {
      instance.replay(sink -> decision.forEachMove(unit.outbox()::source, options.rule(), sink));
    }
    return decision;
  }

  @Override
  public <R> R kernelize(Options options, Function<Kernel, R> action) {
    Reduction reduction =
        new Jumping(options)
            .finish(instance.reduce(options, assumed().orElse(null)), Tasks.budget(options));
    return action.apply(new Kernel(reduction, facts, instance::label, restsOn(options)));
  }

  @Override
  public NamedInstance around(Consumer<Consumer<String>> labels) {
    return instance.around(labels);
  }

  @Override
  public Proven check(ByteSource certificate, Options options) {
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
  public String assumes(Options options) {
    return restsOn(options).map(GraphClass::toString).orElse("");
  }

  private Optional<GraphClass> restsOn(Options options) {
    return assumed().filter(unused -> new Jumping(options).usesPaperThresholds());
  }

  private Optional<GraphClass> assumed() {
    return unit.settings().find(RunOptions.ASSUME);
  }
}
