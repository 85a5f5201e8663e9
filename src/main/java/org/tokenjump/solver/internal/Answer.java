package org.tokenjump.solver.internal;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Verdict;

/**
 * An outcome in a caller's vertex type, without the graph, so that it is small enough to send.
 *
 * @param vertices those that the moves touch, which name them by position
 */
public record Answer<V>(
    Verdict verdict,
    List<V> vertices,
    MoveList moves,
    BigInteger length,
    long lowerBound,
    String reason)
    implements Serializable {
  public static <V> Answer<V> without(Verdict verdict, long lowerBound, String reason) {
    return new Answer<>(verdict, List.of(), MoveList.EMPTY, BigInteger.ZERO, lowerBound, reason);
  }

  public static <V> Answer<V> of(Outcome outcome, IntFunction<V> vertex, long maxMoves) {
    if (outcome instanceof Outcome.Unknown unknown) {
      return without(Verdict.UNKNOWN, unknown.lowerBound(), unknown.reason());
    }
    if (!(outcome instanceof Outcome.Yes yes)) {
      return without(Verdict.NO, 0, "");
    }
    List<V> touched = new ArrayList<>();
    if (yes.moves().longerThan(maxMoves)) {
      return new Answer<>(
          Verdict.YES,
          touched,
          MoveList.EMPTY,
          yes.moves().length(),
          yes.lowerBound(),
          yes.tooLong(maxMoves));
    }
    Int2IntOpenHashMap positions = new Int2IntOpenHashMap();
    MoveList moves =
        MoveList.copyOf(
            yes.moves()
                .renamed(
                    v ->
                        positions.computeIfAbsent(
                            v,
                            unused -> {
                              touched.add(vertex.apply(v));
                              return touched.size() - 1;
                            })));
    return new Answer<>(Verdict.YES, touched, moves, moves.length(), yes.lowerBound(), "");
  }
}
