package org.tokenjump.model;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Numbers the choices of some owners consecutively: the colours of each vertex, or the options of
 * each token.
 */
public final class Choices implements Serializable {
  /** Beyond so many choices, and so many for each owner, not every choice has its owner stored. */
  private static final int FEW_CHOICES = 1 << 22;

  private static final int STRIDE_BITS = 6;

  private final int[] first;
  private final int shift;

  /** This has the owner of each choice whose last {@code shift} bits are 0. */
  private final int[] owner;

  /** The array has the first choice of each owner, and then the number of all choices. */
  public Choices(int[] first) {
    this.first = first;
    this.shift = count() > FEW_CHOICES && count() >> STRIDE_BITS > first.length ? STRIDE_BITS : 0;
    this.owner = new int[count() == 0 ? 0 : ((count() - 1) >> shift) + 1];
    for (int i = 0, at = 0; i < owner.length; i++) {
      while (first[at + 1] <= i << shift) {
        at++;
      }
      owner[i] = at;
    }
  }

  public int count() {
    return first[first.length - 1];
  }

  public int owner(int choice) {
    int found = owner[choice >> shift];
    while (shift > 0 && first[found + 1] <= choice) {
      found++;
    }
    return found;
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
