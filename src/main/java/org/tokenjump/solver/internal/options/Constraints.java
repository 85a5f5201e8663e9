package org.tokenjump.solver.internal.options;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.check.ConstraintCheck;
import org.tokenjump.check.PerPhaseCheck;
import org.tokenjump.check.Replay;
import org.tokenjump.check.WindowCheck;
import org.tokenjump.model.PhaseLimit;
import org.tokenjump.model.Problem;
import org.tokenjump.search.phases.Bookings;
import org.tokenjump.search.phases.Constraint;
import org.tokenjump.search.phases.PerPhase;
import org.tokenjump.search.phases.PhaseWindow;

/**
 * Declares the options that constrain phases, each with its class for the solver and its class for
 * the checker. Flags, job files, run.json, the solver and every replay follow from this table.
 */
public final class Constraints {
  public static final Option<String> PER_PHASE =
      new Option<>(
          "per-phase",
          Option.Type.of(
              "[COLUMN=]N" + Option.REPEATED,
              text ->
                  PhaseLimit.listOf(text).stream()
                      .map(PhaseLimit::toString)
                      .collect(Collectors.joining(",")),
              text -> text),
          null,
          Option.Stored.UNLESS_DEFAULT,
          "At most N moves in a phase, or N among the vertices that share a value of that column. It may be repeated.");
  public static final Option<String> EARLIEST =
      Option.ofColumn("earliest", "A vertex moves only from the phase in this column of the plan.");
  public static final Option<String> LATEST =
      Option.ofColumn("latest", "A vertex moves only up to the phase in this column of the plan.");

  private static final List<Declared<?>> ALL =
      List.of(
          new Declared<>(PER_PHASE, PerPhase::of, PerPhaseCheck::new),
          new Declared<>(
              EARLIEST,
              (column, problem) -> new PhaseWindow(column, false, problem),
              (column, problem) -> new WindowCheck(column, false, problem)),
          new Declared<>(
              LATEST,
              (column, problem) -> new PhaseWindow(column, true, problem),
              (column, problem) -> new WindowCheck(column, true, problem)));

  public static final List<Option<?>> OPTIONS =
      ALL.stream().<Option<?>>map(Declared::option).toList();

  private record Declared<T extends Serializable>(
      Option<T> option,
      BiFunction<T, Problem, Constraint> solver,
      BiFunction<T, Problem, ConstraintCheck> checker) {
    Stream<Constraint> forSolver(Options options, Problem problem) {
      return options.find(option).stream().map(value -> solver.apply(value, problem));
    }

    Stream<ConstraintCheck> forChecker(Options options, Problem problem) {
      return options.find(option).stream().map(value -> checker.apply(value, problem));
    }
  }

  private Constraints() {}

  /** Makes the constraints that the options ask for, for one schedule. */
  public static Bookings forSolver(Options options, Problem problem) {
    return new Bookings(
        ALL.stream().flatMap(declared -> declared.forSolver(options, problem)).toList());
  }

  /** Makes a replay that checks all that the options ask of a sequence. */
  public static Replay replay(Options options, Problem problem, IntFunction<String> label) {
    return new Replay(problem, options.rule(), label)
        .forbiddingRepeats(options.get(Options.LONGEST))
        .under(forChecker(options, problem));
  }

  /** Makes the checker's own tests of those constraints, for one replay or one certificate. */
  public static List<ConstraintCheck> forChecker(Options options, Problem problem) {
    return options.hasConstraints()
        ? ALL.stream().flatMap(declared -> declared.forChecker(options, problem)).toList()
        : List.of();
  }
}
