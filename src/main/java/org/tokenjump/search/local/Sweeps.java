package org.tokenjump.search.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Subinstance;

/**
 * Looks for an order in which each misplaced token moves just once. It takes time near-linear in
 * the vertices that only one end holds, and their edges.
 */
public final class Sweeps {
  public static final String NAME = "sweep";

  private Sweeps() {}

  /** A sequence in which each misplaced token moves once, which is optimal, if sweeps find one. */
  public static Optional<Outcome.Yes> direct(Instance instance, Budget budget) {
    return withParking(instance, new int[0], budget)
        .map(moves -> new Outcome.Yes(moves, instance.misplaced(), NAME));
  }

  /**
   * A sequence in which tokens may also wait on some independent vertices. None of those is a
   * terminal, or beside a token that both ends have. A limit that runs out gives none.
   */
  public static Optional<Moves> withParking(Instance instance, int[] parking, Budget budget) {
    BitSet vertices = new BitSet();
    Arrays.stream(instance.start()).forEach(vertices::flip);
    Arrays.stream(instance.target()).forEach(vertices::flip);
    Arrays.stream(parking).forEach(vertices::set);
    Subinstance part = Compaction.of(instance, vertices);
    Budget share = budget.share(1);
    try {
      TrailPair trails = new TrailPair(part.instance(), share);
      if (parking.length > 0) {
        trails.approach(trails.forward(), parkingOf(trails));
      }
      return trails.sweep().isEmpty() ? Optional.of(part.lift(trails.moves())) : Optional.empty();
    } catch (LimitReached limit) {
      return Optional.empty();
    } finally {
      share.giveBack();
    }
  }

  private static IntArrayList parkingOf(TrailPair trails) {
    return IntArrayList.toList(
        IntStream.range(0, trails.graph().vertexCount())
            .filter(
                v -> !trails.forward().set().contains(v) && !trails.backward().set().contains(v)));
  }
}
