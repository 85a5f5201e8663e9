package org.tokenjump.kernel;

import java.io.Serializable;
import java.util.List;

/**
 * The vertices that cover two or more members of an independent set.
 *
 * @param heaviest those that cover most, heaviest first
 * @param otherwise no vertex that is not listed covers more than this, which is at least 1
 */
public record Coverage(List<Cover> heaviest, int otherwise) {
  /** A vertex, and the positions in the set of its neighbours there. */
  public record Cover(long vertex, int[] members) implements Serializable, Comparable<Cover> {
    @Override
    public int compareTo(Cover other) {
      int byWeight = Integer.compare(other.members.length, members.length);
      return byWeight != 0 ? byWeight : Long.compare(vertex, other.vertex);
    }
  }

  /** How many covers are worth listing for a set of this size. */
  public static int listLimit(int setSize) {
    return 4 * setSize + 16;
  }

  /** Builds it from all covers, or from at least the heaviest {@code listLimit + 1} of them. */
  public static Coverage of(List<Cover> covers, int setSize) {
    List<Cover> sorted = covers.stream().sorted().toList();
    int limit = listLimit(setSize);
    return sorted.size() <= limit
        ? new Coverage(sorted, 1)
        : new Coverage(sorted.subList(0, limit), sorted.get(limit).members().length);
  }
}
