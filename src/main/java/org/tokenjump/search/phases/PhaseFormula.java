package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Proof;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.sat.ClauseLearning;
import org.tokenjump.search.sat.Satisfiability;

/**
 * The formula which says that some tokens, with all others taken away, can get to the target in so
 * many phases. An option has a variable for each <i>step</i>: step 2t says that it is held after
 * phase t, and step 2t - 1 that it is held during that phase. Two options in conflict are never
 * held during the same phase.
 */
final class PhaseFormula {

  private static final long SLICE = 500_000;

  private final CliqueInstance instance;
  private final int phases;
  private final HeldOptions held;

  /** This has the variable of each step and option, or 0. */
  private final int[][] variables;

  private final Derivation derivation = new Derivation();
  private final ClauseLearning formula;

  /** The lines of a refutation. It does not hold on to the solver. */
  private static final class Derivation implements ClauseLearning.Log, Proof {
    /** These have the step and the option of each variable. Variable 0 is not used. */
    final IntArrayList stepOf = IntArrayList.of(0);

    final IntArrayList optionOf = IntArrayList.of(0);
    final List<int[]> clauses = new ArrayList<>();

    /** This has pairs of numbers: a clause, and the one before which it is forgotten. */
    final IntArrayList forgotten = new IntArrayList();

    @Override
    public void learned(int[] clause) {
      clauses.add(clause);
    }

    @Override
    public void forgotten(int number) {
      forgotten.add(number);
      forgotten.add(clauses.size());
    }

    @Override
    public void write(Out out, Budget budget) {
      for (int number = 0, next = 0; number < clauses.size(); number++) {
        for (; next < forgotten.size() && forgotten.getInt(next + 1) == number; next += 2) {
          out.line("forget").number(number - (long) forgotten.getInt(next));
        }
        out.line("clause");
        for (int literal : clauses.get(number)) {
          out.number((literal % 2 == 0 ? 1L : -1L) * stepOf.getInt(literal / 2))
              .vertex(optionOf.getInt(literal / 2));
        }
      }
    }
  }

  PhaseFormula(CliqueInstance instance, HeldOptions held, BitSet tokens, Budget budget) {
    this.phases = held.phases();
    budget.reserve(8L * phases * instance.options().count());
    this.instance = instance;
    this.held = held;

    this.variables = new int[2 * phases + 1][instance.options().count()];
    int[] options = tokens.stream().flatMap(instance.options()::of).toArray();
    // The strikes have kept the first phase and the last clear of the ends, so those need no
    // variables.
    int lastStep = Math.max(3, 2 * phases - 2);
    for (int step = 2; step <= lastStep && phases > 1; step++) {
      for (int option : options) {
        if (isInner(option, step / 2) || isInner(option, (step + 1) / 2)) {
          variables[step][option] = derivation.stepOf.size();
          derivation.stepOf.add(step);
          derivation.optionOf.add(option);
        }
      }
    }
    this.formula = new ClauseLearning(derivation.stepOf.size(), derivation, budget);
    for (int step = 2; step <= lastStep && phases > 1; step++) {
      int own = step;
      tokens.stream()
          .forEach(
              token -> {
                budget.check();
                if (own % 2 == 0) {
                  requireAnOption(token, own);
                } else {
                  forbidConflicts(token, variables[own]);
                }
              });
    }
  }

  private boolean isInner(int option, int time) {
    return time < phases && held.canHold(option, time);
  }

  private void requireAnOption(int token, int step) {
    int[] options =
        instance.options().of(token).filter(option -> variables[step][option] > 0).toArray();
    formula.require(Arrays.stream(options).map(option -> 2 * variables[step][option]).toArray());
    for (int option : options) {
      for (int during : new int[] {variables[step - 1][option], variables[step + 1][option]}) {
        if (during > 0) {
          formula.require(2 * variables[step][option] + 1, 2 * during);
        }
      }
    }
  }

  private void forbidConflicts(int token, int[] during) {
    instance
        .options()
        .of(token)
        .filter(option -> during[option] > 0)
        .forEach(
            option -> {
              for (int other : instance.conflicts().neighbours(option)) {
                if (other < option && during[other] > 0) {
                  formula.require(2 * during[option] + 1, 2 * during[other] + 1);
                }
              }
            });
  }

  Satisfiability solve() {
    return formula.solve(SLICE);
  }

  long work() {
    return formula.work();
  }

  /** Once it is refuted, this returns the clauses that were learned, as lines of a certificate. */
  Proof refutation() {
    return derivation;
  }

  /**
   * Once it is satisfied, this returns a token's option before and after each phase. It keeps its
   * option wherever it may.
   */
  int[] route(int token) {
    int[] route = new int[phases + 1];
    route[0] = instance.start()[token];
    route[phases] = instance.target()[token];
    for (int time = 1; time < phases; time++) {
      int[] after = variables[2 * time];
      route[time] =
          IntStream.concat(IntStream.of(route[time - 1]), instance.options().of(token))
              .filter(option -> after[option] > 0 && formula.holds(2 * after[option]))
              .findFirst()
              .orElseThrow();
    }
    return route;
  }
}
