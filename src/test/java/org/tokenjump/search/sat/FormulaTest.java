package org.tokenjump.search.sat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Budget;

public class FormulaTest {
  /** Random clauses of three that a hidden assignment and its opposite satisfy. */
  public static List<int[]> plantedClauses(int variables, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean[] flipped = new boolean[variables + 1];
    for (int v = 1; v <= variables; v++) {
      flipped[v] = random.nextBoolean();
    }
    List<int[]> clauses = new ArrayList<>();
    while (clauses.size() < 4.4 * variables) {
      int[] clause =
          random
              .ints(1, variables + 1)
              .distinct()
              .limit(3)
              .map(v -> random.nextBoolean() ? v : -v)
              .toArray();
      long positive = Arrays.stream(clause).filter(literal -> literal > 0).count();
      if (positive == 1 || positive == 2) {
        clauses.add(Arrays.stream(clause).map(v -> flipped[Math.abs(v)] ? -v : v).toArray());
      }
    }
    return clauses;
  }

  @Test
  void aSliceThatRunsOutIsUnfinishedAndTheNextOnesFindTheModel() {
    List<int[]> clauses = plantedClauses(300, 1);
    Formula formula = new Formula(300, Budget.unlimited());
    clauses.forEach(formula::require);
    int slices = 1;
    Satisfiability answer = formula.solve();
    for (; answer == Satisfiability.UNFINISHED; slices++) {
      answer = formula.solve();
    }
    assertThat(answer).isEqualTo(Satisfiability.SATISFIED);
    assertThat(slices).isGreaterThan(2);
    assertThat(clauses)
        .allMatch(
            clause -> Arrays.stream(clause).anyMatch(v -> formula.isTrue(Math.abs(v)) == v > 0));
  }
}
