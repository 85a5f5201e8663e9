package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
import org.tokenjump.search.Portfolio;
import org.tokenjump.solver.internal.AddRemove;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.spark.runtime.Tasks;

/**
 * Solves an instance on a distributed graph. The rules run here on the driver, and only the kernel
 * is searched in a task.
 *
 * @param terminals the subgraph on the two ends
 */
record FewTokensSolver(
    DistributedFacts facts,
    Subgraph terminals,
    VertexIds.Keys naming,
    Pipeline pipeline,
    @Nullable GraphClass assumed) {
  /** So many arbitrary vertices give detours a place to go. */
  private static final int SOME_ROOM = 1024;

  <R> R solve(Ends ends, FewTokensInstance.Delivery<R> delivery) {
    if (Arrays.equals(ends.start(), ends.target())) {
      return delivery.deliver(Portfolio.NOTHING_TO_MOVE, naming);
    }
    if (pipeline.rule().slides()) {
      return within(Reduction.none(facts, ends).kernel(), true, ends, delivery);
    }
    if (pipeline.options().longest()) {
      return longest(ends, delivery);
    }
    return pipeline.rule().addsAndRemoves()
        ? addRemove(ends, delivery)
        : jump(ends, terminals, pipeline, delivery);
  }

  /** The time limit stops only exact branching, as the passes are few and shared. */
  Reduction reduce(Ends ends) {
    return pipeline.reduce(
        facts,
        ends,
        () -> {
          if (assumed == null) {
            throw new LimitReached(
                "the paper's kernel needs the graph's class, which cannot be tested on a cluster; add --assume planar or --assume k3t=T, or use --kernel certified");
          }
          return assumed;
        },
        Tasks.budget(pipeline.options()));
  }

  private <R> R jump(
      Ends ends, Subgraph known, Pipeline jumping, FewTokensInstance.Delivery<R> delivery) {
    Optional<Outcome.Yes> swept = jumping.sweep(ends.on(known), Tasks.budget(jumping.options()));
    if (swept.isPresent()) {
      return delivery.deliver(swept.get(), naming.on(known.keys()));
    }
    Reduction reduction = reduce(ends);
    VertexIds.Keys ids = naming;
    DistributedFacts.Remote<R> search =
        () -> {
          Budget budget = Tasks.budget(jumping.options());
          Reduction finished = jumping.finish(reduction, budget);
          Outcome outcome = jumping.search(finished, budget);
          Tasks.stopIfKilled();
          return delivery.deliver(outcome, ids.on(finished.kernel().keys()));
        };
    return reduction.settled() ? search.get() : facts.inTask(search);
  }

  private <R> R addRemove(Ends ends, FewTokensInstance.Delivery<R> delivery) {
    Subgraph known = withFreeVertices(ends);
    Optional<Outcome> plain =
        AddRemove.withoutSearch(pipeline, ends.on(known), Tasks.budget(pipeline.options()));
    if (plain.isPresent()) {
      return delivery.deliver(plain.get(), naming.on(known.keys()));
    }
    Ends jumping = jumpingEnds(ends, known);
    return jump(
        jumping,
        known,
        pipeline.jumping(),
        (outcome, kernel) -> {
          // The ends have vertices that the kernel may lack. Their edges play no part in lifting.
          Subgraph all =
              Subgraph.of(Subgraph.union(kernel.keys(), known.keys()), new LongArrayList());
          int[] positions = all.indicesOf(kernel.keys());
          Outcome renamed =
              outcome instanceof Outcome.Yes yes
                  ? yes.withMoves(yes.moves().renamed(v -> positions[v]))
                  : outcome;
          return delivery.deliver(
              new AddRemove(ends.on(all), jumping.on(all))
                  .lift(renamed)
                  .mapProof(proof -> proof.after(AddRemove.restating(jumping))),
              kernel.on(all.keys()));
        });
  }

  /** On the whole graph if a task holds it, and else on a part that has the same verdict. */
  private <R> R longest(Ends ends, FewTokensInstance.Delivery<R> delivery) {
    Subgraph whole;
    try {
      whole = Reduction.none(facts, ends).kernel();
    } catch (LimitReached tooLarge) {
      return within(decisivePart(ends), false, ends, delivery);
    }
    return within(whole, true, ends, delivery);
  }

  private Subgraph decisivePart(Ends ends) {
    Subgraph known = withFreeVertices(ends);
    if (pipeline.rule().addsAndRemoves()
        ? AddRemove.withoutSearch(pipeline, ends.on(known), Tasks.budget(pipeline.options()))
            .isPresent()
        : pipeline.sweep(ends.on(known), Tasks.budget(pipeline.options())).isPresent()) {
      return facts.induced(List.of(Subgraph.union(known.keys(), facts.scatter(SOME_ROOM)))).get(0);
    }
    Reduction reduction =
        reduce(pipeline.rule().addsAndRemoves() ? jumpingEnds(ends, known) : ends);
    return facts.induced(List.of(Subgraph.union(known.keys(), reduction.kernel().keys()))).get(0);
  }

  /** All that a task does with an instance. */
  private <R> R within(
      Subgraph part, boolean whole, Ends ends, FewTokensInstance.Delivery<R> delivery) {
    Pipeline own = pipeline;
    VertexIds.Keys ids = naming.on(part.keys());
    return facts.inTask(
        () -> {
          Outcome outcome = own.solve(ends.on(part), Tasks.budget(own.options())).outcome();
          Tasks.stopIfKilled();
          return delivery.deliver(
              outcome.mapProof(
                  proof ->
                      whole
                          ? proof.within(part.keys())
                          : Proof.lacking(
                              "on a graph that no task holds, it needs a run without --longest")),
              ids);
        });
  }

  private Ends jumpingEnds(Ends ends, Subgraph known) {
    Instance jumping = AddRemove.of(ends.on(known), pipeline.rule()).jumping();
    return new Ends(known.keysOf(jumping.start()), known.keysOf(jumping.target()));
  }

  /**
   * The terminals, and for each end without a token to spare a vertex that it has room for, if any.
   */
  private Subgraph withFreeVertices(Ends ends) {
    long[] free =
        Stream.of(ends.start(), ends.target())
            .filter(
                end -> pipeline.rule().addsAndRemoves() && end.length == pipeline.rule().atLeast())
            .flatMap(end -> facts.partition(Selection.anchoredAt(end), 1, 1).large().stream())
            .filter(found -> found.pattern().length == 0)
            .flatMapToLong(rest -> Arrays.stream(rest.sample()))
            .toArray();
    return free.length == 0
        ? terminals
        : facts.induced(List.of(Subgraph.union(terminals.keys(), free))).get(0);
  }
}
