package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Problem;

/**
 * Writes the formula which says that some tokens can get to the target in so many phases, and
 * checks the clauses that refute it. Each option has a variable for each <i>step</i>. Step 2t says
 * that it is held after phase t, and step 2t - 1 that it is held during that phase.
 */
final class PhaseClauses {
  private final Statements in;
  private final TokenOptions options;
  private final Budget budget;
  private final int phases;
  private final int steps;
  private final int[] included;
  private final Int2IntOpenHashMap indexOf;

  /**
   * For each option, this has the first variables of those in conflict with it, once they are
   * needed.
   */
  private final int[][] conflicts;

  private final Propagation formula;

  PhaseClauses(Statements in, Problem problem, TokenOptions options, Budget budget) {
    this.in = in;
    this.options = options;
    this.budget = budget;
    this.phases = in.number(Integer.MAX_VALUE / 2);
    this.steps = 2 * phases + 1;
    int[] tokens = Arrays.stream(in.vertices()).map(options::owner).distinct().toArray();
    this.included = Arrays.stream(tokens).flatMap(options::of).toArray();
    if ((long) included.length * steps > Integer.MAX_VALUE / 4) {
      throw new LimitReached("memory limit reached");
    }
    budget.reserve(160L * included.length * steps);
    this.indexOf = new Int2IntOpenHashMap(included, IntStream.range(0, included.length).toArray());
    this.conflicts = new int[included.length][];
    this.formula = new Propagation(included.length * steps, this::allInConflict);
    for (int token : tokens) {
      for (int step = 0; step < steps; step += 2) {
        budget.check();
        require(token, step);
      }
    }
    for (int option : included) {
      addUnitIf(Deletions.count(problem.start(), option) > 0, literal(option, 0));
      addUnitIf(Deletions.count(problem.target(), option) > 0, literal(option, steps - 1));
    }
    in.require(phases > 0, "a formula is about one phase or more");
  }

  /**
   * Returns the bound on the phases. Each clause must follow by unit propagation, and at the end a
   * contradiction must.
   */
  long refute() {
    List<int[]> learned = new ArrayList<>();
    for (in.next(); in.is("clause") || in.is("forget"); in.next()) {
      if (in.is("forget")) {
        int back = in.number(learned.size() + 1L);
        in.require(back > 0, "the last clause is 1 back");
        formula.forget(learned.get(learned.size() - back));
        continue;
      }
      IntArrayList clause = new IntArrayList();
      while (in.hasMore()) {
        String word = in.word();
        boolean isNegated = word.startsWith("-");
        int step = in.numberIn(isNegated ? word.substring(1) : word, steps);
        int option = in.vertex();
        in.require(indexOf.containsKey(option), "this option's token is not in the formula");
        budget.reserve(16);
        clause.add(literal(option, step) + (isNegated ? 1 : 0));
      }
      in.require(
          formula.refutesOr(clause.intStream().map(literal -> literal ^ 1).toArray(), () -> false),
          "unit propagation does not give this clause");
      learned.add(formula.add(clause.toIntArray()));
    }
    in.require(
        formula.refutesOr(new int[0], () -> false), "the clauses above lead to no contradiction");
    return phases + 1L;
  }

  /** After a phase the token has some option, which it holds during that phase and the next. */
  private void require(int token, int step) {
    formula.add(options.of(token).map(option -> literal(option, step)).toArray());
    for (int during : new int[] {step - 1, step + 1}) {
      if (during >= 0 && during < steps) {
        options
            .of(token)
            .forEach(
                option ->
                    formula.add(new int[] {literal(option, step) ^ 1, literal(option, during)}));
      }
    }
  }

  private void addUnitIf(boolean condition, int literal) {
    if (condition) {
      budget.check();
      formula.add(new int[] {literal});
    }
  }

  private int literal(int option, int step) {
    return 2 * (indexOf.get(option) * steps + step);
  }

  /** Two options in conflict are never held during the same phase. */
  private boolean allInConflict(int variable, IntPredicate test) {
    int index = variable / steps;
    int step = variable % steps;
    if (step % 2 == 0) {
      return true;
    }
    if (conflicts[index] == null) {
      conflicts[index] =
          options
              .conflicts(included[index])
              .filter(indexOf::containsKey)
              .map(other -> indexOf.get(other) * steps)
              .toArray();
      budget.reserve(4L * conflicts[index].length);
    }
    for (int first : conflicts[index]) {
      if (!test.test(first + step)) {
        return false;
      }
    }
    return true;
  }
}
