package org.tokenjump.search.sat;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.ICDCL;
import org.sat4j.minisat.orders.RSATPhaseSelectionStrategy;
import org.sat4j.minisat.orders.VarOrderHeap;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;
import org.tokenjump.model.Budget;

/** Sat4j in slices that are counted in conflicts, not in time. Variables start at 1. */
public final class Formula {

  private static final int CONFLICTS_PER_SLICE = 200;
  private static final int CLAUSE_BYTES = 96;
  private static final int CLAUSE_WORK = 200;
  private static final int PROPAGATION_WORK = 60;

  private final ISolver solver = SolverFactory.newDefault();
  private final Budget budget;
  private boolean contradictory;
  private long work;

  /** Whether the last slice ran out, and no clause has come since. */
  private boolean resuming;

  public Formula(int variables, Budget budget) {
    this.budget = budget;
    budget.reserve(256L * variables);
    // Sat4j forgets its activities after a time-out, even under setKeepSolverHot.
    ((ICDCL<?>) solver)
        .setOrder(
            new VarOrderHeap(new RSATPhaseSelectionStrategy()) {
              @Override
              public void init() {
                if (!resuming) {
                  super.init();
                }
              }
            });
    solver.newVar(variables);
    work = (long) CLAUSE_WORK * variables;
  }

  public void require(int... clause) {
    budget.reserve(CLAUSE_BYTES + 4L * clause.length);
    work += CLAUSE_WORK;
    resuming = false;
    try {
      solver.addClause(new VecInt(clause));
    } catch (ContradictionException refuted) {
      contradictory = true;
    }
  }

  /**
   * Passes on each clause that is learned from now on. Each follows from those before by unit
   * propagation. A slice then also ends when the time is up.
   */
  public void record(Consumer<int[]> learned) {
    solver.setSearchListener(
        new SearchListenerAdapter<ISolverService>() {
          @Override
          public void learn(IConstr clause) {
            if (budget.expired()) {
              solver.expireTimeout();
            }
            learned.accept(
                IntStream.range(0, clause.size())
                    .map(i -> LiteralsUtils.toDimacs(clause.get(i)))
                    .toArray());
          }

          @Override
          public void learnUnit(int literal) {
            learned.accept(new int[] {literal});
          }
        });
  }

  /** Works for one slice. Learned clauses and activities carry over to the next call. */
  public Satisfiability solve(int... assumptions) {
    return solveWithin(CONFLICTS_PER_SLICE, assumptions);
  }

  /**
   * Does the same with a slice of another length. Each slice begins with a restart, so longer ones
   * get further.
   */
  public Satisfiability solveWithin(int conflicts, int... assumptions) {
    if (contradictory) {
      return Satisfiability.REFUTED;
    }
    long before = propagations();
    solver.setTimeoutOnConflicts(conflicts);
    try {
      boolean satisfied = solver.isSatisfiable(new VecInt(assumptions));
      resuming = false;
      return satisfied ? Satisfiability.SATISFIED : Satisfiability.REFUTED;
    } catch (TimeoutException sliceOver) {
      resuming = true;
      budget.reserve((long) conflicts * CLAUSE_BYTES);
      return Satisfiability.UNFINISHED;
    } finally {
      work += PROPAGATION_WORK * (propagations() - before + solver.nVars());
    }
  }

  /** After REFUTED, assumptions that cannot all hold. */
  public int[] blamed() {
    IVecInt core = contradictory ? null : solver.unsatExplanation();
    return core == null ? new int[0] : Arrays.copyOf(core.toArray(), core.size());
  }

  public boolean isTrue(int variable) {
    return solver.model(variable);
  }

  public long work() {
    return work;
  }

  private long propagations() {
    return solver.getStat().getOrDefault("propagations", 0).longValue();
  }
}
