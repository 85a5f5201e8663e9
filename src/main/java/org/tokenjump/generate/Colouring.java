package org.tokenjump.generate;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Optional;
import java.util.SplittableRandom;
import org.tokenjump.model.EdgeSink;

/**
 * A random graph between two random colourings with four colours, and two colours to spare. It has
 * only edges that both colourings allow, so any size can be made block by block.
 */
record Colouring(long vertices, double degree, long seed) implements Family {
  private static final int USED = 4;
  private static final int SPARE = 2;

  @Override
  public void edges(long first, long last, EdgeSink sink) {
    double kept = Math.pow(1 - 1.0 / USED, 2);
    new RandomGraph(vertices, degree / kept, seed)
        .edges(
            first,
            last,
            (u, v) -> {
              if (colour(u, true) != colour(v, true) && colour(u, false) != colour(v, false)) {
                sink.edge(u, v);
              }
            });
  }

  @Override
  public Optional<Colours> colours() {
    return Optional.of(
        new Colours(vertex -> colour(vertex, true), vertex -> colour(vertex, false), USED + SPARE));
  }

  @Override
  public TokenSets place(int tokens, SplittableRandom random) {
    return new TokenSets(new long[0], new long[0]);
  }

  private long colour(long vertex, boolean atStart) {
    return 1L
        + Math.floorMod(
            HashCommon.murmurHash3(HashCommon.murmurHash3(~seed) + 2 * vertex + (atStart ? 0 : 1)),
            USED);
  }
}
