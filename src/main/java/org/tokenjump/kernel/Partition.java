package org.tokenjump.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The vertices outside the anchors, grouped by pattern.
 *
 * @param rest how many have no anchor for a neighbour: the paper's R
 * @param attached how many have one: the paper's A
 * @param classCount the number of classes in A
 * @param large the classes of at least the size asked for, R among them, by ascending pattern
 */
public record Partition(long rest, long attached, long classCount, List<PatternClass> large)
    implements Serializable {
  /**
   * For each anchor, a planar graph has at most one class with one hub, three with two hubs, and
   * two with more.
   */
  public static final int PLANAR_CLASSES_PER_ANCHOR = 6;

  /** The vertices whose neighbours among the anchors are exactly {@code pattern}. */
  public record PatternClass(long[] pattern, long size, long[] sample) implements Serializable {
    PatternClass sampledTo(int most) {
      return new PatternClass(pattern, size, Arrays.copyOf(sample, Math.min(most, sample.length)));
    }
  }

  /**
   * The sizes alone. With {@code byRest}, patterns take in R too, as in the paper's Steps 2 and 3.
   */
  public static Partition measure(GraphFacts facts, Ends ends, boolean byRest) {
    Selection selection = Selection.anchoredAt(ends.terminals());
    Partition sizes = facts.partition(selection, Long.MAX_VALUE, 0);
    if (!byRest || sizes.rest == 0) {
      return sizes;
    }
    long[] rest = facts.partition(selection, sizes.rest, (int) sizes.rest).large.get(0).sample();
    return new Partition(
        sizes.rest,
        sizes.attached,
        facts.partition(selection.withAnchors(rest), Long.MAX_VALUE, 0).classCount,
        List.of());
  }

  public Partition {
    large =
        large.stream()
            .sorted(
                Comparator.comparingInt((PatternClass c) -> c.pattern().length)
                    .thenComparing(PatternClass::pattern, Arrays::compare))
            .toList();
  }
}
