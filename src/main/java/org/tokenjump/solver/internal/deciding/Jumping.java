package org.tokenjump.solver.internal.deciding;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.tokenjump.kernel.ArrayFacts;
import org.tokenjump.kernel.CertifiedKernel;
import org.tokenjump.kernel.Ends;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.GraphFacts;
import org.tokenjump.kernel.KernelKind;
import org.tokenjump.kernel.PaperKernel;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.JumpSolver;
import org.tokenjump.search.PartSearch;
import org.tokenjump.search.PartSolver;
import org.tokenjump.search.Split;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.local.Sweeps;
import org.tokenjump.search.split.Decomposition;
import org.tokenjump.solver.internal.options.Options;

/**
 * Solves token jumping by sweeps, the kernel and the engines that the options name. It does not
 * replay.
 */
public record Jumping(Options options) implements Serializable {
  public Outcome solve(Instance instance, Budget budget) {
    return budget
        .workers()
        .during(() -> start(instance, budget, budget.statistics()::noteKernel).run());
  }

  /** Solves a part of an instance of another rule, if all moves there are jumps. */
  PartSolver forPart(Instance part) {
    return new PartSolver() {
      @Override
      public Engine start(Budget budget) {
        return new Jumping(options.with(Options.SHORTEST, false)).start(part, budget, size -> {});
      }

      @Override
      public Outcome.Yes shorten(Outcome.Yes found, Budget budget) {
        return found.improvedBy(Jumping.this.start(part, budget, size -> {}).run());
      }
    };
  }

  public Engine start(Instance instance, Budget budget, LongConsumer kernelSize) {
    if (instance.misplaced() == 0) {
      return new Engine.Done(Outcome.Yes.NOTHING_TO_MOVE);
    }
    Optional<Outcome.Yes> swept = sweep(instance, budget);
    if (swept.isPresent()) {
      // The terminals alone keep both the verdict and the length.
      kernelSize.accept((long) instance.tokens() + instance.misplaced());
      return new Engine.Done(swept.get());
    }
    Optional<Outcome> byCliques =
        worksByRegions() ? CliqueJumping.attempt(instance, options, budget) : Optional.empty();
    if (byCliques.isEmpty()) {
      return byKernel(instance, false, budget, kernelSize);
    }
    return options.get(Options.SHORTEST)
            && byCliques.get() instanceof Outcome.Yes yes
            && !yes.optimal()
        ? byKernel(instance, false, budget, kernelSize).map(yes::improvedBy)
        : new Engine.Done(byCliques.get());
  }

  /**
   * If each token is known to stay in a clique, then each component is full, which saves the search
   * for parts.
   */
  Engine byKernel(Instance instance, boolean inCliques, Budget budget, LongConsumer kernelSize) {
    Reduction reduction;
    try {
      reduction = reduce(instance, () -> GraphClass.of(instance.graph()), budget);
    } catch (LimitReached limit) {
      return new Engine.Done(new Outcome.Unknown(limit.reason(), instance.misplaced()));
    }
    long[] keys = reduction.kernel().keys();
    kernelSize.accept(keys.length);
    return search(reduction, inCliques, budget)
        .map(
            outcome ->
                outcome
                    .mapMoves(moves -> moves.renamed(vertex -> (int) keys[vertex]))
                    .mapProof(
                        proof ->
                            reduction.deleted().provable() ? proof : byCertifiedRules(instance)));
  }

  /** The paper's cuts have no certificate, so one is sought by solving again. */
  private Proof byCertifiedRules(Instance instance) {
    return (out, budget) -> {
      if (!(new Jumping(options.with(Options.KERNEL, KernelKind.CERTIFIED)).solve(instance, budget)
          instanceof Outcome.No no)) {
        throw new LimitReached(
            "the certified kernel did not reach the paper's verdict within the limits");
      }
      no.proof().write(out, budget);
    };
  }

  /** Returns an optimal sequence if sweeps find one. They look at the terminals alone. */
  public Optional<Outcome.Yes> sweep(Instance instance, Budget budget) {
    Optional<Outcome.Yes> swept =
        worksByRegions() ? Sweeps.direct(instance, budget) : Optional.empty();
    budget
        .statistics()
        .stage(() -> swept.isPresent() ? "sweeps join the ends" : "sweeps do not join the ends");
    return swept;
  }

