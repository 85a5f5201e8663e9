package org.tokenjump.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The start, the target and the allowed colours of each vertex, as a reader or a caller has them.
 * It makes the recolouring from them, so that all sources agree on what open ends mean.
 */
public final class ColourEnds {
  private record Row(OptionalLong start, OptionalLong target, boolean retires, long[] allowed) {}

  private final List<Row> rows = new ArrayList<>();
  private final long[] cleared;
  private final IdentityHashMap<long[], long[]> withoutCleared = new IdentityHashMap<>();

  /** The colours ascend. */
  public ColourEnds(long[] cleared) {
    this.cleared = cleared;
  }

  /**
   * Adds the next vertex. Its allowed colours ascend. Throws IllegalArgumentException if its target
   * is cleared.
   *
   * @param start is empty for a new vertex
   * @param target is empty if the vertex retires, or if any allowed colour will do
   */
  public void add(OptionalLong start, OptionalLong target, boolean retires, long[] allowed) {
    if (isCleared(target)) {
      throw new IllegalArgumentException(
          "its target is a colour that is to be cleared; leave the target empty, or give another");
    }
    rows.add(
        new Row(
            start,
            target,
            retires,
            withoutCleared.computeIfAbsent(
                allowed,
                all ->
                    Arrays.stream(all)
                        .filter(colour -> !isCleared(OptionalLong.of(colour)))
                        .toArray())));
  }

  public Palettes palettes() {
    return Palettes.of(
        rows.stream()
            .map(row -> Palettes.including(Palettes.including(row.allowed, row.start), row.target))
            .toArray(long[][]::new));
  }

  /** Its ends may still have clashes, which the caller looks for. */
  public Recolouring problem(
      Gaps gaps, Palettes palettes, Graph exclusions, Terms terms, VertexColumns columns) {
    int[] start = new int[rows.size()];
    int[] target = new int[rows.size()];
    Goal open = new Goal(true, new BitSet(), new BitSet());
    for (int vertex = 0; vertex < start.length; vertex++) {
      Row row = rows.get(vertex);
      start[vertex] =
          row.start.isEmpty() ? Moves.NOWHERE : palettes.choice(vertex, row.start.getAsLong());
      target[vertex] =
          row.target.isPresent()
              ? palettes.choice(vertex, row.target.getAsLong())
              : row.retires ? Moves.NOWHERE : Goal.ANY;
      open.mustLeave()
          .set(
              vertex,
              target[vertex] == Goal.ANY
                  && (row.start.isEmpty()
                      || Arrays.binarySearch(row.allowed, row.start.getAsLong()) < 0));
      open.noReturn().set(vertex, isCleared(row.start));
    }
    Recolouring fixed =
        new Recolouring(gaps, palettes, exclusions, start, target, Goal.FIXED, columns);
    boolean isOpen =
        terms.openEnds()
            && (!open.noReturn().isEmpty()
                || IntStream.range(0, start.length)
                    .anyMatch(
                        vertex ->
                            Math.min(start[vertex], target[vertex]) < 0
                                || !fixed.isFree(start[vertex], start)));
    return isOpen
        ? new Recolouring(gaps, palettes, exclusions, start, target, open, columns)
        : fixed;
  }

  private boolean isCleared(OptionalLong colour) {
    return colour.isPresent() && Arrays.binarySearch(cleared, colour.getAsLong()) >= 0;
  }
}
