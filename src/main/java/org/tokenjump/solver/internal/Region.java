package org.tokenjump.solver.internal;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Segment;
import org.tokenjump.model.Subgraph;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.local.Sweeps;
import org.tokenjump.search.split.Decomposition;

/**
 * A part of a large instance, with all tokens outside it held still. Its two sets may differ in
 * size, and it may borrow the slack that was won before it.
 *
 * @param start ascending keys, as are those of {@code target}
 */
public record Region(Subgraph part, long[] start, long[] target, long slack) {
  /**
   * How a region is crossed, or why not.
   *
   * @param verdict a NO is about the region alone
   * @param departures how many tokens leave a vertex; the stretch is empty if that is more than may
   *     be written
   * @param full whether the region holds as many tokens as fit, so that none from outside can come
   *     in
   */
  public record Crossing(
      Verdict verdict,
      String reason,
      BigInteger departures,
      long lowerBound,
      String decidedBy,
      long vertices,
      boolean full,
      Segment segment,
      String certificateFile,
      String noCertificate)
      implements Serializable {
    Crossing(
        Verdict verdict,
        String reason,
        BigInteger departures,
        long lowerBound,
        String decidedBy,
        long vertices,
        boolean full,
        Segment segment) {
      this(verdict, reason, departures, lowerBound, decidedBy, vertices, full, segment, "", "");
    }

    /** With the file of its certificate, and why there is none. */
    public Crossing certified(String file, String whyNot) {
      return new Crossing(
          verdict,
          reason,
          departures,
          lowerBound,
          decidedBy,
          vertices,
          full,
          segment,
          file,
          whyNot);
    }

    public static Crossing open(String reason, long lowerBound) {
      return new Crossing(
          Verdict.UNKNOWN, reason, BigInteger.ZERO, lowerBound, "", 0, false, Segment.EMPTY);
    }

    public Crossing withoutSegment() {
      return new Crossing(
          verdict,
          reason,
          departures,
          lowerBound,
          decidedBy,
          vertices,
          full,
          Segment.EMPTY,
          certificateFile,
          noCertificate);
    }
  }

  /**
   * By sweeps alone. Isolated vertices stand for the slack before the region, and for that after
   * it.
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
    return Sweeps.direct(padded, budget)
        .map(
            yes -> {
              Segment segment = listed(new long[0], yes.moves(), new long[0]);
              return new Crossing(
                  Verdict.YES,
                  "",
                  BigInteger.valueOf(segment.leaving().length),
                  0,
                  Sweeps.NAME,
                  n,
                  false,
                  segment);
            })
        .orElse(Crossing.open("sweeps stall", 0));
  }

  /**
   * By the whole portfolio. Tokens first leave to fill the slack, and the region goes without them.
   */
  public Crossing solve(Pipeline pipeline, Budget budget, BiConsumer<Instance, Outcome> observer) {
    long[] lent = own(start, target, slack);
    long[] returned = own(target, start, lent.length + target.length - start.length);
    Instance instance =
        new Instance(
            part.graph(),
            part.indicesOf(without(start, lent)),
            part.indicesOf(without(target, returned)));
    Solved solved = pipeline.solve(instance, budget);
    observer.accept(instance, solved.outcome());
    long vertices = Objects.requireNonNullElse(solved.kernelVertices(), 0L);
    if (solved.outcome() instanceof Outcome.Yes yes) {
      return new Crossing(
          Verdict.YES,
          "",
          yes.moves().length().add(BigInteger.valueOf(lent.length)),
          yes.lowerBound(),
          yes.decidedBy(),
          vertices,
          false,
          yes.moves().longerThan(pipeline.options().maxMoves())
              ? Segment.EMPTY
              : listed(lent, yes.moves(), returned));
    }
    if (solved.outcome() instanceof Outcome.Unknown open) {
      return Crossing.open(open.reason(), open.lowerBound());
    }
    return new Crossing(
        Verdict.NO,
        "",
        BigInteger.ZERO,
        0,
        ((Outcome.No) solved.outcome()).decidedBy(),
        vertices,
        isFull(instance, budget),
        Segment.EMPTY);
  }

  private static boolean isFull(Instance instance, Budget budget) {
    try {
      return Decomposition.isFull(instance, budget);
    } catch (LimitReached unproven) {
      return false;
    }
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
