package org.tokenjump.generate;

import java.util.SplittableRandom;
import org.tokenjump.model.EdgeSink;

/** The Erdős–Rényi graph with a given mean degree, by skipping over the pairs that are no edge. */
record RandomGraph(long vertices, double degree, long seed) implements Family {
  @Override
  public void edges(long first, long last, EdgeSink sink) {
    SplittableRandom random = Family.random(seed, first);
    double logMiss = Math.log1p(-Math.min(1, degree / (vertices - 1.0)));
    for (long v = first; v <= last && degree > 0; v++) {
      for (double u = gap(random, logMiss); u < (double) v; u += gap(random, logMiss)) {
        sink.edge((long) u, v);
      }
    }
  }

  private static double gap(SplittableRandom random, double logMiss) {
    return 1 + Math.floor(Math.log1p(-random.nextDouble()) / logMiss);
  }
}
