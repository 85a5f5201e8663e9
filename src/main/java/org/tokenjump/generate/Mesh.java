package org.tokenjump.generate;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.tokenjump.model.EdgeSink;

/**
 * A square grid with a random diagonal in each cell, between two random maximal sets. Ids and edges
 * are shuffled, so nothing that is near in the graph is near in memory or in the file. A point of
 * the grid owns three slots for edges: to its right, below it, and across the cell between those.
 */
final class Mesh implements Family {
  private final int points;
  private final int width;
  private final long diagonals;
  private final Shuffle ids;
  private final Shuffle slots;

  Mesh(long vertices, long seed) {
    Recipe.require(vertices <= 200_000_000, "a mesh has at most 200000000 vertices");
    SplittableRandom random = Family.random(seed, 0);
    this.points = (int) vertices;
    this.width = (int) Math.ceil(Math.sqrt((double) vertices));
    this.diagonals = random.nextLong();
    this.ids = new Shuffle(vertices, random.nextLong());
    this.slots = new Shuffle(3 * vertices, random.nextLong());
  }

  @Override
  public long vertices() {
    return points;
  }

  @Override
  public void edges(long first, long last, EdgeSink sink) {
    for (long i = 3 * (first - 1); i < 3 * last; i++) {
      long slot = slots.of(i);
      edgeIn((int) (slot / 3), (int) (slot % 3), (u, v) -> sink.edge(ids.of(u) + 1, ids.of(v) + 1));
    }
  }

  /** The sets decide the number of tokens. */
  @Override
  public TokenSets place(int unused, SplittableRandom random) {
    MaximalSets sets = new MaximalSets(points, this::forEachNeighbour, random);
    BitSet[] ends = sets.twoOfOneSize();
    return new TokenSets(idsOf(ends[0]), idsOf(ends[1]));
  }

  private void edgeIn(int point, int slot, EdgeSink sink) {
    boolean hasRight = (point + 1) % width != 0 && point + 1 < points;
    if (slot == 0 && hasRight) {
      sink.edge(point, point + 1);
    } else if (slot == 1 && point + width < points) {
      sink.edge(point, (long) point + width);
    } else if (slot == 2 && hasRight && point + width + 1 < points) {
      int rises = (int) HashCommon.murmurHash3(diagonals + point) & 1;
      sink.edge((long) point + rises, point + width + 1L - rises);
    }
  }

  private void forEachNeighbour(int point, IntConsumer action) {
    EdgeSink touching =
        (u, v) -> {
          if (u == point || v == point) {
            action.accept((int) (u + v - point));
          }
        };
    for (int owner : new int[] {point, point - 1, point - width, point - width - 1}) {
      for (int slot = 0; slot < 3 && owner >= 0; slot++) {
        edgeIn(owner, slot, touching);
      }
    }
  }

  private long[] idsOf(BitSet set) {
    return set.stream().mapToLong(point -> ids.of(point) + 1).sorted().toArray();
  }
}
