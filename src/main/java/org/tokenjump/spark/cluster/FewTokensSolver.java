package org.tokenjump.spark.cluster;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.kernel.Ends;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.kernel.Selection;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Subgraph;
import org.tokenjump.rules.Restatement;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.deciding.Jumping;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.Tasks;

/**
 * Solves an instance on a distributed graph. The kernel's rules run here on the driver, and only
 * the kernel is searched in a task.
 *
 * @param terminals the subgraph on the two ends
 */
record FewTokensSolver(
    DistributedFacts facts,
    Subgraph terminals,
    VertexIds.Keys naming,
    Options options,
    @Nullable GraphClass assumed) {
  /** So many arbitrary vertices give detours a place to go. */
  private static final int SOME_ROOM = 1024;

  <R> R solve(Ends ends, FewTokensInstance.Delivery<R> delivery) {
    if (Arrays.equals(ends.start(), ends.target())) {
      return delivery.deliver(Outcome.Yes.NOTHING_TO_MOVE, naming, naming.keys().length);
    }
    if (!options.rule().reducesToJumpsInPlace()) {
      return inOneTask(Reduction.none(facts, ends).kernel(), true, ends, delivery);
    }
    if (options.get(Options.LONGEST)) {
      return longest(ends, delivery);
    }
    Subgraph known = withFreeVertices(ends);
    Restatement restatement = Restatement.of(options.rule(), ends.on(known));
    return withoutKernel(restatement)
        .map(outcome -> delivery.deliver(outcome, naming.on(known.keys()), known.keys().length))
        .orElseGet(() -> byKernel(restatement, known, delivery));
  }

  /** The time limit stops only exact branching, as the passes are few and shared. */
  Reduction reduce(Ends ends) {
    return new Jumping(options).reduce(facts, ends, this::graphClass, Tasks.budget(options));
  }

  private GraphClass graphClass() {
    if (assumed == null) {
      throw new LimitReached(
          "the paper's kernel needs the graph's class, which cannot be tested on a cluster; add --assume planar or --assume k3t=T, or use --kernel certified");
    }
    return assumed;
  }

  private Optional<Outcome> withoutKernel(Restatement restatement) {
    Function<Instance, Optional<Outcome.Yes>> sweeps =
        jumps -> new Jumping(options).sweep(jumps, Tasks.budget(options));
    return restatement
        .withoutSearch(sweeps)
        .or(() -> sweeps.apply(restatement.jumping(Budget.unlimited())).map(restatement::lift));
  }

  private <R> R byKernel(
      Restatement restatement, Subgraph known, FewTokensInstance.Delivery<R> delivery) {
    Reduction reduction = reduce(Ends.of(restatement.jumping(Budget.unlimited()), known));
    Jumping jumping = new Jumping(options);
    VertexIds.Keys byKey = naming;
    DistributedFacts.Remote<R> search =
        () -> {
          Budget budget = Tasks.budget(jumping.options());
          Reduction finished = jumping.finish(reduction, budget);
          Outcome jumped = budget.workers().during(() -> jumping.search(finished, budget).run());
          Tasks.stopIfKilled();
          budget.statistics().conclude(jumped);
          // The restatement's vertices keep their numbers, and the others follow.
          VertexIds.Growing ids = new VertexIds.Growing();
          LongToIntFunction vertexOf = key -> ids.indexOf(byKey.swapped(key));
          Arrays.stream(known.keys()).map(byKey::swapped).forEach(ids::add);
          int[] ofKernel = Arrays.stream(finished.kernel().keys()).mapToInt(vertexOf).toArray();
          Outcome renamed =
              jumped
                  .mapMoves(moves -> moves.renamed(v -> ofKernel[v]))
                  .mapProof(proof -> proof.renamed(vertexOf::applyAsInt));
          return delivery.deliver(restatement.lift(renamed), ids, ids.ids().size());
        };
    return reduction.settled() ? search.get() : facts.inTask(search);
  }

  /**
   * Lengthens on the whole graph if a task holds it, and else on a part that has the same verdict.
   */
  private <R> R longest(Ends ends, FewTokensInstance.Delivery<R> delivery) {
    Subgraph whole;
    try {
      whole = Reduction.none(facts, ends).kernel();
    } catch (LimitReached tooLarge) {
      return inOneTask(decisivePart(ends), false, ends, delivery);
    }
    return inOneTask(whole, true, ends, delivery);
  }

  private Subgraph decisivePart(Ends ends) {
    Subgraph known = withFreeVertices(ends);
    Restatement restatement = Restatement.of(options.rule(), ends.on(known));
    long[] more =
        withoutKernel(restatement).isPresent()
            ? facts.scatter(SOME_ROOM)
            : reduce(Ends.of(restatement.jumping(Budget.unlimited()), known)).kernel().keys();
    return facts.induced(List.of(Subgraph.union(known.keys(), more))).get(0);
  }

  private <R> R inOneTask(
      Subgraph part, boolean whole, Ends ends, FewTokensInstance.Delivery<R> delivery) {
    Options own = options;
    VertexIds.Keys ids = naming.on(part.keys());
    return facts.inTask(
        () -> {
          Outcome outcome = new Pipeline(own).solve(ends.on(part), Tasks.budget(own));
          Tasks.stopIfKilled();
          Proof none =
              new Proof.Lacking("on a graph that no task holds, it needs a run without --longest");
          return delivery.deliver(
              outcome.mapProof(proof -> whole ? proof : none), ids, part.keys().length);
        });
  }

  /** Adds to the terminals, for each end that must gain a token, a vertex that it has room for. */
  private Subgraph withFreeVertices(Ends ends) {
    long[] free =
        Stream.of(ends.start(), ends.target())
            .filter(end -> options.rule().slack(end.length) < 0)
            .flatMap(end -> facts.partition(Selection.anchoredAt(end), 1, 1).large().stream())
            .filter(found -> found.pattern().length == 0)
            .flatMapToLong(rest -> Arrays.stream(rest.sample()))
            .toArray();
    return free.length == 0
        ? terminals
        : facts.induced(List.of(Subgraph.union(terminals.keys(), free))).get(0);
  }
}
