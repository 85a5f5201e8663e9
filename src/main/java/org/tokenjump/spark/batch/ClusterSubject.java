package org.tokenjump.spark.batch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.NamedInstance;
import org.tokenjump.io.Result;
import org.tokenjump.io.Tokens;
import org.tokenjump.io.VertexIds;
import org.tokenjump.kernel.Buffer;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Partition;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Subgraph;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.spark.cluster.ClusterFacts;
import org.tokenjump.spark.cluster.ClusterInstance;
import org.tokenjump.spark.cluster.DistributedGraph;
import org.tokenjump.spark.cluster.EdgeLoader;
import org.tokenjump.spark.input.WorkUnit;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.spark.storage.Outbox;

/** An instance whose graph is spread over the cluster. */
record ClusterSubject(
    String id,
    ClusterInstance instance,
    ClusterFacts facts,
    DistributedGraph graph,
    @Nullable GraphClass assumed,
    Outbox outbox)
    implements Subject {
  /** So many token files share one round of passes; all of a graph's share its loading. */
  private static final int AT_ONCE = 64;

  /** The records of all token files of one graph. */
  static List<ObjectNode> recordsOf(
      WorkUnit.Files unit, Work work, Settings settings, Session session, Outbox outbox) {
    List<WorkUnit.TokenFile> files = unit.tokenFiles();
    List<ObjectNode> records = new ArrayList<>();
    try (DistributedGraph graph = EdgeLoader.load(unit.graph(), session)) {
      for (int i = 0; i < files.size(); i += AT_ONCE) {
        records.addAll(
            ClusterFacts.forEach(
                graph,
                files.subList(i, Math.min(files.size(), i + AT_ONCE)),
                settings.options().memoryLimit(),
                (file, facts) ->
                    work.recordOf(
                        file.id(),
                        () -> {
                          ClusterInstance instance =
                              new ClusterInstance(
                                  facts, Tokens.read(session.storage().source(file.path())));
                          return new ClusterSubject(
                              file.id(), instance, facts, graph, settings.assumed(), outbox);
                        },
                        outbox)));
      }
      return records;
    } catch (BadInput bad) {
      return files.stream()
          .map(file -> work.refuse(file.id(), Verdict.ERROR, bad.message()))
          .toList();
    }
  }

  @Override
  public Result solve(Pipeline pipeline) {
    Result result = instance.solve(pipeline, assumed, delivery(id, pipeline.options(), outbox));
    if (result.hasMoves()) {
      instance.replay(sink -> result.forEachMove(outbox::source, sink));
    }
    restsOn(pipeline.options())
        .ifPresent(graphClass -> result.json().put("assumes", graphClass.toString()));
    return result;
  }

  @Override
  public Kernel kernelize(SolverOptions options) {
    Reduction reduction =
        new Pipeline(options).finish(instance.reduce(options, assumed), Tasks.budget(options));
    Optional<GraphClass> graphClass = restsOn(options);
    return new Kernel(
        reduction,
        Partition.measure(
            facts,
            instance.ends(),
            graphClass.isPresent() && !reduction.step().equals(Buffer.STEP_1)),
        Long::toString,
        graphClass,
        true);
  }

  @Override
  public NamedInstance around(Consumer<Consumer<String>> labels) {
    Subgraph part = instance.around(labels);
    return new NamedInstance(
        instance.ends().on(part),
        new VertexIds.Sparse(part.keys()),
        List.of(),
        NamedInstance.Expected.NOTHING);
  }

  @Override
  public void describe(ObjectNode record) {
    graph.declaredVertices().ifPresent(count -> record.put("vertices", count));
    record.put("tokens", instance.ends().tokens());
    Result.putWarnings(record, graph.warnings());
  }

  private Optional<GraphClass> restsOn(SolverOptions options) {
    return Optional.ofNullable(assumed).filter(unused -> Pipeline.usesPaperThresholds(options));
  }

  /** Static, so that the task gets these three values and not the subject. */
  private static ClusterInstance.Delivery<Result> delivery(
      String id, SolverOptions options, Outbox outbox) {
    return (outcome, kernel) -> {
      Result result =
          Subject.resultOf(id, outcome, new VertexIds.Sparse(kernel.keys()), options, outbox);
      result.json().put("kernelVertices", kernel.keys().length);
      return result;
    };
  }
}
