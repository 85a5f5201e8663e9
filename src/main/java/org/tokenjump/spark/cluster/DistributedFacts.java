package org.tokenjump.spark.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.check.certificate.BadCertificate;
import org.tokenjump.check.certificate.Cuts;
import org.tokenjump.io.graph.DeclaredIds;
import org.tokenjump.kernel.Coverage;
import org.tokenjump.kernel.GraphFacts;
import org.tokenjump.kernel.Partition;
import org.tokenjump.kernel.Sample;
import org.tokenjump.kernel.Selection;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Subgraph;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.storage.CannotRun;

/** Facts about a distributed graph, for several instances at once. A vertex's key is its id. */
public final class DistributedFacts implements GraphFacts {
  /** The heap that an edge or a vertex of a kernel takes on its way to a task and in it. */
  private static final int BYTES_PER_ELEMENT = 128;

  private static final int MOST_ELEMENTS = 20_000_000;

  /** A computation for a task. */
  public interface Remote<R> extends Supplier<R>, Serializable {}

  private final DeclaredIds declared;
  private final int limit;
  private final int kernelLimit;
  private final Lockstep lockstep;
  private final Lockstep.SharedPass<long[], InducedPass.Fetched> inducedPass;
  private final Lockstep.SharedPass<Integer, long[]> scatterPass;
  private final Lockstep.SharedPass<long[], Coverage> coveragePass;
  private final Lockstep.SharedPass<PartitionPass.Question, Partition> partitionPass;
  private final Lockstep.SharedPass<Selection, Sample> survivorPass;
  private final Lockstep.SharedPass<Cuts, List<BadCertificate>> cutsPass;
  private final Lockstep.SharedPass<Remote<?>, Object> remotePass;

  private DistributedFacts(DistributedGraph graph, int instances, Optional<Long> memoryLimit) {
    declared = graph.declared();
    limit = elementLimit(graph.spark(), instances, Optional.empty());
    kernelLimit = elementLimit(graph.spark(), instances, memoryLimit);
    lockstep = new Lockstep(graph.spark());
    inducedPass = lockstep.pass("fetching subgraphs", sets -> InducedPass.run(graph, sets, limit));
    scatterPass =
        lockstep.pass(
            "sampling vertices",
            counts -> Collections.nCopies(counts.size(), graph.scatter(Collections.max(counts))));
    coveragePass = lockstep.pass("finding hubs", sets -> CoveragePass.run(graph, sets));
    partitionPass =
        lockstep.pass(
            "grouping vertices by pattern", questions -> PartitionPass.run(graph, questions));
    survivorPass =
        lockstep.pass(
            "listing the kernel", selections -> SurvivorPass.run(graph, selections, kernelLimit));
    cutsPass = lockstep.pass("checking the deletions", cuts -> CutsPass.run(graph, cuts));
    remotePass =
        lockstep.pass(
            "searching the kernel",
            tasks -> Session.mapEach(graph.spark(), tasks, DistributedFacts::attempt));
  }

  /**
   * How many vertices, and how many edges, one task may be sent, when the driver relays them for so
   * many at once; or 0 if it does not.
   */
  public static int elementLimit(JavaSparkContext spark, int relayed, Optional<Long> memoryLimit) {
    long heap =
        Math.min(
            Tasks.heapOfOne(spark),
            relayed == 0 ? Long.MAX_VALUE : Runtime.getRuntime().maxMemory() / relayed);
    return (int)
        Math.min(
            MOST_ELEMENTS, Math.min(heap, memoryLimit.orElse(Long.MAX_VALUE)) / BYTES_PER_ELEMENT);
  }

  /** A fault that is about the instance is its result, so that the job goes on for the others. */
  private static Object attempt(Remote<?> computation) {
    try {
      return computation.get();
    } catch (CannotRun | CancellationException notAboutTheInstance) {
      throw notAboutTheInstance;
    } catch (RuntimeException fault) {
      return fault;
    }
  }

  /** Runs a function for each input, such that they share their passes over the graph. */
  public static <T, R> List<R> forEach(
      DistributedGraph graph,
      List<T> inputs,
      Optional<Long> memoryLimit,
      BiFunction<T, DistributedFacts, R> function) {
    DistributedFacts facts = new DistributedFacts(graph, inputs.size(), memoryLimit);
    return facts.lockstep.map(inputs, input -> function.apply(input, facts));
  }

  /** Computes something in a task, side by side with the other instances. */
  @SuppressWarnings("unchecked") // Each answer is the result of its own question.
  public <R> R inTask(Remote<R> computation) {
    Object result = remotePass.askOne(computation);
    if (result instanceof RuntimeException fault) {
      throw fault;
    }
    return (R) result;
  }

  void checkEverywhere(Cuts cuts) {
    cutsPass
        .askOne(cuts)
        .forEach(
            refused -> {
              throw refused;
            });
  }

  DeclaredIds declared() {
    return declared;
  }

  @Override
  public long[] scatter(int count) {
    return scatterPass.askOne(count);
  }

  @Override
  public Partition partition(Selection selection, long minimumSize, int sampleSize) {
    return partitionPass.askOne(new PartitionPass.Question(selection, minimumSize, sampleSize));
  }

  @Override
  public List<Subgraph> induced(List<long[]> sets) {
    List<Subgraph> subgraphs = new ArrayList<>();
    for (InducedPass.Fetched answer : inducedPass.ask(sets)) {
      if (answer.subgraph() == null) {
        int vertices = sets.get(subgraphs.size()).length;
        throw tooLarge(vertices + " vertices and up to " + answer.edges() + " edges", limit);
      }
      subgraphs.add(answer.subgraph());
    }
    return subgraphs;
  }

  @Override
  public List<Coverage> coverage(List<long[]> sets) {
    return coveragePass.ask(sets);
  }

  @Override
  public Subgraph survivors(Selection selection) {
    Sample uncut = survivorPass.askOne(selection);
    if (uncut.count() > kernelLimit) {
      throw tooLarge("at least " + uncut.count() + " vertices", kernelLimit);
    }
    return induced(List.of(Subgraph.union(uncut.keys(), selection.anchors(), selection.kept())))
        .get(0);
  }

  @Override
  public int sampleLimit() {
    return limit;
  }

  private static LimitReached tooLarge(String size, int most) {
    return new LimitReached(
        "the kernel is too large for one task: it has "
            + size
            + ", and memory allows "
            + most
            + " of each");
  }
}
