package org.tokenjump.search.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.engine.Bits;

/**
 * Copies a part of an instance with its vertices numbered breadth-first. Neighbours then lie near
 * each other in memory, whatever their ids were, which on a large graph halves the time to solve.
 * The graph itself is only read in order, and the search runs on flat arrays that fit a cache.
 */
final class Compaction {
  private final long[] members;

  /** This holds, for each word of the members' bitset, how many members come before it. */
  private final int[] ranks;

  private final int[] vertices;

  /** The neighbours of the i-th member, by rank, are from offset i to offset i + 1. */
  private final int[] offsets;

  private final IntArrayList neighbours = new IntArrayList();

  private Compaction(Instance whole, BitSet part) {
    this.members = Arrays.copyOf(part.toLongArray(), whole.graph().vertexCount() / 64 + 1);
    this.ranks = new int[members.length];
    for (int w = 1; w < ranks.length; w++) {
      ranks[w] = ranks[w - 1] + Long.bitCount(members[w - 1]);
    }
    this.vertices = part.stream().toArray();
    this.offsets = new int[vertices.length + 1];
    for (int i = 0; i < vertices.length; i++) {
      for (int neighbour : whole.graph().neighbours(vertices[i])) {
        if (Bits.get(members, neighbour)) {
          neighbours.add(rankOf(neighbour));
        }
      }
      offsets[i + 1] = neighbours.size();
    }
  }

  static Subinstance of(Instance whole, BitSet part) {
    return new Compaction(whole, part).renumbered(whole);
  }

  private Subinstance renumbered(Instance whole) {
    int[] order = new int[vertices.length];
    int[] position = new int[vertices.length];
    Arrays.fill(position, -1);
    GraphBuilder builder = new GraphBuilder();
    int numbered = 0;
    int root = 0;
    for (int next = 0; next < order.length; next++) {
      if (next == numbered) {
        while (position[root] >= 0) {
          root++;
        }
        position[root] = numbered;
        order[numbered++] = root;
      }
      for (int at = offsets[order[next]]; at < offsets[order[next] + 1]; at++) {
        int neighbour = neighbours.getInt(at);
        if (position[neighbour] < 0) {
          position[neighbour] = numbered;
          order[numbered++] = neighbour;
        }
        if (position[neighbour] > next) {
          builder.add(next, position[neighbour]);
        }
      }
    }
    int[] original = Arrays.stream(order).map(rank -> vertices[rank]).toArray();
    return new Subinstance(
        new Instance(
            builder.build(order.length),
            among(original, whole.start()),
            among(original, whole.target())),
        original);
  }

  private int rankOf(int vertex) {
    return ranks[vertex >>> 6] + Long.bitCount(members[vertex >>> 6] & ((1L << vertex) - 1));
  }

  private int[] among(int[] original, int[] tokens) {
    long[] held = Bits.of(64 * members.length, tokens);
    return IntStream.range(0, original.length).filter(v -> Bits.get(held, original[v])).toArray();
  }
}
