package org.tokenjump.io.graph;

import java.io.Serializable;
import java.util.List;
import java.util.function.LongSupplier;
import org.tokenjump.io.ByteSource;
import org.tokenjump.model.EdgeSink;

/**
 * A format of edges between integers, as one file's beginning fixes it. With this, any range of the
 * file can be scanned by itself.
 */
public interface EdgeSyntax extends Serializable {
  /**
   * A pass over a range. It throws {@link BadInput} with lines that count from the range's
   * beginning, or {@link NotSplittable}.
   */
  interface Scan extends AutoCloseable {
    /**
     * Passes on up to about so many edges, and says whether there may be more. A self-loop still
     * names its vertex.
     */
    boolean next(int most, EdgeTally tally, EdgeSink sink);

    @Override
    default void close() {}
  }

  /** Counts of the whole graph without repeats, which are dear on a cluster. */
  record Distinct(LongSupplier vertices, LongSupplier edges) {}

  /** What is known once a whole file is scanned. */
  record Conclusion(DeclaredIds declared, List<String> warnings) {}

  Scan open(ByteSource file, long begin, long end);

  /** Checks a whole file's tally against what the file promised. */
  Conclusion conclude(String file, EdgeTally tally, Distinct distinct);

  /** The syntax of another part of the same graph. */
  default EdgeSyntax forPart(ByteSource part) {
    return this;
  }

  /** The number of vertices, if a header gives it and the scan holds each id to it; or else -1. */
  default long vertices() {
    return -1;
  }
}
