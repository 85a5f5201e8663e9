package org.tokenjump.search.sat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tokenjump.model.Budget;
import org.tokenjump.testing.Oracle;

class ClauseLearningTest {
  /**
   * Random formulas near the threshold, of which the larger ones outlast several restarts and
   * cleanings.
   */
  @Property(tries = 60, seed = "1")
  void itAgreesWithSat4jAndItsModelsHold(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int variables = random.nextInt(6) == 0 ? 170 : random.nextInt(3, 60);
    List<int[]> clauses =
        Stream.generate(
                () ->
                    random
                        .ints(0, variables)
                        .distinct()
                        .limit(random.nextInt(40) == 0 ? 2 : 3)
                        .map(variable -> 2 * variable + random.nextInt(2))
                        .toArray())
            .limit(4L * variables)
            .toList();
    ClauseLearning own =
        new ClauseLearning(
            variables,
            new ClauseLearning.Log() {
              @Override
              public void learned(int[] clause) {}

              @Override
              public void forgotten(int number) {}
            },
            Budget.unlimited());
    Formula reference = new Formula(variables, Budget.unlimited());
    for (int[] clause : clauses) {
      own.require(clause.clone());
      reference.require(
          Arrays.stream(clause)
              .map(literal -> (literal / 2 + 1) * (literal % 2 == 0 ? 1 : -1))
              .toArray());
    }
    Satisfiability answer = settled(() -> own.solve(1000));
    assertThat(answer).isEqualTo(settled(reference::solve));
    assertThat(
            answer == Satisfiability.REFUTED
                || clauses.stream().allMatch(clause -> Arrays.stream(clause).anyMatch(own::holds)))
        .isTrue();
    Oracle.cover(answer.name(), "SATISFIED", "REFUTED");
  }

  private static Satisfiability settled(Supplier<Satisfiability> slice) {
    return Stream.generate(slice)
        .filter(answer -> answer != Satisfiability.UNFINISHED)
        .findFirst()
        .orElseThrow();
  }
}