  /** Sweeps and decomposition would take the verdict from an engine that is to run alone. */
  public boolean worksByRegions() {
    return kernel() == KernelKind.CERTIFIED && options.get(Options.SEARCH).size() > 1;
  }

  public boolean usesPaperThresholds() {
    return kernel() == KernelKind.PAPER && !options.get(Options.SHORTEST);
  }

  /**
   * Runs the kernel's rules, in a task or on a cluster. Only the paper's kernel asks for the class.
   */
  public Reduction reduce(
      GraphFacts facts, Ends ends, Supplier<GraphClass> graphClass, Budget budget) {
    if (kernel() == KernelKind.NONE) {
      return Reduction.none(facts, ends);
    }
    // The paper leaves out the construction for its Theorem 3, and the hub rule is ours for it.
    return usesPaperThresholds()
        ? PaperKernel.reduce(facts, ends, graphClass.get(), budget)
        : CertifiedKernel.reduce(facts, ends, options.get(Options.SHORTEST), budget);
  }

  public Reduction reduce(Instance instance, Supplier<GraphClass> graphClass, Budget budget) {
    return budget
        .statistics()
        .timed(
            "kernel",
            () ->
                finish(
                    reduce(new ArrayFacts(instance.graph()), Ends.of(instance), graphClass, budget),
                    budget));
  }

  /** Deletes dominated vertices. That needs the graph at hand, so it follows the other rules. */
  public Reduction finish(Reduction reduction, Budget budget) {
    return kernel() == KernelKind.NONE || usesPaperThresholds()
        ? reduction
        : reduction.withoutDominated(budget);
  }

  /**
   * The moves are on the kernel's vertices. The bound holds for the original, and the proof is in
   * its keys.
   */
  public Engine search(Reduction reduction, Budget budget) {
    return search(reduction, false, budget);
  }

  private Engine search(Reduction reduction, boolean inCliques, Budget budget) {
    Instance kernel = reduction.instance();
    budget
        .statistics()
        .stage(
            () ->
                "the kernel has "
                    + kernel.graph().vertexCount()
                    + " vertices and "
                    + kernel.graph().edgeCount()
                    + " edges");
    Optional<Outcome.Yes> buffered = reduction.throughBuffer();
    Optional<Outcome.Yes> first =
        kernel() == KernelKind.CERTIFIED && (buffered.isPresent() || worksByRegions())
            ? Sweeps.direct(kernel, budget)
                .or(() -> buffered.map(yes -> sparing(reduction, yes, budget)))
            : buffered;
    Engine engine =
        first.isEmpty()
            ? byParts(kernel, inCliques, budget)
            : new Engine.Done(
                options.get(Options.SHORTEST)
                    ? solverOf(kernel).shorten(first.get(), budget)
                    : first.get());
    return engine.map(outcome -> reduction.withWholeProof(reduction.withValidBound(outcome)));
  }

  /** The buffer's own route parks every token, and sweeps park only those that they have to. */
  private static Outcome.Yes sparing(Reduction reduction, Outcome.Yes route, Budget budget) {
    return Sweeps.withParking(reduction.instance(), reduction.parking(), budget)
        .map(moves -> route.improvedBy(route.withMoves(moves)))
        .orElse(route);
  }

  private Engine byParts(Instance kernel, boolean inCliques, Budget budget) {
    List<int[]> idle = new ArrayList<>();
    List<Subinstance> parts;
    try {
      parts =
          inCliques
              ? kernel.graph().components().stream()
                  .map(part -> Subinstance.of(kernel, part))
                  .toList()
              : worksByRegions()
                  ? Decomposition.of(kernel, budget, idle)
                  : List.of(Subinstance.whole(kernel));
    } catch (LimitReached limit) {
      return new Engine.Done(new Outcome.Unknown(limit.reason(), kernel.misplaced()));
    }
    budget
        .statistics()
        .stage(() -> "searching " + parts.size() + (parts.size() == 1 ? " part" : " parts"));
    return new PartSearch(
        new Split(parts, idle, false), this::solverOf, options.get(Options.SHORTEST), budget);
  }

  private PartSolver solverOf(Instance part) {
    return new JumpSolver(part, options.get(Options.SEARCH), options.get(Options.SEED));
  }

  private KernelKind kernel() {
    return options.get(Options.KERNEL);
  }
}
