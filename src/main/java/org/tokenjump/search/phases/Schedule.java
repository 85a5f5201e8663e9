package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Cost;
import org.tokenjump.model.MoveList;

/**
 * A sequence of moves, parted into phases.
 *
 * @param sizes how many moves each phase has; none is empty
 */
public record Schedule(MoveList moves, int[] sizes) implements Cost.Bearer {
  /** Sorts the moves by their phases, and keeps their order within each. */
  static Schedule of(MoveList moves, int[] phaseOf) {
    int[] order = IntStream.range(0, moves.size()).toArray();
    IntArrays.mergeSort(order, (a, b) -> Integer.compare(phaseOf[a], phaseOf[b]));
    MoveList.Builder sorted = new MoveList.Builder();
    IntArrayList sizes = new IntArrayList();
    for (int i = 0; i < order.length; i++) {
      sorted.move(moves.from(order[i]), moves.to(order[i]));
      boolean begins = i == 0 || phaseOf[order[i]] != phaseOf[order[i - 1]];
      sizes.add(begins ? 1 : sizes.popInt() + 1);
    }
    return new Schedule(sorted.build(), sizes.toIntArray());
  }

  public int phases() {
    return sizes.length;
  }

  /** Returns the phase of each move, from 0. */
  int[] phaseOfEach() {
    return IntStream.range(0, phases())
        .flatMap(phase -> IntStream.range(0, sizes[phase]).map(unused -> phase))
        .toArray();
  }

  Schedule reversed() {
    return new Schedule(moves.reversed(), IntArrays.reverse(sizes.clone()));
  }

  @Override
  public @Nullable BigInteger cost(Cost kind) {
    return kind == Cost.PHASES ? BigInteger.valueOf(phases()) : moves.cost(kind);
  }
}
