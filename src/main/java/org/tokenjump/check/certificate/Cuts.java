package org.tokenjump.check.certificate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;

/**
 * The deletions of the hub rule, or else those of the shelter rule. Each vertex is checked by
 * itself, from its neighbours alone, so this can run where the graph is spread.
 *
 * @param kept ascending keys, as are all here
 * @param relevant the hubs and stand-ins of all cuts, and the hubs and members of all shelters
 */
public record Cuts(long[] kept, List<StatedCut> cuts, Shelters shelters, long[] relevant, long line)
    implements Serializable {
  private static final int MOST_CUTS = 4096;

  /** No vertex but a hub covers more than so many of the stand-ins. */
  record StatedCut(int cover, long[] standIns, long[] hubs, long line) implements Serializable {}

  static Cuts read(
      Statements in, Function<String, OptionalLong> keyOf, long[] start, long[] target) {
    long line = in.line();
    long[] kept = in.keys(keyOf);
    long[] terminals =
        LongStream.concat(Arrays.stream(start), Arrays.stream(target)).sorted().toArray();
    in.require(
        among(kept, terminals) == terminals.length,
        "a vertex of the start or the target is not kept");
    List<StatedCut> cuts = new ArrayList<>();
    in.next();
    Shelters shelters =
        in.is("shelter") ? Shelters.read(in, keyOf, kept, terminals, start.length) : Shelters.NONE;
    for (; shelters.isEmpty() && in.is("cut"); in.next()) {
      in.require(cuts.size() < MOST_CUTS, "there are more than " + MOST_CUTS + " cuts");
      long at = in.line();
      int cover = in.number(Integer.MAX_VALUE);
      long[] standIns = in.keys(keyOf);
      in.require(
          among(kept, standIns) == standIns.length && among(standIns, terminals) == 0,
          "a stand-in is not kept, or belongs to an end");
      in.require(
          cover > 0 && standIns.length >= cover * (2L * start.length - 2) + start.length,
          "the stand-ins are too few for this cover number");
      in.next();
      in.expect("hubs");
      cuts.add(new StatedCut(cover, standIns, in.keys(keyOf), at));
    }
    return new Cuts(
        kept,
        cuts,
        shelters,
        LongStream.concat(
                shelters.vertices(),
                cuts.stream()
                    .flatMapToLong(
                        cut ->
                            LongStream.concat(
                                Arrays.stream(cut.standIns), Arrays.stream(cut.hubs))))
            .sorted()
            .toArray(),
        line);
  }

  /**
   * Returns the cuts with the lower cover numbers under which they keep the length of a sequence
   * too.
   */
  Cuts keepingLengths(int tokens) {
    if (!shelters.isEmpty()) {
      throw new BadCertificate(shelters.line(), "shelters do not keep the length");
    }
    List<StatedCut> stricter = new ArrayList<>();
    for (StatedCut cut : cuts) {
      int cover =
          tokens <= 1
              ? cut.cover
              : (int) Math.min(cut.cover, (cut.standIns.length - 1) / (3L * tokens - 3));
      if (cover == 0) {
        throw new BadCertificate(cut.line, "the stand-ins are too few to keep the length");
      }
      stricter.add(new StatedCut(cover, cut.standIns, cut.hubs, cut.line));
    }
    return new Cuts(kept, stricter, shelters, relevant, line);
  }

  /** Checks each vertex of a graph that is at hand, and returns those that are kept. */
  int[] checkOn(Graph graph, Budget budget) {
    for (int v = 0; v < graph.vertexCount(); v++) {
      budget.check();
      checkAt(v, Arrays.stream(graph.neighbours(v)).asLongStream().filter(this::matters).toArray());
    }
    return Arrays.stream(kept).mapToInt(Math::toIntExact).toArray();
  }

  static Function<String, OptionalLong> keysBy(ToIntFunction<String> vertexOf) {
    return label ->
        IntStream.of(vertexOf.applyAsInt(label)).filter(v -> v >= 0).asLongStream().findAny();
  }

  static long[] keysOf(int[] vertices) {
    return Arrays.stream(vertices).asLongStream().toArray();
  }

  /** Whether a neighbour has to be passed to {@link #checkAt}. */
  public boolean matters(long neighbour) {
    return has(relevant, neighbour);
  }

  /** The neighbours are distinct, and the vertex is not among them. */
  public void checkAt(long vertex, long[] neighbours) {
    boolean isKept = has(kept, vertex);
    if (isKept) {
      shelters.checkAt(vertex, neighbours);
    }
    boolean accounted = isKept || shelters.accountFor(neighbours);
    for (StatedCut cut : cuts) {
      int covered = among(cut.standIns, neighbours);
      if (covered > 0 && has(cut.standIns, vertex)) {
        throw new BadCertificate(cut.line, "two stand-ins are adjacent");
      }
      if (covered > cut.cover && !has(cut.hubs, vertex)) {
        throw new BadCertificate(
            cut.line, "a vertex that is no hub covers " + covered + " stand-ins");
      }
      accounted |= among(cut.hubs, neighbours) == cut.hubs.length;
    }
    if (!accounted) {
      throw new BadCertificate(line, "a vertex is neither kept nor beside all hubs of a cut");
    }
  }

  /** Checks how many of the kept vertices the caller has found in the graph. */
  public void checkFound(int vertices) {
    if (vertices != kept.length) {
      throw new BadCertificate(line, "a kept vertex is not in the graph");
    }
  }

  static int among(long[] sorted, long[] keys) {
    return (int) Arrays.stream(keys).filter(key -> has(sorted, key)).count();
  }

  private static boolean has(long[] sorted, long key) {
    return Arrays.binarySearch(sorted, key) >= 0;
  }
}
