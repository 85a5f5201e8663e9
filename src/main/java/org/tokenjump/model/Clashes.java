package org.tokenjump.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Counts the clashes within the two ends of a plan, and keeps the first few of each in words. */
public final class Clashes {
  private static final int MOST_NAMED = 5;

  private final long[] counts = new long[2];
  private final List<List<String>> named = List.of(new ArrayList<>(), new ArrayList<>());
  private int firstVertex = -1;

  public void add(boolean atStart, int vertex, Supplier<String> inWords) {
    int end = atStart ? 0 : 1;
    firstVertex = firstVertex < 0 ? vertex : firstVertex;
    if (counts[end]++ < MOST_NAMED) {
      named.get(end).add(inWords.get());
    }
  }

  /** Returns a vertex of the first clash. */
  public int firstVertex() {
    return firstVertex;
  }

  /** Says what is wrong with the plan, if anything is. */
  public Optional<String> fault() {
    return IntStream.range(0, 2)
        .filter(end -> counts[end] > 0)
        .mapToObj(this::faultAt)
        .reduce((start, target) -> start + ". And " + target);
  }

  private String faultAt(int end) {
    long more = counts[end] - named.get(end).size();
    return (end == 0 ? "the start has " : "the target has ")
        + counts[end]
        + (counts[end] == 1 ? " clash: " : " clashes: ")
        + String.join("; ", named.get(end))
        + (more > 0 ? "; and " + more + " more" : "")
        + (end == 0 ? "; to start from clashes and cure them, give --open-ends" : "");
  }
}
