package org.tokenjump.solver.internal.options;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.tokenjump.check.ConstraintCheck;
import org.tokenjump.check.PerPhaseCheck;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Problem;
import org.tokenjump.search.phases.Constraint;
import org.tokenjump.search.phases.PerPhase;

/**
 * Declares the options that constrain phases, each with its class for the solver and its class for
 * the checker. Flags, job files, run.json, the solver and every replay follow from this table.
 */
public final class Constraints {
  private static final List<Declared<?>> ALL =
      List.of(
          new Declared<>(
              new Option<>(
                  "per-phase",
                  Option.Type.INTEGER.requiring(
                      most -> most > 0, "a phase must allow at least one move"),
                  null,
                  Option.Stored.UNLESS_DEFAULT,
                  "No phase has more than N moves. It implies --phases."),
              PerPhase::new,
              PerPhaseCheck::new));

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

  /** Makes the constraints that the options ask for, for one grouping of moves into phases. */
  public static List<Constraint> forSolver(Options options, Problem problem) {
    return ALL.stream().flatMap(declared -> declared.forSolver(options, problem)).toList();
  }

  /** Makes a replay that checks all that the options ask of a sequence. */
  public static Replay replay(Options options, Problem problem, IntFunction<String> label) {
    return new Replay(problem, options.rule(), label)
        .forbiddingRepeats(options.get(Options.LONGEST))
        .under(
            options.hasConstraints()
                ? ALL.stream().flatMap(declared -> declared.forChecker(options, problem)).toList()
                : List.of());
  }
}
