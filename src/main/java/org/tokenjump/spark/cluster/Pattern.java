package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tokenjump.kernel.Ends;

/**
 * The anchors beside a vertex, ascending. Equal patterns are mostly one object, to spare the heap.
 */
final class Pattern implements Serializable {
  static final Pattern EMPTY = new Pattern(new long[0]);

  /** Races are harmless: patterns are immutable, and a lost entry only costs a copy. */
  private static final @Nullable Pattern[] RECENT = new Pattern[1 << 12];

  private final long[] anchors;
  private final int hash;

  private Pattern(long[] anchors) {
    this.anchors = anchors;
    this.hash = Arrays.hashCode(anchors);
  }

  static Pattern of(long... anchors) {
    int slot = HashCommon.mix(Arrays.hashCode(anchors)) & (RECENT.length - 1);
    Pattern recent = RECENT[slot];
    if (recent == null || !Arrays.equals(recent.anchors, anchors)) {
      recent = new Pattern(anchors);
      RECENT[slot] = recent;
    }
    return recent;
  }

  long[] anchors() {
    return anchors;
  }

  /** Idempotent, so an edge that is listed twice counts once. */
  Pattern union(Pattern other) {
    long[] merged = new long[anchors.length + other.anchors.length];
    int size = 0;
    int mine = 0;
    int theirs = 0;
    while (mine < anchors.length || theirs < other.anchors.length) {
      boolean takeMine =
          theirs == other.anchors.length
              || (mine < anchors.length && anchors[mine] < other.anchors[theirs]);
      long next = takeMine ? anchors[mine++] : other.anchors[theirs++];
      if (size == 0 || merged[size - 1] != next) {
        merged[size++] = next;
      }
    }
    return size == anchors.length
        ? this
        : of(size == merged.length ? merged : Arrays.copyOf(merged, size));
  }

  /** The pattern with respect to some of the anchors, given ascending. */
  Pattern within(long[] subset) {
    return of(Ends.among(subset, anchors));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pattern pattern && Arrays.equals(anchors, pattern.anchors);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
