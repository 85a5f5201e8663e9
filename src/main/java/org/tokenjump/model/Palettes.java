package org.tokenjump.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalLong;

/**
 * The colours that each vertex may take. A colour is a number, or the index of a name.
 *
 * @param lists the ascending colours of each vertex. Vertices with the same colours share one
 *     array, so that memory does not grow with the choices
 */
public record Palettes(Choices choices, long[][] lists) implements Serializable {
  public static Palettes of(long[][] lists) {
    int[] first = new int[lists.length + 1];
    for (int vertex = 0; vertex < lists.length; vertex++) {
      first[vertex + 1] = first[vertex] + lists[vertex].length;
    }
    return new Palettes(new Choices(first), lists);
  }

  /** Returns a list that has a colour too, which is the same array if it has that already. */
  public static long[] including(long[] list, OptionalLong colour) {
    return colour.isEmpty() || Arrays.binarySearch(list, colour.getAsLong()) >= 0
        ? list
        : Subgraph.union(list, new long[] {colour.getAsLong()});
  }

  public long colour(int choice) {
    int vertex = choices.owner(choice);
    return lists[vertex][choice - choices.first(vertex)];
  }

  /**
   * Returns the choice of this colour for a vertex, or else the complement of where it would stand.
   */
  public int choice(int vertex, long colour) {
    long[] own = lists[vertex];
    // Most palettes are one range.
    long guess = own.length == 0 ? -1 : colour - own[0];
    int index =
        guess >= 0 && guess < own.length && own[(int) guess] == colour
            ? (int) guess
            : Arrays.binarySearch(own, colour);
    return index + (index < 0 ? -1 : 1) * choices.first(vertex);
  }
}
