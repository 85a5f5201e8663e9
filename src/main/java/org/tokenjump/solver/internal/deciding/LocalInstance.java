package org.tokenjump.solver.internal.deciding;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Certification;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Segment;
import org.tokenjump.model.Subgraph;
import org.tokenjump.search.local.Sweeps;
import org.tokenjump.search.split.Decomposition;
import org.tokenjump.solver.internal.options.Options;

/**
 * A part of a large instance, with all tokens outside it held still. Its two sets may differ in
 * size, and it may borrow the slack that was won before it.
 *
 * @param start ascending keys, as are those of {@code target}
 */
public record LocalInstance(Subgraph part, long[] start, long[] target, long slack) {
  /**
   * Local instances are solved apart, so only one that is the whole graph can have a certificate.
   */
  public static final String NO_CERTIFICATE =
      "many tokens get a certificate only where one task finds the whole answer";

  /**
   * How a local instance is crossed, or why not.
   *
   * @param outcome is about the local instance alone, and only counts its departures as moves
   * @param full whether the local instance holds as many tokens as fit, so that none can come in
   * @param segment the moves, unless they are more than may be written
   */
  public record Crossing(
      Outcome outcome, long vertices, boolean full, Segment segment, Certification certification)
      implements Serializable {
    public static Crossing open(String reason) {
      return new Crossing(
          new Outcome.Unknown(reason, 0), 0, false, Segment.EMPTY, Certification.NOT_ASKED);
    }

    public BigInteger departures() {
      return outcome instanceof Outcome.Yes yes ? yes.moves().length() : BigInteger.ZERO;
    }

    public Crossing withoutSegment() {
      return new Crossing(outcome, vertices, full, Segment.EMPTY, certification);
    }
  }

  /**
   * Crosses by sweeps alone. Isolated vertices stand for the slack before the local instance, and
   * for that after it.
   */
  public Crossing sweep(Budget budget) {
    int n = part.keys().length;
    int before = (int) Math.min(slack, start.length);
    int after = before + target.length - start.length;
    GraphBuilder builder = new GraphBuilder();
    part.graph().forEachEdge((u, v) -> builder.add((int) u, (int) v));
    Instance padded =
        new Instance(
            builder.build(n + before + after),
            IntStream.concat(Arrays.stream(part.indicesOf(start)), IntStream.range(n, n + after))
                .toArray(),
            IntStream.concat(
                    Arrays.stream(part.indicesOf(target)),
                    IntStream.range(n + after, n + after + before))
                .toArray());
    Optional<Outcome.Yes> swept = Sweeps.direct(padded, budget);
    if (swept.isEmpty()) {
      return Crossing.open("sweeps stall");
    }
    Segment segment = listed(new long[0], swept.get().moves(), new long[0]);
    Moves departures =
        new Moves.Counted(BigInteger.valueOf(segment.leaving().length), NO_CERTIFICATE);
    return new Crossing(
        new Outcome.Yes(departures, 0, Sweeps.NAME), n, false, segment, Certification.NOT_ASKED);
  }

  /**
   * Crosses with the whole portfolio. Tokens first leave to fill the slack, and the local instance
   * goes without them.
   */
  public Crossing solve(
      Jumping jumping, Budget budget, BiFunction<Instance, Outcome, Certification> certifier) {
    long[] lent = own(start, target, slack);
    long[] returned = own(target, start, lent.length + target.length - start.length);
    Instance instance =
        new Instance(
            part.graph(),
            part.indicesOf(without(start, lent)),
            part.indicesOf(without(target, returned)));
    Outcome outcome = jumping.solve(instance, budget);
    budget.statistics().conclude(outcome);
    BigInteger lending = BigInteger.valueOf(lent.length);
    return new Crossing(
        outcome
            .detached(NO_CERTIFICATE)
            .mapMoves(jumps -> new Moves.Counted(jumps.length().add(lending), NO_CERTIFICATE)),
        Objects.requireNonNullElse(budget.statistics().kernelVertices(), 0L),
        outcome instanceof Outcome.No && Decomposition.isFull(instance, budget),
        outcome
            .movesUpTo(jumping.options().get(Options.MAX_MOVES))
            .map(moves -> listed(lent, moves, returned))
            .orElse(Segment.EMPTY),
        certifier.apply(instance, outcome));
  }

  /**
   * Up to so many vertices that only the first set has. If the slack takes them all, nothing is
   * left to move.
   */
  private static long[] own(long[] set, long[] other, long most) {
    return Arrays.stream(without(set, other)).limit(most).toArray();
  }

  private static long[] without(long[] set, long[] sorted) {
    return Arrays.stream(set).filter(key -> Arrays.binarySearch(sorted, key) < 0).toArray();
  }

  private Segment listed(long[] first, Moves moves, long[] last) {
    long[] keys = part.keys();
    LongArrayList leaving = new LongArrayList(first);
    LongArrayList arriving = new LongArrayList();
    moves.forEach(
        (from, to) -> {
          if (from < keys.length) {
            leaving.add(keys[from]);
          }
          if (to < keys.length) {
            arriving.add(keys[to]);
          }
        });
    arriving.addElements(arriving.size(), last);
    return new Segment(leaving.toLongArray(), arriving.toLongArray());
  }
}
