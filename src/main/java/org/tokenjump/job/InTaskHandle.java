package org.tokenjump.job;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Usage;
import org.tokenjump.kernel.ArrayFacts;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.rules.Restatement;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.deciding.Jumping;
import org.tokenjump.solver.internal.options.Options;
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
  private @Nullable Meter meter;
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
  public Decision solve(Options options) {
    if (!failedTrial) {
      Graph graph = requireNonNull(named).instance().graph();
      boolean capped = onTrial && TRIAL.compareTo(options.get(Options.TIME_LIMIT)) < 0;
      Meter own = new Meter(options);
      meter = own;
      Budget budget =
          own.watch(
              budgets.budget(capped ? options.with(Options.TIME_LIMIT, TRIAL) : options, graph));
      Conclusion conclusion = new Pipeline(options).conclude(named.instance(), budget);
      outbox.storage().stopIfCancelled();
      failedTrial = capped && (!conclusion.finished() || budget.expired());
      if (!failedTrial) {
        return budget
            .statistics()
            .timed(
                "output",
                () ->
                    new DecisionWriter(item.id(), options, outbox)
                        .write(
                            conclusion,
                            requireNonNull(named).ids(),
                            budget.statistics().kernelVertices(),
                            () -> own.watch(budgets.budget(options, graph))));
      }
    }
    return Decision.without(Verdict.UNKNOWN, "put off");
  }

  @Override
  public Usage usage(Options options) {
    return meter == null ? Meter.limitsOf(options) : meter.usage();
  }

  @Override
  public <R> R kernelize(Options options, Function<Kernel, R> action) {
    Jumping jumping = new Jumping(options);
    VertexIds ids = requireNonNull(named).ids();
    Budget budget = budgets.budget(options, named.instance().graph());
    Instance instance = Restatement.of(rule, named.instance()).jumping(budget);
    Optional<GraphClass> proven =
        Optional.of(instance.graph())
            .filter(unused -> jumping.usesPaperThresholds())
            .map(GraphClass::of);
    Reduction reduction = jumping.reduce(instance, proven::orElseThrow, budget);
    return action.apply(
        new Kernel(
            reduction, new ArrayFacts(instance.graph()), key -> ids.label((int) key), proven));
  }

  @Override
  public NamedInstance around(Consumer<Consumer<String>> labels) {
    return requireNonNull(named);
  }

  @Override
  public Proven check(ByteSource certificate, Options options) {
    return Certificates.check(
        certificate,
        requireNonNull(named),
        options,
        budgets.budget(options, named.instance().graph()));
  }

  @Override
  public <R> Optional<R> onWhole(Options options, BiFunction<NamedInstance, Budget, R> check) {
    return Optional.of(
        check.apply(requireNonNull(named), budgets.budget(options, named.instance().graph())));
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
    return Sizes.of(requireNonNull(named));
  }
}
