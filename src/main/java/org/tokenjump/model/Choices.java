package org.tokenjump.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Numbers the choices of some owners consecutively: the colours of each vertex, or the options of
 * each token.
 */
public final class Choices implements Serializable {
  private final int[] first;
  private final int[] owner;

  /** The array has the first choice of each owner, and then the number of all choices. */
  public Choices(int[] first) {
    this.first = first;
    this.owner = new int[first[first.length - 1]];
    for (int i = 0; i + 1 < first.length; i++) {
      Arrays.fill(owner, first[i], first[i + 1], i);
    }
  }

  public int count() {
    return owner.length;
  }

  public int owner(int choice) {
    return owner[choice];
  }

  public int first(int of) {
    return first[of];
  }

  /** Returns the number after an owner's last choice. */
  public int end(int of) {
    return first[of + 1];
  }

  public int countOf(int of) {
    return end(of) - first(of);
  }

  public IntStream of(int owning) {
    return IntStream.range(first(owning), end(owning));
  }

  /** Returns the owners that have different choices in two lists. */
  public static int[] differing(int[] first, int[] second) {
    return IntStream.range(0, first.length)
        .filter(owner -> first[owner] != second[owner])
        .toArray();
  }
}
