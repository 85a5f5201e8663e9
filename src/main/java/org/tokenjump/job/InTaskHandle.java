package org.tokenjump.job;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.kernel.ArrayFacts;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.Solved;
import org.tokenjump.storage.Outbox;

/** An instance that one task holds whole. */
final class InTaskHandle implements InstanceHandle {
  private static final Duration TRIAL = Duration.ofMillis(100);

  private final WorkUnit.Item item;
  private final Rule rule;
  private final Outbox outbox;
  private final BudgetSource budgets;
  private final boolean onTrial;
  private @Nullable NamedInstance named;
  private boolean failedTrial;

  InTaskHandle(
      WorkUnit.Item item, Rule rule, Outbox outbox, BudgetSource budgets, boolean onTrial) {
    this.item = item;
    this.rule = rule;
    this.outbox = outbox;
    this.budgets = budgets;
    this.onTrial = onTrial;
  }

  /** Reads the instance, which all else needs. */
  InstanceHandle loaded() {
    named = item.loader().apply(rule);
    return this;
  }

  /** Whether a search needed longer than a trial. Then no record that rests on this is true. */
  boolean failedTrial() {
    return failedTrial;
  }

  @Override
  public Decision solve(Pipeline pipeline) {
    SolverOptions options = pipeline.options();
    if (!failedTrial) {
      Instance instance = requireNonNull(named).instance();
      boolean capped = onTrial && TRIAL.compareTo(options.timeLimit()) < 0;
      Budget budget =
          budgets.budget(capped ? options.withTimeLimit(TRIAL) : options, instance.graph());
      Solved solved = pipeline.solve(instance, budget);
      outbox.storage().stopIfCancelled();
      boolean open =
          solved.outcome() instanceof Outcome.Unknown
              || (solved.outcome() instanceof Outcome.Yes yes
                  && (options.shortest()
                      ? !yes.optimal()
                      : options.longest() && yes.moves().longerThan(options.maxMoves())));
      failedTrial = capped && (open || budget.expired());
      if (!failedTrial) {
        VertexIds ids = requireNonNull(named).ids();
        return Certificates.store(
            InstanceHandle.decisionOf(item.id(), solved, ids, options, outbox),
            item.id(),
            solved.outcome(),
            key -> ids.label((int) key),
            options,
            () -> budgets.budget(options, instance.graph()),
            outbox);
      }
    }
    return Decision.without(Verdict.UNKNOWN, "put off");
  }

  @Override
  public Kernel kernelize(Pipeline pipeline) {
    Instance instance = requireNonNull(named).instance();
    VertexIds ids = named.ids();
    Budget budget = budgets.budget(pipeline.options(), instance.graph());
    Optional<GraphClass> proven =
        Optional.of(instance.graph())
            .filter(unused -> pipeline.usesPaperThresholds())
            .map(GraphClass::of);
    Reduction reduction = pipeline.reduce(instance, proven::orElseThrow, budget);
    return new Kernel(
        reduction, new ArrayFacts(instance.graph()), key -> ids.label((int) key), proven);
  }

  @Override
  public NamedInstance around(Consumer<Consumer<String>> labels) {
    return requireNonNull(named);
  }

  @Override
  public Certificate.Proven check(ByteSource certificate, SolverOptions options) {
    return Certificates.check(
        certificate,
        requireNonNull(named),
        rule,
        budgets.budget(options, named.instance().graph()));
  }

  @Override
  public NamedInstance.Expected expected() {
    return requireNonNull(named).expected();
  }

  @Override
  public long fewestMoves() {
    return rule.fewestMoves(requireNonNull(named).instance());
  }

  @Override
  public Sizes sizes() {
    Instance instance = requireNonNull(named).instance();
    Graph graph = instance.graph();
    return new Sizes(
        (long) graph.vertexCount(),
        graph.edgeCount(),
        (long) instance.tokens(),
        Digest.text(named.digest()),
        named.warnings());
  }
}
