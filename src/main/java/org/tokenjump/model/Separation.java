package org.tokenjump.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an edge asks of the colours of its two vertices.
 *
 * @param gap they differ by at least this; 0 asks for nothing
 * @param moduli they differ modulo each of these, which ascend
 */
public record Separation(int gap, List<Integer> moduli) implements Serializable {
  public static Separation ofGap(int gap) {
    return new Separation(gap, List.of());
  }

  public static Separation ofModulus(int modulus) {
    return new Separation(0, List.of(modulus));
  }

  Separation and(Separation other) {
    return new Separation(
        Math.max(gap, other.gap),
        Stream.concat(moduli.stream(), other.moduli.stream()).sorted().distinct().toList());
  }

  public boolean forbids(long first, long second) {
    for (int i = 0; i < moduli.size(); i++) {
      if (Math.floorMod(first, moduli.get(i)) == Math.floorMod(second, moduli.get(i))) {
        return true;
      }
    }
    return Long.compareUnsigned(Math.max(first, second) - Math.min(first, second), gap) < 0;
  }

  /** Whether it needs colours that are numbers. */
  public boolean measures() {
    return gap > 1 || !moduli.isEmpty();
  }
}
