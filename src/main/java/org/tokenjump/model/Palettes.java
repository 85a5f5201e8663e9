package org.tokenjump.model;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The colours that each vertex may take. A colour is a number, or the index of a name.
 *
 * @param colours the colour of each choice, ascending among those of one vertex
 */
public record Palettes(Choices choices, long[] colours) implements Serializable {
  /** A vertex may take its start, its target, and the ascending colours that the function gives. */
  public static Palettes of(long[] start, long[] target, IntFunction<long[]> allowed) {
    int[] first = new int[start.length + 1];
    LongArrayList colours = new LongArrayList();
    for (int vertex = 0; vertex < start.length; vertex++) {
      long[] own = allowed.apply(vertex);
      boolean complete =
          Arrays.binarySearch(own, start[vertex]) >= 0
              && Arrays.binarySearch(own, target[vertex]) >= 0;
      colours.addElements(
          colours.size(),
          complete ? own : Subgraph.union(own, new long[] {start[vertex], target[vertex]}));
      first[vertex + 1] = colours.size();
    }
    return new Palettes(new Choices(first), colours.toLongArray());
  }

  public long colour(int choice) {
    return colours[choice];
  }

  /** Returns the choice of this colour for a vertex, or a negative number if it may not take it. */
  public int choice(int vertex, long colour) {
    int first = choices.first(vertex);
    int end = choices.end(vertex);
    // Most palettes are one range.
    long guess = first + (colour - colours[first]);
    return guess >= first && guess < end && colours[(int) guess] == colour
        ? (int) guess
        : Arrays.binarySearch(colours, first, end, colour);
  }

  /** Returns the choices of a colouring that is allowed. */
  public int[] choices(long[] colouring) {
    return IntStream.range(0, colouring.length)
        .map(vertex -> choice(vertex, colouring[vertex]))
        .toArray();
  }

  /** Returns whether the colours of two choices differ by less than a gap. */
  public boolean closerThan(int first, int second, int gap) {
    return Long.compareUnsigned(
            Math.max(colours[first], colours[second]) - Math.min(colours[first], colours[second]),
            gap)
        < 0;
  }
}
