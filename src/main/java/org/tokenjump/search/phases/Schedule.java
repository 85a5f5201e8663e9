package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Cost;
import org.tokenjump.model.MoveList;

/**
 * A sequence of moves, parted into phases.
 *
 * @param sizes how many moves each phase has
 * @param overdue by how many phases the moves miss their limits; it is legal only if that is 0
 * @param together the size of its largest group of linked moves
 */
public record Schedule(MoveList moves, int[] sizes, long overdue, int together)
    implements Cost.Bearer {
  Schedule(MoveList moves, int[] sizes) {
    this(moves, sizes, 0, 1);
  }

  /** Sorts the moves by their phases, which count from 1, and keeps their order within each. */
  static Schedule of(MoveList moves, int[] phaseOf, boolean keepsEmpty) {
    int[] order = IntStream.range(0, moves.size()).toArray();
    IntArrays.mergeSort(order, (a, b) -> Integer.compare(phaseOf[a], phaseOf[b]));
    MoveList.Builder sorted = new MoveList.Builder();
    int[] sizes = new int[Arrays.stream(phaseOf).max().orElse(0)];
    for (int move : order) {
      sorted.move(moves.from(move), moves.to(move));
      sizes[phaseOf[move] - 1]++;
    }
    return new Schedule(
        sorted.build(), Arrays.stream(sizes).filter(size -> keepsEmpty || size > 0).toArray());
  }

  /** Returns the same moves with an empty phase after each phase, so that a search has room. */
  Schedule stretched() {
    return new Schedule(
        moves, Arrays.stream(sizes).flatMap(size -> IntStream.of(size, 0)).toArray());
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
    return switch (kind) {
      case OVERDUE -> BigInteger.valueOf(overdue);
      case TOGETHER -> BigInteger.valueOf(together);
      case PHASES -> BigInteger.valueOf(phases());
      case PARKING, PARKED, PRICE, MOVES -> moves.cost(kind);
    };
  }
}
