package org.tokenjump.spark.batch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.tokenjump.io.NamedInstance;
import org.tokenjump.io.Result;
import org.tokenjump.kernel.ArrayFacts;
import org.tokenjump.kernel.Buffer;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Partition;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.Solved;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.spark.storage.Outbox;

/**
 * An instance that one task holds whole.
 *
 * @param trial if present, a search that needs longer than this is put off to a task of its own
 */
record TaskSubject(String id, NamedInstance named, Outbox outbox, Optional<Duration> trial)
    implements Subject {
  /** Abandons an instance for now, before anything of it is written. */
  static final class Deferred extends RuntimeException {
    Deferred() {
      super(null, null, false, false);
    }
  }

  @Override
  public Result solve(Pipeline pipeline) {
    SolverOptions options = pipeline.options();
    Optional<Duration> cap = trial.filter(time -> time.compareTo(options.timeLimit()) < 0);
    Budget budget = Tasks.budget(cap.map(options::withTimeLimit).orElse(options));
    Solved solved = pipeline.solve(named.instance(), budget);
    Tasks.stopIfKilled();
    Outcome outcome = solved.outcome();
    boolean open =
        outcome instanceof Outcome.Unknown
            || (options.shortest() && outcome instanceof Outcome.Yes yes && !yes.optimal());
    if (cap.isPresent() && (open || budget.expired())) {
      throw new Deferred();
    }
    Result result = Subject.resultOf(id, outcome, named.ids(), options, outbox);
    solved.kernelVertices().ifPresent(count -> result.json().put("kernelVertices", count));
    return result;
  }

  @Override
  public Kernel kernelize(SolverOptions options) {
    Instance instance = named.instance();
    Budget budget = Tasks.budget(options);
    Optional<GraphClass> proven =
        Pipeline.usesPaperThresholds(options)
            ? Optional.of(GraphClass.of(instance.graph()))
            : Optional.empty();
    Reduction reduction = new Pipeline(options).reduce(instance, proven::orElseThrow, budget);
    Partition sizes =
        Partition.measure(
            new ArrayFacts(instance.graph()),
            reduction.ends(),
            proven.isPresent() && !reduction.step().equals(Buffer.STEP_1));
    return new Kernel(reduction, sizes, key -> named.ids().label((int) key), proven, false);
  }

  @Override
  public NamedInstance around(Consumer<Consumer<String>> labels) {
    return named;
  }

  @Override
  public void describe(ObjectNode record) {
    Graph graph = named.instance().graph();
    record
        .put("vertices", graph.vertexCount())
        .put("edges", graph.edgeCount())
        .put("tokens", named.instance().tokens());
    Result.putWarnings(record, named.warnings());
  }
}
