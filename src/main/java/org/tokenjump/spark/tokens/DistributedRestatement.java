package org.tokenjump.spark.tokens;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Segment;
import org.tokenjump.rules.Restatement;
import org.tokenjump.search.local.Round;
import org.tokenjump.spark.runtime.Session;

/**
 * Carries a {@link Restatement} to tokens that are distributed. The rounds know only departures,
 * arrivals and slack. Under adding and removing, an end without a token to spare first gains one.
 *
 * @param inner the instance for the rounds
 * @param opening the vertex that the start gains, if any; and so for the target
 */
record DistributedRestatement(
    ManyTokensInstance original, ManyTokensInstance inner, long[] opening, long[] closing) {
  /** An end that has to gain a token and has no room for one. */
  static final class Stuck extends Exception {
    final Outcome.No outcome;

    Stuck(int end) {
      super(null, null, false, false);
      this.outcome = Restatement.stuck(end == Round.START);
    }
  }

  static DistributedRestatement of(ManyTokensInstance instance) throws Stuck {
    long[] opening = gained(instance, Round.START);
    long[] closing = gained(instance, Round.TARGET);
    long[] rows =
        LongStream.concat(
                Arrays.stream(opening).flatMap(vertex -> LongStream.of(vertex, Round.START)),
                Arrays.stream(closing).flatMap(vertex -> LongStream.of(vertex, Round.TARGET)))
            .toArray();
    return new DistributedRestatement(
        instance, rows.length == 0 ? instance : instance.with(rows), opening, closing);
  }

  private static long[] gained(ManyTokensInstance instance, int end) throws Stuck {
    return instance.slack(end) >= 0 || instance.width() == 0
        ? new long[0]
        : new long[] {FreeVertex.of(instance, end).orElseThrow(() -> new Stuck(end))};
  }

  /** The number of moves of a way for the inner instance with so many departures. */
  BigInteger length(BigInteger departures) {
    long others =
        inner.slack(Round.TARGET) - inner.slack(Round.START) + opening.length + closing.length;
    return original.rule().changesTokenCount()
        ? departures.shiftLeft(1).add(BigInteger.valueOf(others))
        : departures;
  }

  /** The bound that follows from one on the jumps between the inner ends. */
  BigInteger bound(BigInteger jumps) {
    return BigInteger.valueOf(original.fewestMoves())
        .max(keepsLengths() ? length(jumps) : BigInteger.ZERO);
  }

  /** Whether the inner ends are the original ones, with no token to spare. */
  boolean keepsLengths() {
    return original.slack(Round.START) == 0 && original.slack(Round.TARGET) == 0;
  }

  DistributedMoves moves(List<DistributedSegment> legs) {
    List<DistributedSegment> all = new ArrayList<>(legs);
    Arrays.stream(opening).forEach(vertex -> all.add(0, gaining(vertex)));
    Arrays.stream(closing).forEach(vertex -> all.add(gaining(vertex).reversed()));
    return DistributedMoves.of(all, original);
  }

  private DistributedSegment gaining(long vertex) {
    return new DistributedSegment(
        Session.distribute(
            original.graph().spark(), List.of(new Segment(new long[0], new long[] {vertex}))),
        new long[1],
        new long[] {1});
  }
}
