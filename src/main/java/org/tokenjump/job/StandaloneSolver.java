package org.tokenjump.job;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.JsonHead;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Standalone;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Text;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.VerboseLog;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Option;
import org.tokenjump.solver.internal.options.Options;

/**
 * Makes records that stand alone, for a pipe or for a row of a table. Whatever goes wrong with an
 * instance goes into its record.
 */
public record StandaloneSolver(Options options, Function<Options, Budget> budgets) {
  /** The log belongs to the process. */
  private static final List<Option<?>> OF_A_LINE =
      Options.OF_SOLVER.stream().filter(option -> !option.equals(Options.VERBOSE)).toList();

  /** Solves a line of JSON, whose own options come on top of the given ones. */
  public Standalone solve(LineReader line) {
    String id =
        JsonHead.idOf(line).orElseGet(() -> FileName.lastPart(line.name()) + ":" + line.number());
    return guarded(
        id,
        () -> {
          Options own = withOptionsOf(line);
          return new StandaloneSolver(own, budgets)
              .solve(id, () -> JsonInstance.parse(line, own.rule()));
        });
  }

  public Standalone solve(String id, Supplier<NamedInstance> loader) {
    return solve(id, loader, null);
  }

  /**
   * If there is a store, it takes the text of the certificate, and returns the name of its file.
   */
  public Standalone solve(
      String id, Supplier<NamedInstance> loader, @Nullable UnaryOperator<String> store) {
    if (options.get(Options.VERBOSE)) {
      VerboseLog.about(id);
    }
    return guarded(id, () -> solve(id, loader.get(), store));
  }

  private Standalone solve(String id, NamedInstance named, @Nullable UnaryOperator<String> store) {
    Meter meter = new Meter(options);

    Budget budget = meter.watch(budgets.apply(options));
    Conclusion conclusion = new Pipeline(options).conclude(named.instance(), budget);
    Certification made =
        budget
            .statistics()
            .timed(
                "output",
                () ->
                    new Certifier(named.ids()::label, () -> meter.watch(budgets.apply(options)))
                        .certify(conclusion, options, Certifier::inMemory));
    Certification stated =
        new Certification(
            store == null || made.stored().isEmpty() ? "" : store.apply(made.stored()),
            made.whyNot());
    return new Standalone(
        new Result(
            id,
            decisionOf(conclusion, named.ids(), budget, stated),
            "",
            Sizes.of(named),
            meter.millis(),
            meter.usage()),
        store == null ? made.stored() : "");
  }

  /** Returns the decision with all its moves inline. The budget is the one that was spent on it. */
  public Decision decisionOf(
      Conclusion conclusion, VertexIds ids, Budget budget, Certification certificate) {
    long most = options.get(Options.MAX_MOVES);
    return Decision.inline(
            conclusion.outcome(),
            budget.statistics().kernelVertices(),
            most,
            ids.nameLazily(
                MoveList.copyOf(conclusion.outcome().movesUpTo(most).orElse(MoveList.EMPTY))),
            certificate)
        .with(Planning.of(conclusion, ids, true), conclusion.reason(most, ids::vertexAt));
  }

  private static Standalone guarded(String id, Supplier<Standalone> attempt) {
    return Work.guarded(
        attempt, (verdict, reason) -> new Standalone(Result.without(id, verdict, reason), ""));
  }

  private Options withOptionsOf(LineReader line) {
    try {
      return withTexts(options, JsonHead.optionsOf(line));
    } catch (IllegalArgumentException mistake) {
      throw line.fault(String.valueOf(mistake.getMessage()));
    }
  }

  /**
   * Adds options by their names. Throws IllegalArgumentException for one that is unknown or does
   * not fit.
   */
  public static Options withTexts(Options options, Map<String, String> texts) {
    Options own = options;
    String about = "";
    try {
      for (Map.Entry<String, String> given : texts.entrySet()) {
        about = "the option " + Text.excerpt(given.getKey()) + ": ";
        own = own.withText(named(given.getKey()), given.getValue());
      }
      about = "the option ";
      own.rule();
      return own;
    } catch (IllegalArgumentException mistake) {
      throw new IllegalArgumentException(about + mistake.getMessage(), mistake);
    }
  }

  /** SQL and Python have underscores in their names. */
  private static Option<?> named(String typed) {
    String name = typed.toLowerCase(Locale.ROOT).replace('_', '-').replace("color", "colour");
    return OF_A_LINE.stream()
        .filter(option -> option.name().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is none; choose from "
                        + OF_A_LINE.stream().map(Option::name).collect(Collectors.joining(", "))));
  }
}
