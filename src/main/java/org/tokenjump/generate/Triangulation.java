package org.tokenjump.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.tokenjump.model.EdgeSink;

/**
 * A random stacked triangulation, of which each edge is kept with some probability. Each vertex
 * goes into a face and joins its corners. The first vertices of the blocks are stacked in a fixed
 * chain, which leaves every block two faces of its own to fill at random.
 */
record Triangulation(long vertices, double keep, long seed) implements Family {
  @Override
  public void edges(long first, long last, EdgeSink sink) {
    SplittableRandom random = Family.random(seed, first);
    EdgeSink kept =
        (u, v) -> {
          if (random.nextDouble() < keep) {
            sink.edge(u, v);
          }
        };
    long link = (first - 1) / BLOCK + 3;
    if (first == 1) {
      kept.edge(1, 2);
      kept.edge(1, 3);
      kept.edge(2, 3);
    }
    long apex = chain(link);
    long[] base = {chain(link - 3), chain(link - 2), chain(link - 1)};
    Arrays.stream(base).forEach(corner -> kept.edge(corner, apex));
    List<long[]> faces =
        new ArrayList<>(
            List.of(new long[] {base[0], base[1], apex}, new long[] {base[0], base[2], apex}));
    for (long v = apex + 1; v <= last; v++) {
      int chosen = random.nextInt(faces.size());
      long[] face = faces.get(chosen);
      for (long corner : face) {
        kept.edge(corner, v);
      }
      faces.set(chosen, new long[] {face[0], face[1], v});
      faces.add(new long[] {face[0], face[2], v});
      faces.add(new long[] {face[1], face[2], v});
    }
  }

  /** The chain is the vertices 1 to 4, and then the first of each later block. */
  private static long chain(long link) {
    return link <= 3 ? link + 1 : (link - 3) * BLOCK + 1;
  }
}
