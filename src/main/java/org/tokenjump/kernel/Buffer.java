package org.tokenjump.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Subgraph;

/**
 * Steps 1 and 2: k independent vertices that see at most one start and one target vertex. All
 * tokens can gather on them and leave for the target (Lemmas 1 and 3 of the paper).
 *
 * @param gates the terminals that the buffer is adjacent to
 */
public record Buffer(long[] vertices, long[] gates) implements Serializable {
  public static final String STEP_1 = "step-1";

  /** Looks for a buffer by greedy choice, then by branching where one is known to exist. */
  static Optional<Buffer> within(
      Subgraph sample, long[] gates, int tokens, BooleanSupplier mustExist, Budget budget) {
    int[] greedy = IndependentSets.greedy(sample.graph());
    Optional<int[]> found = Optional.empty();
    if (greedy.length >= tokens) {
      found = Optional.of(Arrays.copyOf(greedy, tokens));
    } else if (mustExist.getAsBoolean()) {
      found = IndependentSets.exact(sample.graph(), tokens, budget);
    }
    return found.map(vertices -> new Buffer(sample.keysOf(vertices), gates));
  }

  public String step() {
    return gates.length == 0 ? STEP_1 : "step-2";
  }

  /** The token on a gate leaves first and arrives last. Tokens already in place stay. */
  MoveList route(Subgraph kernel, Instance instance) {
    int[] gateVertices = kernel.indicesOf(gates);
    IntArrayList leaving = gateFirst(gateVertices, instance.start(), instance.leaving());
    IntArrayList arriving = gateFirst(gateVertices, instance.target(), instance.arriving());
    int[] parking = kernel.indicesOf(vertices);
    MoveList.Builder moves = new MoveList.Builder();
    if (instance.misplaced() > 0) {
      // The last token to leave has nobody in its way, and so skips the buffer. It is never the one
      // on a gate unless it is alone, and then nothing is parked beside its destination.
      int last = leaving.size() - 1;
      for (int i = 0; i < last; i++) {
        moves.move(leaving.getInt(i), parking[i]);
      }
      moves.move(leaving.getInt(last), arriving.getInt(last));
      for (int i = last - 1; i >= 0; i--) {
        moves.move(parking[i], arriving.getInt(i));
      }
    }
    return moves.build();
  }

  private static IntArrayList gateFirst(int[] gates, int[] end, int[] misplaced) {
    IntArrayList order = new IntArrayList(misplaced);
    for (int gate : gates) {
      if (Arrays.binarySearch(end, gate) >= 0) {
        order.rem(gate);
        order.add(0, gate);
      }
    }
    return order;
  }
}
