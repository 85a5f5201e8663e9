package org.tokenjump.search.phases;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tokenjump.model.MoveList;

/**
 * Runs an engine on an instance whose vertices have other numbers.
 *
 * @param originals for each vertex of the engine's instance, the one that plans have for it
 */
record Renumbered(PhaseEngine inner, int[] originals, int[] numbers) implements PhaseEngine {
  /**
   * The function makes the engine, given a way to run a change of plans in the original numbers.
   */
  static Renumbered of(
      int[] originals,
      UnaryOperator<Schedule> regroup,
      Function<UnaryOperator<Schedule>, PhaseEngine> engine) {
    int[] numbers = new int[originals.length];
    IntStream.range(0, originals.length).forEach(i -> numbers[originals[i]] = i);
    return new Renumbered(
        engine.apply(plan -> renamed(regroup.apply(renamed(plan, originals)), numbers)),
        originals,
        numbers);
  }

  @Override
  public Schedule improve(Schedule best, long work) {
    return renamed(inner.improve(renamed(best, numbers), work), originals);
  }

  @Override
  public int bound() {
    return inner.bound();
  }

  @Override
  public Schedule polish(Schedule best) {
    return renamed(inner.polish(renamed(best, numbers)), originals);
  }

  private static Schedule renamed(Schedule plan, int[] names) {
    return new Schedule(
        MoveList.copyOf(plan.moves().renamed(vertex -> names[vertex])), plan.sizes());
  }
}
